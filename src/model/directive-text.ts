// The strings in a directive.
import { MAX_NESTING, tooDeep } from '../swift/problem.js';

/** Curly quotes inside a straight-quoted string are text. The length does not change. */
export const straightQuotes = (text: string) =>
  text.replace(/"(?:[^"\\]|\\.)*"|[\u201C\u201D\u201E]/g, (match) => (match.length > 1 ? match : '"'));

/** Only `\"` and `\\` are escapes; any other backslash is text. */
export const unquote = (literal: string) => literal.slice(1, -1).replace(/\\(["\\])/g, '$1');

const unescaped = (text: string) => text.replace(/\\(["\\/])/g, '$1');

export interface Quoted {
  /** What stands between the quotes. */
  readonly written: string;
  /** The same without its escapes, of which `\/` is one. */
  readonly text: string;
  /** It has a `v` before it. */
  readonly verbatim: boolean;
  readonly length: number;
}

/** The string that some text starts with. */
export function quotedAt(text: string): Quoted | undefined {
  const [whole, mark, written = ''] = /^(v?)"((?:[^"\\]|\\.)*)"/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return { written, text: unescaped(written), verbatim: mark !== '', length: whole.length };
}

function partsOf(path: string): string[] {
  const parts = [''];
  for (const [piece] of path.matchAll(/\\.|[^\\/]+|./gs)) {
    if (piece === '/') parts.push('');
    else parts.push(`${parts.pop() ?? ''}${unescaped(piece)}`);
  }
  return parts;
}

/** Each fallback of a key, as the parts of its path. */
export function pathsOf({ written }: Quoted, fail: (message: string) => never): string[][] {
  const paths = written.split('??').map((path) => partsOf(written.includes('??') ? path.trim() : path));
  if (paths.flat().includes('')) fail('this key has an empty part. Write it as `"A"`, `"A/B"` or `"A ?? B"`');
  if (paths.some((path) => path.length > MAX_NESTING)) fail(tooDeep(0).message);
  return paths;
}

/** The number of spaces and commas that some text starts with. */
export const gapAt = (text: string) => /^[\s,]*/.exec(text)?.[0].length ?? 0;
