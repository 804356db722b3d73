// How generated code makes room for what a person wrote under the custom-code comment.
import { tokenize } from '../swift/tokens.js';
import type { CustomCode } from './generator.js';
import { type Body, type Lines } from './lines.js';

type Text = Pick<CustomCode, 'text'> | undefined;

/** The code without comments and the text of strings, one space between its tokens. */
const wordsOf = (custom: Text) =>
  ` ${tokenize(custom?.text ?? '')
    .filter(({ kind }) => kind !== 'comment')
    .map(({ kind, text }) => (kind === 'string' ? '""' : text))
    .join(' ')} `;

/** Whether custom code uses a local that it does not declare itself. */
export function uses(custom: Text, local: string): boolean {
  const words = wordsOf(custom);
  return new RegExp(`(?<!\\.) ${local} `).test(words) && !new RegExp(` (?:let|var) ${local} `).test(words);
}

/** Whether custom code changes a dictionary: by assignment, as an `inout` argument, or with a mutating method. */
export function mutates(custom: Text, local: string): boolean {
  const subscript = String.raw`\[ (?:[^[\]]|\[[^[\]]*\])* \] `;
  const change = String.raw`(?:${subscript})?(?:[-+*/|&] )?= (?!=)|\. (?:merge|remove\w*|updateValue|popFirst|reserveCapacity) `;
  return new RegExp(`[(,:] & ${local} |(?<!\\.| let| var) ${local} (?:${change})`).test(wordsOf(custom));
}

/** Which part of an initializer's ending stands above the custom-code comment. */
export type EndingAbove = 'all' | 'superCall' | undefined;

/**
 * Places the end of an initializer: the call of `super.init`, and of `awake`. What custom code calls itself is not
 * called again, and what it lacks goes above it, since nothing is ever added to a person's code. `afterCustom` is set
 * where custom code has to run first, as it must where it gives a property its value.
 */
export function endingAbove(custom: CustomCode | undefined, afterCustom: boolean): EndingAbove {
  if (custom?.ownsEnding) return undefined;
  if (!custom || custom.isUntouched) return afterCustom || custom?.text.trim() ? undefined : 'all';
  const words = wordsOf(custom);
  if (words.includes(' super . init ( ')) return undefined;
  return words.includes(' awake ( ') ? 'superCall' : 'all';
}

/** The content of an initializer. */
export function withEnding(statements: Body, ending: Lines, above: EndingAbove) {
  const calls = above === 'all' ? ending : ending.filter((line) => above && line.includes('super.init'));
  return { body: [...statements, ...calls], tail: above ? [] : ending, ending };
}
