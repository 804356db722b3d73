import { enclose, lines, text } from '../code.js';
import { parseCases, parseTypeHeader } from '../syntax/declarations.js';
import { TYPE_MARKS, wordsFor } from '../syntax/marks.js';
import { fail } from '../syntax/scanner.js';
import { body, declaredName, type Expander, gap, numbered } from './expander.js';

export function typeDeclaration(keyword: 'struct' | 'class' | 'enum' | 'extension'): Expander {
  return {
    languages: ['swift'],
    holds: 'members',
    expand(list, site) {
      const { marks, name, inherited, requirements } = parseTypeHeader(site.source, list);
      if (name && keyword !== 'extension' && !/^[^.?!([&<@ ]+(?:<.*>)?$/.test(name.text.replaceAll('$@', '$'))) {
        fail(
          site,
          name.start,
          `\`${name.text}\` cannot name a ${keyword}. Write a plain name, after any of the marks \`@pPof\`.`,
        );
      }
      const words = [...wordsFor(marks, TYPE_MARKS), keyword].join(' ');
      const adopted = inherited.map((type) => numbered(site, type.text)).join(', ');
      const clauses = `${adopted && `: ${adopted}`}${requirements && ` ${requirements}`}`;
      return [enclose(text`${words} ${declaredName(site, name)}${clauses} {`, body(site), '}')];
    },
  };
}

export const cases: Expander = {
  languages: ['swift'],
  expand(list, site) {
    const headers = parseCases(site.source, list);
    if (headers.length === 0) return [lines(text`case ${gap(site, 'name')}`)];
    return headers.map(({ name, payload, rawValue }) => {
      const rest = numbered(site, rawValue === undefined ? payload : `${payload} = ${rawValue}`);
      return lines(text`case ${declaredName(site, name)}${rest}`);
    });
  },
};
