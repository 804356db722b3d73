// The words that say how a property, a type or an enum's case is coded.
import { editDistance } from '../spelling.js';
import { SourceProblem } from '../swift/problem.js';
import { gapAt, quotedAt, straightQuotes } from './directive-text.js';

export const VALUE_WORDS = ['try', 'with', 'lenient', 'omit', 'date', 'flatten', 'lossy', 'null'] as const;
export const TYPE_WORDS = ['untagged', 'transparent', 'strict', 'tag', 'content'] as const;
export type ValueWord = (typeof VALUE_WORDS)[number];
export type TypeWord = (typeof TYPE_WORDS)[number];

/** On a property. Each part is named after its word. */
export interface ValueCoding {
  readonly try?: boolean;
  /** The name of the type that codes it. */
  readonly with?: string;
  readonly lenient?: boolean;
  readonly omit?: 'empty' | 'default';
  readonly date?: 'iso8601' | { readonly format: string };
  readonly flatten?: boolean;
  readonly lossy?: boolean;
  readonly null?: boolean;
}

/** In a type. Each part is named after its word. */
export interface TypeCoding {
  readonly untagged?: boolean;
  readonly transparent?: boolean;
  readonly strict?: boolean;
  /** With `verbatim`, no name or label takes the file's case. */
  readonly tag?: { readonly key: string; readonly verbatim: boolean };
  readonly content?: string;
}

/** On a case. */
export interface CaseCoding {
  readonly name?: { readonly text: string; readonly verbatim: boolean };
  readonly other?: boolean;
}

export const valueWordsIn = (says: ValueCoding) => VALUE_WORDS.filter((word) => says[word] !== undefined);

/** One word with its argument, and the length of its text. */
interface Part<Says> {
  readonly says: Says;
  readonly length: number;
}

type Fail = (message: string) => never;

function firstWord(text: string) {
  const [whole = '', word = ''] = /^(\w*)\s*/.exec(text) ?? [];
  return { word: word.toLowerCase(), argument: text.slice(whole.length), start: whole.length };
}

const TYPE_NAME = /^[\p{L}_][\p{L}\p{N}_]*(?:<[\p{L}\p{N}_.,:<>[\]? ]+>|\.[\p{L}_][\p{L}\p{N}_]*)*(?=[\s,]|\/\/|$)/u;

/** Undefined where the text starts with none of `VALUE_WORDS`. */
export function valuePart(text: string, fail: Fail): Part<ValueCoding> | undefined {
  const { word, argument, start } = firstWord(text);
  if (/^(?:try|lenient|flatten|lossy|null)$/.test(word)) return { says: { [word]: true }, length: word.length };
  if (word === 'with') {
    const name = TYPE_NAME.exec(argument)?.[0] ?? fail('`with` needs the name of a type. Write `//! with Name`');
    return { says: { with: name.replace(/\.self$/, '') }, length: start + name.length };
  }
  const next = firstWord(argument).word;
  if (word === 'omit') {
    if (next === 'empty' || next === 'default') return { says: { omit: next }, length: start + next.length };
    return fail('`omit` has to say what. Write `omit empty` or `omit default`');
  }
  if (word !== 'date') return undefined;
  if (next === 'iso8601') return { says: { date: next }, length: start + next.length };
  const format = quotedAt(argument);
  if (!format?.text) return fail('`date` needs a format. Write `date iso8601` or `date "yyyy-MM-dd"`');
  return { says: { date: { format: format.text } }, length: start + format.length };
}

function typePart(text: string, fail: Fail): Part<TypeCoding> {
  const { word, argument, start } = firstWord(text);
  if (/^(?:untagged|transparent|strict)$/.test(word)) return { says: { [word]: true }, length: word.length };
  if (word !== 'tag' && word !== 'content') return fail('this cannot stand here. Remove it, or start a note with `//`');
  const key = quotedAt(argument);
  if (!key?.text) return fail(`\`${word}\` needs a key in quotes. Write \`//! tag "kind" content "data"\``);
  const says = word === 'tag' ? { tag: { key: key.text, verbatim: key.verbatim } } : { content: key.text };
  return { says, length: start + key.length };
}

function casePart(text: string, fail: Fail): Part<CaseCoding> {
  const name = quotedAt(text);
  if (name) return { says: { name: { text: name.text, verbatim: name.verbatim } }, length: name.length };
  if (/^v?"/i.test(text)) return fail('this name has no closing quote. Add `"`');
  if (firstWord(text).word === 'other') return { says: { other: true }, length: 'other'.length };
  return fail(`\`${/^\S*/.exec(text)?.[0] ?? ''}\` is not for a case. A case takes a \`"name"\`, or \`other\``);
}

const parserOf =
  <Says extends object>(partAt: (text: string, fail: Fail) => Part<Says>) =>
  (written: string, start: number): Partial<Says> => {
    const text = straightQuotes(written);
    let said: Partial<Says> = {};
    let at = 0;
    const fail: Fail = (message) => {
      throw new SourceProblem(start + at, message);
    };
    do {
      const { says, length } = partAt(text.slice(at), fail);
      if (Object.keys(says).some((part) => part in said)) fail('this directive says the same thing twice. Keep one');
      said = { ...said, ...says };
      at += length + gapAt(text.slice(at + length));
    } while (at < text.length && !text.startsWith('//', at));
    return said;
  };

export const parseTypeCoding = parserOf(typePart);
export const parseCaseCoding = parserOf(casePart);

export const isTypeWord = (word: string) => TYPE_WORDS.some((each) => each === word);

/** Whether a comment that cannot be read is too like one of these directives to be prose. */
export function looksLikeCoding(text: string): boolean {
  const [first = '', ...rest] = straightQuotes(text)
    .replace(/v?"(?:[^"\\]|\\.)*"?|\s\/\/.*/g, ' ')
    .trim()
    .split(/[\s,]+/);
  const isNear = (word: string) => editDistance(first, word) <= (word.length < 5 ? 0 : word.length < 8 ? 1 : 2);
  return rest.length <= 1 && [...VALUE_WORDS, ...TYPE_WORDS, 'other'].some(isNear);
}
