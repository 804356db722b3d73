import { enclose, join, type Part, text } from '../code.js';
import { type FunctionHeader, parseFunctionHeader } from '../syntax/declarations.js';
import { FUNCTION_MARKS, wordsFor } from '../syntax/marks.js';
import { fail } from '../syntax/scanner.js';
import { body, declaredName, type Expander, gap, type Site } from './expander.js';

export const func: Expander = {
  languages: ['swift', 'objc'],
  holds: 'statements',
  expand(list, site) {
    const header = parseFunctionHeader(site.source, list, site.lang);
    const signature = site.lang === 'swift' ? swiftSignature(header, site) : objcSignature(header, site);
    return [enclose(text`${signature} {`, body(site), '}')];
  },
};

function swiftSignature(header: FunctionHeader, site: Site): Part[] {
  const words = [...wordsFor(header.marks, FUNCTION_MARKS.swift), 'func'].join(' ');
  const parameters = Array.from({ length: header.parameters }, () => text`${gap(site, 'name')}: ${gap(site, 'type')}`);
  const results = Array.from({ length: header.results }, () => gap(site, 'return'));
  const result = results.length > 1 ? text`(${join(results, ', ')})` : results;
  const arrow = results.length > 0 ? ' -> ' : '';
  return text`${words} ${declaredName(site, header.name)}(${join(parameters, ', ')})${arrow}${result}`;
}

function objcSignature(header: FunctionHeader, site: Site): Part[] {
  if (header.results > 1) fail(site, header.end - 1, 'An Objective-C method has one result at most. Keep one `>`.');
  const parameters = Array.from({ length: header.parameters }, (_, index) => {
    const label = index === 0 ? '' : gap(site, `name${index}`);
    return text`${label}:(${gap(site, 'type')})${gap(site, `param${index}`)}`;
  });
  const result = header.results > 0 ? gap(site, 'type') : 'void';
  return text`${header.marks || '-'} (${result})${declaredName(site, header.name)}${join(parameters, ' ')}`;
}
