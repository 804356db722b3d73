// Brackets and commas in a list of tokens.
import type { Token } from './tokens.js';

const opens = (text: string | undefined) => text === '(' || text === '[' || text === '{';
const closes = (text: string | undefined) => text === ')' || text === ']' || text === '}';

/** The index of the bracket that closes the one at `index`, or the last index where none does. */
function closingBracket(tokens: readonly Token[], index: number): number {
  for (let at = index, depth = 0; at < tokens.length; at += 1) {
    const text = tokens[at]?.text;
    if (opens(text)) depth += 1;
    else if (closes(text) && --depth === 0) return at;
  }
  return tokens.length - 1;
}

const IN_GENERICS = new Set([',', '.', ':', '?', '!', '&', '~', '-', '@', '->', '(', ')', '[', ']']);
export const LONGEST_GENERICS = 2000;

/** The index of the `>` that closes generic arguments at `index`; undefined where the `<` is a comparison. */
export function closingAngle(tokens: readonly Token[], index: number): number | undefined {
  if (tokens[index]?.text !== '<') return undefined;
  for (let at = index, depth = 0; at < index + LONGEST_GENERICS; at += 1) {
    const token = tokens[at];
    if (token?.text === '<') depth += 1;
    else if (token?.text === '>') depth -= 1;
    else if (!token || (token.kind !== 'word' && token.kind !== 'number' && !IN_GENERICS.has(token.text))) break;
    if (depth === 0) return at;
  }
  return undefined;
}

/** The index after the token at `index`, or after the whole group that it opens. */
export function after(tokens: readonly Token[], index: number): number {
  if (opens(tokens[index]?.text)) return closingBracket(tokens, index) + 1;
  const generic = tokens[index]?.text === '<' && !tokens[index].spaced;
  return ((generic ? closingAngle(tokens, index) : undefined) ?? index) + 1;
}

/** The first index outside all brackets whose token passes `test`, or the length of the list. */
export function findOutside(tokens: readonly Token[], test: (token: Token) => boolean, from = 0): number {
  for (let at = from; ; at = after(tokens, at)) {
    const token = tokens[at];
    if (!token) return tokens.length;
    if (test(token)) return at;
  }
}

/** Splits at a separator outside all brackets. A trailing separator adds no part. */
export function splitOutside(tokens: readonly Token[], separator = ','): Token[][] {
  const parts: Token[][] = [];
  for (let start = 0; start < tokens.length;) {
    const end = findOutside(tokens, (token) => token.text === separator, start);
    parts.push(tokens.slice(start, end));
    start = end + 1;
  }
  return parts;
}

/** What stands between the bracket at `index` and its partner. */
export function inside(tokens: readonly Token[], index: number): Token[] {
  return tokens.slice(index + 1, after(tokens, index) - 1);
}
