// A pattern and a declaration are both reduced to traits, so that matching is asking whether one has all of the other's.
import type { PropertyDirective } from '../model/property-directive.js';
import { after, splitOutside } from '../swift/groups.js';
import { MAX_NESTING } from '../swift/problem.js';
import { type Token, tokenize, withoutComments } from '../swift/tokens.js';

export const trait = {
  /** `property`, `func`, `case`, `struct` and so on. */
  kind: (kind: string) => `kind ${kind}`,
  name: (name: string) => `name ${name.replaceAll('`', '')}`,
  /** `let`, `var`, a modifier or an attribute. */
  word: (word: string) => `word ${word}`,
  adopts: (name: string) => `adopts ${name.replace(/^(?:Swift|Foundation)\./, '')}`,
  type: (code: string) => `type ${plainType(tokensOf(code))}`,
  /** Without `code`, any value at all. */
  value: (code = '') => `value ${spaceless(code)}`,
  initialiser: (form: 'closure' | 'then') => `initialiser ${form}`,
  directives: ({ paths = [], fallback, ignore = [], ...rest }: PropertyDirective) => [
    ...paths.map((parts) => `key ${JSON.stringify(parts)}`),
    ...(fallback === undefined ? [] : [`default ${spaceless(fallback)}`]),
    ...ignore.map((part) => `directive ignore ${part}`),
    ...Object.entries(rest).flatMap(([part, value]) => (value ? `directive ${part} ${JSON.stringify(value)}` : [])),
  ],
  parameters: (count: number) => `parameters ${count}`,
  results: (count: number) => `results ${count}`,
  requirements: (code: string) => `requirements ${spaceless(code)}`,
};

const tokensOf = (code: string) => withoutComments(tokenize(code));
const spaceless = (code: string) => code.replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1');

const SUGAR = new Map<string, (given: readonly string[]) => string>([
  ['Optional', (given) => `${given.join()}?`],
  ['Array', (given) => `[${given.join()}]`],
  ['Dictionary', (given) => `[${given.join(':')}]`],
]);

/** One spelling for `Swift.Array<any P>` and `[P]`. */
function plainType(tokens: readonly Token[], depth = 0): string {
  let spelled = '';
  for (let at = 0, token; (token = tokens[at]); at += 1) {
    const next = tokens[at + 1]?.text;
    const sugar = next === '<' && depth < MAX_NESTING ? SUGAR.get(token.text) : undefined;
    if (sugar) {
      const end = after(tokens, at + 1) - 1;
      spelled += sugar(splitOutside(tokens.slice(at + 2, end)).map((given) => plainType(given, depth + 1)));
      at = end;
    } else if (next === '.' && /^(?:Swift|Foundation)$/.test(token.text)) at += 1;
    else if (token.text !== 'any') spelled += token.text;
  }
  return spelled;
}
