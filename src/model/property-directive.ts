// The directive of a property, such as `= 0 msec "A/B ?? C"`.
import { editDistance, nearest } from '../spelling.js';
import { after } from '../swift/groups.js';
import { stringEnd } from '../swift/literals.js';
import { SourceProblem } from '../swift/problem.js';
import { pairBrackets } from '../swift/statements.js';
import { type Token, tokenize } from '../swift/tokens.js';
import { TYPE_WORDS, VALUE_WORDS, type ValueCoding, valuePart } from './coding-directive.js';
import { gapAt, pathsOf, quotedAt, straightQuotes } from './directive-text.js';

export { unquote } from './directive-text.js';

/** What `ignore` can be narrowed to. Alone, it means `all`. */
const IGNORABLE = ['json', 'coding', 'equality'] as const;
export type Ignored = (typeof IGNORABLE)[number] | 'all';

export interface PropertyDirective extends ValueCoding {
  /** Each fallback, as the parts of its path. */
  readonly paths?: readonly (readonly string[])[];
  readonly verbatim?: boolean;
  readonly fallback?: string;
  readonly unit?: 'msec' | 'sec';
  readonly custom?: boolean;
  readonly ignore?: readonly Ignored[];
  /** For templates. */
  readonly tags?: readonly string[];
}

/** Whether a property is left out of everything, or of one of these. */
export const ignores = ({ ignore }: PropertyDirective, ...parts: Ignored[]) =>
  ignore?.some((each) => each === 'all' || parts.includes(each)) ?? false;

export const PROPERTY_WORDS = ['msec', 'sec', 'custom', 'ignore', 'tags', ...VALUE_WORDS];
const OTHER_WORDS = ['generate', 'nolog', 'super', 'zcode:', 'flycode:', ...TYPE_WORDS];

type Draft = { -readonly [Part in keyof PropertyDirective]: PropertyDirective[Part] };
type Fail = (at: number, message: string) => never;

export function parsePropertyDirective(written: string, start: number): PropertyDirective {
  const text = straightQuotes(written);
  const fail: Fail = (at, message) => {
    throw new SourceProblem(start + at, message);
  };
  const draft: Draft = {};
  const set = <Part extends keyof Draft>(at: number, part: Part, value: Draft[Part], what: string) => {
    if (draft[part] !== undefined) fail(at, `this directive has more than one ${what}. Keep one`);
    draft[part] = value;
  };
  for (let at = 0; at < text.length && !text.startsWith('//', at);) {
    const rest = text.slice(at);
    const key = quotedAt(rest);
    const coding = valuePart(rest, (message) => fail(at, message));
    let length: number;
    if (coding) {
      const [word = ''] = Object.keys(coding.says);
      if (word in draft) fail(at, `this directive has more than one \`${word}\`. Keep one`);
      Object.assign(draft, coding.says);
      length = coding.length;
    } else if (key) {
      const paths = pathsOf(key, (message) => fail(at, message));
      set(at, 'paths', paths, 'key');
      if (key.verbatim) draft.verbatim = true;
      length = key.length;
    } else if (/^v?"/i.test(rest)) {
      return fail(at, 'this key has no closing quote. Add `"`');
    } else if (/^tags(?:\s|$)/i.test(rest)) {
      const tags = rest
        .replace(/^tags|\s\/\/.*/gi, '')
        .split(',')
        .map((tag) => tag.trim());
      if (tags.includes('')) fail(at, 'a tag is missing. Write `//! tags a, b`');
      draft.tags = tags;
      length = rest.length;
    } else if (rest.startsWith('=')) {
      if (draft.paths) fail(at, 'a default comes before the key. Write `//! = value "Key"`');
      length = 1 + expressionLength(rest.slice(1), (offset, message) => fail(at + 1 + offset, message));
      set(at, 'fallback', rest.slice(1, length).trim(), 'default');
    } else {
      const [spelled = ''] = /^ignore\s+(?:json|coding|equality)\b|^\w+|^\S+/i.exec(rest) ?? [];
      const word = spelled.toLowerCase();
      if (word === 'msec' || word === 'sec') set(at, 'unit', word, 'unit');
      else if (word === 'custom') set(at, 'custom', true, '`custom`');
      else if (/^ignore(?:\s|$)/.test(word))
        draft.ignore = [...(draft.ignore ?? []), IGNORABLE.find((part) => word.endsWith(part)) ?? 'all'];
      else if (word === 'other') fail(at, '`other` is for a case of an enum. Put it after one, or remove it');
      else if (OTHER_WORDS.includes(word))
        fail(at, `\`${spelled}\` is not about a property. Give it a line of its own`);
      else fail(at, `\`${spelled}\` is not a directive. Did you mean \`${suggestion(spelled, draft)}\`?`);
      length = spelled.length;
    }
    at += length + gapAt(rest.slice(length));
  }
  if (Object.keys(draft).length === 0)
    fail(0, 'this directive is empty. Write a key such as `"Name"`, or remove the `!`');
  return draft;
}

function suggestion(word: string, draft: Draft): string {
  const part = nearest(word, IGNORABLE);
  if (draft.ignore?.at(-1) === 'all' && editDistance(word, part) <= 2) return `ignore ${part}`;
  const best = nearest(word, [...PROPERTY_WORDS, ...IGNORABLE.map((each) => `ignore ${each}`), ...OTHER_WORDS]);
  return editDistance(word, best) <= Math.max(2, word.length / 2) ? best : `"${word.replaceAll("'", '')}"`;
}

const PREFIX_WORDS = /^(?:try|await|as|is)$/;

/** An expression ends where an operand follows an operand, as a key or a keyword after a default does. */
function expressionLength(text: string, fail: Fail): number {
  const all = tokenize(text);
  const note = all.findIndex((token) => token.kind === 'comment');
  const tokens = note < 0 ? all : all.slice(0, note);
  let last: Token | undefined;
  let at = 0;
  for (let token, complete = false; (token = tokens[at]);) {
    const isOperand = token.kind !== 'mark' && !/^(?:as|is)$/.test(token.text);
    if (complete && (isOperand || token.text === ',')) break;
    if (token.kind === 'clause' || /^[;)\]}]$/.test(token.text)) {
      fail(token.start, `\`${token.text}\` cannot stand here. A default is one Swift expression`);
    }
    const end = after(tokens, at);
    const postfix: boolean = complete && !token.spaced && /^[!?]$/.test(token.text);
    complete = end > at + 1 || postfix || (token.kind !== 'mark' && !PREFIX_WORDS.test(token.text));
    last = complete ? tokens[end - 1] : undefined;
    at = end;
  }
  const used = tokens.slice(0, at);
  const count = (pattern: RegExp) => used.filter((token) => token.kind === 'mark' && pattern.test(token.text)).length;
  const open = used.find((token) => token.kind === 'string' && stringEnd(text, token.start) !== token.end);
  if (open) fail(open.start, 'this string has no closing quote. Add `"`');
  if (pairBrackets(used).size * 2 !== count(/[()[\]]/) || count(/\{/) !== count(/\}/)) {
    fail(used[0]?.start ?? 0, 'the brackets of this default do not pair. Close them');
  }
  return last?.end ?? fail(used.at(-1)?.end ?? 0, 'the default is not whole. Write an expression, as in `//! = 0`');
}
