// Where strings, comments and regular expressions end. Each function gives the offset after one, or UNCLOSED.
import { lineEnd } from './lines.js';
import { MAX_NESTING, tooDeep } from './problem.js';

export const UNCLOSED = -1;

const COMMENT_EDGE = /\/\*|\*\//g;

export function blockCommentEnd(text: string, start: number): number {
  COMMENT_EDGE.lastIndex = start;
  for (let depth = 0; COMMENT_EDGE.test(text);) {
    depth += text[COMMENT_EDGE.lastIndex - 1] === '*' ? 1 : -1;
    if (depth === 0) return COMMENT_EDGE.lastIndex;
  }
  return UNCLOSED;
}

export function hashesEnd(text: string, start: number): number {
  let end = start;
  while (text[end] === '#') end += 1;
  return end;
}

const STRING_STOP = /["\\\r\n]/g;

/** `start` is at the opening quote, or at the first `#` of a raw string. */
export function stringEnd(text: string, start: number, depth = 0): number {
  if (depth > MAX_NESTING) throw tooDeep(start);
  const quote = hashesEnd(text, start);
  const hashes = text.slice(start, quote);
  const multiline =
    text.startsWith('"""', quote) && (hashes === '' || /^[ \t]*[\r\n]/.test(text.slice(quote + 3, quote + 99)));
  const closing = (multiline ? '"""' : '"') + hashes;
  for (let at = quote + (multiline ? 3 : 1); ;) {
    STRING_STOP.lastIndex = at;
    if (!STRING_STOP.test(text)) return UNCLOSED;
    at = STRING_STOP.lastIndex;
    const stop = text[at - 1];
    if (stop === '"') {
      if (text.startsWith(closing, at - 1)) return at - 1 + closing.length;
    } else if (stop !== '\\') {
      if (!multiline) return UNCLOSED;
    } else if (text.startsWith(hashes, at)) {
      at += hashes.length;
      at = text[at] === '(' ? interpolationEnd(text, at, multiline, depth) : at + 1;
      if (at === UNCLOSED) return UNCLOSED;
    }
  }
}

function interpolationEnd(text: string, start: number, multiline: boolean, depth: number): number {
  for (let at = start, open = 0; at !== UNCLOSED && at < text.length;) {
    const char = text[at];
    if (char === '"' || char === '#') {
      const quote = hashesEnd(text, at);
      at = text[quote] === '"' ? stringEnd(text, at, depth + 1) : quote;
    } else if (char === '/') {
      if (text[at + 1] === '*') at = blockCommentEnd(text, at);
      else at = text[at + 1] === '/' ? lineEnd(text, at) : (bareRegexEnd(text, at) ?? at + 1);
    } else {
      at += 1;
      if (char === '(') open += 1;
      else if (char === ')' && --open === 0) return at;
      else if (char === '\n' && !multiline) break;
    }
  }
  return UNCLOSED;
}

/** `start` is at the first `#` of `#/…/#`. */
export function extendedRegexEnd(text: string, start: number): number {
  const slash = hashesEnd(text, start);
  const closing = `/${text.slice(start, slash)}`;
  for (let at = slash + 1; at < text.length; at += text[at] === '\\' ? 2 : 1) {
    if (text.startsWith(closing, at)) return at + closing.length;
  }
  return UNCLOSED;
}

const BEFORE_OPERAND = /(?:^|[\s([{,:;=!&|?])$/;
const LONGEST_REGEX = 2000;

/** Undefined where the slash is an operator. Like the compiler, this goes by the spaces around it. */
export function bareRegexEnd(text: string, start: number): number | undefined {
  if (/\s/.test(text[start + 1] ?? ' ') || !BEFORE_OPERAND.test(text[start - 1] ?? '')) return undefined;
  if (/\b(?:func|operator) +$/.test(text.slice(Math.max(0, start - 12), start))) return undefined;
  for (let at = start + 1, groups = 0, inClass = false; at < start + LONGEST_REGEX; at += 1) {
    const char = text[at];
    if (char === undefined || char === '\n' || char === '\r') break;
    if (char === '\\') at += 1;
    else if (char === '/') return text[at - 1] === ' ' && text[at - 2] !== '\\' ? undefined : at + 1;
    else if (char === '[' || char === ']') inClass = char === '[';
    else if (char === '(' && !inClass) groups += 1;
    else if (char === ')' && !inClass && --groups < 0) break;
  }
  return undefined;
}
