import { AbbreviationError, attempt } from './error.js';
import { expand } from './expand.js';
import type { ExpandOptions } from './options.js';
import { startsLikeAbbreviation } from './recognise.js';

export interface Extracted {
  /** The abbreviation, without any `;;`. */
  readonly abbreviation: string;
  /** The part of the line that its expansion replaces, `;;` included: `line.slice(start, end)`. */
  readonly start: number;
  readonly end: number;
}

export type ExtractOptions = Pick<ExpandOptions, 'lang' | 'settings'>;

/** Each try reads to the end of the line, so a line that is all commands gets only this many. */
const MAX_TRIES = 16;
const STRING_OR_COMMENT = /"(?:[^"\\]|\\.)*"?|\/\/.*|\/\*.*?(?:\*\/|$)/gs;

/**
 * The abbreviation that ends at the cursor, or nothing where the text is ordinary code or has a mistake in it.
 * `column` is the number of UTF-16 units before the cursor. Brackets that an editor closed after it are taken in.
 */
export function extract(line: string, column = line.length, options: ExtractOptions = {}): Extracted | undefined {
  const cursor = Math.max(0, Math.min(column, line.length));
  const closers = /^[)\]}"]{0,4}/.exec(line.slice(cursor))?.[0].length ?? 0;
  for (let end = cursor; end <= cursor + closers; end += 1) {
    const before = line.slice(0, end);
    for (const start of startsIn(before, options)) {
      const abbreviation = before.slice(start).replace(/^;;/, '').trim();
      if (!(attempt(() => expand(abbreviation, options)) instanceof AbbreviationError))
        return { abbreviation, start, end };
    }
  }
  return undefined;
}

/** The line with its strings and comments blanked, so that nothing in them is taken for a command. */
export function codeOf(line: string): string {
  return line.replace(STRING_OR_COMMENT, (text) => '"'.repeat(text.length));
}

/** The places in a line where an abbreviation may start, from left to right. */
export function startsIn(line: string, options: ExtractOptions): number[] {
  const code = codeOf(line);
  const margin = line.length - line.trimStart().length;
  const commands = [...code.matchAll(/(?<![\p{L}\p{N}_.#@])\(?[#@]\p{L}/gu)].slice(0, MAX_TRIES).flatMap((match) => {
    // A `(` belongs to the abbreviation only where it is closed there, so both readings are tried.
    return match[0].startsWith('(') ? [match.index, match.index + 1] : [match.index];
  });
  const natural = [...new Set([margin, ...commands])]
    .sort((one, other) => one - other)
    .filter((start) => startsLikeAbbreviation(line.slice(start), options));
  const marker = markerIn(line, code, natural.length > 0);
  return marker === undefined ? natural : [marker];
}

/** The last `;;`. One in a string or comment counts only where no abbreviation could hold it, and C's `for (;;)` never. */
function markerIn(line: string, code: string, hasOtherStart: boolean): number | undefined {
  const last = (text: string) => [...text.matchAll(/;;(?!;|\s*\))/g)].at(-1)?.index;
  return last(code) ?? (hasOtherStart ? undefined : last(line));
}
