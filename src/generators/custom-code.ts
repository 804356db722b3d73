// How generated code makes room for what a person wrote under the custom-code comment.
import { tokenize } from '../swift/tokens.js';
import type { Lines } from './generator.js';

export const squeezed = (code: string) => code.replace(/\s+/g, '');

/** Whether custom code is only a tail that a generator put there. */
export const isStock = (custom: string, stockTail: RegExp | undefined) =>
  custom.trim() === '' || (stockTail?.test(squeezed(custom)) ?? false);

/** The code without comments and the text of strings, one space between its tokens. */
const wordsOf = (custom: string | undefined) =>
  ` ${tokenize(custom ?? '')
    .filter(({ kind }) => kind !== 'comment')
    .map(({ kind, text }) => (kind === 'string' ? '""' : text))
    .join(' ')} `;

/** Whether custom code uses a local that it does not declare itself. */
export function uses(custom: string | undefined, local: string): boolean {
  const words = wordsOf(custom);
  return new RegExp(`(?<!\\.) ${local} `).test(words) && !new RegExp(` (?:let|var) ${local} `).test(words);
}

/** Whether custom code changes a dictionary: by assignment, as an `inout` argument, or with a mutating method. */
export function mutates(custom: string | undefined, local: string): boolean {
  const subscript = String.raw`\[ (?:[^[\]]|\[[^[\]]*\])* \] `;
  const change = String.raw`(?:${subscript})?(?:[-+*/|&] )?= (?!=)|\. (?:merge|remove\w*|updateValue|popFirst|reserveCapacity) `;
  return new RegExp(`[(,:] & ${local} |(?<!\\.| let| var) ${local} (?:${change})`).test(wordsOf(custom));
}

export interface Ending {
  readonly lines: Lines;
  readonly stockTail: RegExp;
  /** Custom code has to run first, as it must where it gives a property its value. */
  readonly afterCustom: boolean;
}

/**
 * Places the end of an initializer: the call of `super.init`, and of `awake`. What custom code calls itself is not
 * called again, and what it lacks goes above it, since nothing is ever added to a person's code.
 */
export function placeEnding(custom: string | undefined, { lines, stockTail, afterCustom }: Ending) {
  if (custom === undefined || isStock(custom, stockTail)) {
    const isBelow = afterCustom || (custom !== undefined && custom.trim() !== '');
    return { above: isBelow ? [] : lines, tail: isBelow ? lines : [], stockTail };
  }
  const words = wordsOf(custom);
  const calls = words.includes(' awake ( ') ? lines.filter((line) => line.includes('super.init')) : lines;
  return { above: words.includes(' super . init ( ') ? [] : calls, tail: [], stockTail };
}
