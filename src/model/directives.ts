// The `//!` comments: what one says, or why it cannot be read.
import { editDistance, nearest } from '../spelling.js';
import { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';
import {
  type CaseCoding,
  isTypeWord,
  looksLikeCoding,
  parseCaseCoding,
  parseTypeCoding,
  type TypeCoding,
} from './coding-directive.js';
import { straightQuotes, unquote } from './directive-text.js';
import { KEY_CASES, keyCase, type Options, OWNER_NAME } from './options.js';
import { parsePropertyDirective, type PropertyDirective } from './property-directive.js';
import { templatePath } from './template-regions.js';

export type Directive =
  | { readonly kind: 'property'; readonly says: PropertyDirective }
  | { readonly kind: 'case'; readonly says: CaseCoding }
  | { readonly kind: 'coding'; readonly says: TypeCoding }
  | { readonly kind: 'generate'; readonly names: readonly string[] }
  | { readonly kind: 'super'; readonly key: string }
  | { readonly kind: 'nolog' }
  | { readonly kind: 'file'; readonly options: Options }
  /** `meant` is set where the text can only have been meant for flycode: anywhere, or for `coding`, in a Codable type. */
  | {
      readonly kind: 'bad';
      readonly problem: SourceProblem;
      readonly meant: 'generate' | 'file' | 'coding' | undefined;
    };

const OPENING = /^\/\/(?:(!)(?![!<])|\/? ?!)[ \t]*/;
/** As in `// != nil`. */
const COMPARISON = /^\/\/\/? !=/;
const FOR_AUDIT = /^(?:allow|stored)\b/i;
const FILE_PREFIX = /^(?:zcode|flycode)\s*:\s*/i;

/** Undefined for an ordinary comment. The spellings that formatters produce count only where the rest is valid. */
export function parseDirective(
  comment: Token,
  generators: readonly string[] = [],
  isOnCase = false,
): Directive | undefined {
  const opening = OPENING.exec(comment.text);
  if (!opening || COMPARISON.test(comment.text)) return undefined;
  const text = comment.text.slice(opening[0].length).trimEnd();
  const start = comment.start + opening[0].length;
  const [first = ''] = /^\w*/.exec(text) ?? [];
  if (FOR_AUDIT.test(text)) return undefined;
  const isFileDirective = FILE_PREFIX.test(text);
  try {
    if (isFileDirective) return { kind: 'file', options: parseFileDirective(text, start) };
    const ofType = parseTypeDirective(first.toLowerCase(), text, start, generators);
    if (ofType) return ofType;
    if (isOnCase) return { kind: 'case', says: parseCaseCoding(text, start) };
    const says = parsePropertyDirective(text, start);
    // As in `// ! with care`.
    const isProse = !opening[1] && /^\p{Ll}/u.test(says.with ?? '');
    return isProse ? undefined : { kind: 'property', says };
  } catch (problem) {
    if (!(problem instanceof SourceProblem)) throw problem;
    if (!opening[1]) return undefined;
    if (isFileDirective) return { kind: 'bad', problem, meant: 'file' };
    if (looksLikeGenerate(text, generators)) return { kind: 'bad', problem, meant: 'generate' };
    const isCoding = looksLikeCoding(text) || (isOnCase && /^v?"/i.test(straightQuotes(text)));
    return { kind: 'bad', problem, meant: isCoding ? 'coding' : undefined };
  }
}

function looksLikeGenerate(text: string, generators: readonly string[]): boolean {
  const [verb = '', ...names] = withoutNote(text).split(/[\s,:]+/);
  const isNear = (name: string) => editDistance(name, nearest(name, [...generators, 'none'])) <= 2;
  // These may name templates that are missing. Prose has several words with no comma between.
  if (/^generate\s+[\w-]+(?:\s*,\s*[\w-]+)*$/.test(withoutNote(text))) return true;
  return editDistance(verb, 'generate') <= 2 && names.length > 0 && names.every(isNear);
}

const withoutNote = (text: string) => text.replace(/\s\/\/.*/, '').trimEnd();

function wordsOf(text: string, from: number, start: number): { word: string; offset: number }[] {
  const matches = withoutNote(text)
    .slice(from)
    .matchAll(/[^\s,]+/g);
  return Array.from(matches, (match) => ({ word: match[0], offset: start + from + match.index }));
}

function choose<Choice extends string>(word: string, offset: number, choices: readonly Choice[], what: string): Choice {
  const matches = choices.filter((choice) => choice.toLowerCase() === word.toLowerCase());
  const chosen = matches.find((choice) => choice[0] === word[0]) ?? matches[0];
  if (chosen) return chosen;
  if (word === '') throw new SourceProblem(offset, `${what} is missing. Write one of: ${choices.join(', ')}`);
  throw new SourceProblem(offset, `\`${word}\` is not ${what}. Did you mean \`${nearest(word, choices)}\`?`);
}

function generatorNamed(word: string, offset: number, names: readonly string[]): string {
  const isKnown = names.some((name) => name.toLowerCase() === word.toLowerCase());
  if (isKnown || word === '') return choose(word, offset, names, 'a generator');
  const remedy = `Did you mean \`${nearest(word, names)}\`? For one of your own, add \`${templatePath(word)}\``;
  throw new SourceProblem(offset, `\`${word}\` is not a generator. ${remedy}`);
}

function parseTypeDirective(
  keyword: string,
  text: string,
  start: number,
  generators: readonly string[],
): Directive | undefined {
  if (keyword === 'nolog' && withoutNote(text).length === keyword.length) return { kind: 'nolog' };
  if (isTypeWord(keyword)) return { kind: 'coding', says: parseTypeCoding(text, start) };
  if (keyword === 'super') {
    const key = /^super\s*v?("(?:[^"\\]|\\.)+")(?:\s+\/\/.*)?$/i.exec(straightQuotes(text))?.[1];
    if (key === undefined) throw new SourceProblem(start, '`super` needs a key. Write `//! super "Key"`');
    if (key.includes('/')) throw new SourceProblem(start, '`super` takes one key, not a path. Remove the `/`');
    return { kind: 'super', key: unquote(key) };
  }
  if (keyword !== 'generate') return undefined;
  const words = wordsOf(text, keyword.length, start);
  if (words.length === 0) words.push({ word: '', offset: start + keyword.length });
  const names = words.map(({ word, offset }) => generatorNamed(word, offset, [...generators, 'none']));
  if (names.length > 1 && names.includes('none')) {
    throw new SourceProblem(start, '`none` cannot stand with a generator. Write `//! generate none` alone');
  }
  return { kind: 'generate', names };
}

export const FILE_OPTIONS = ['case', 'dictionary', 'emptyIsNil', 'logger', 'owner'] as const;

function parseFileDirective(text: string, start: number): Options {
  const words = wordsOf(text, FILE_PREFIX.exec(text)?.[0].length ?? 0, start);
  const take = () => words.shift() ?? { word: '', offset: start + text.length };
  const pick = <Choice extends string>(choices: readonly Choice[], what: string) => {
    const { word, offset } = take();
    return choose(word, offset, choices, what);
  };
  let options: Options = {};
  do {
    const option = pick(FILE_OPTIONS, 'a file option');
    if (option === 'dictionary') pick(['case'], 'the word `case`');
    if (option === 'case' || option === 'dictionary') {
      options = { ...options, [option === 'case' ? 'case' : 'dictionaryCase']: keyCase(pick(KEY_CASES, 'a case')) };
    } else if (option === 'owner') {
      const { word, offset } = take();
      const owner = word.replace(/^\./, '');
      if (!OWNER_NAME.test(owner))
        throw new SourceProblem(offset, '`owner` needs a Swift name. Write `owner searchTeam`');
      options = { ...options, owner };
    } else {
      options = { ...options, [option]: pick(['on', 'off'], '`on` or `off`') === 'on' };
    }
  } while (words.length > 0);
  return options;
}
