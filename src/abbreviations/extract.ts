import { lineEnd, lineStart } from '../swift/lines.js';
import { contextOf } from './context.js';
import { AbbreviationError, attempt } from './error.js';
import { expand } from './expand.js';
import type { ExpandOptions } from './options.js';
import { readingOf } from './resemblance.js';
import { MARKER, mayHaveStart, startsIn } from './starts.js';

export interface Extracted {
  /** The abbreviation, without any `;;`. */
  readonly abbreviation: string;
  /** The part of the line that its expansion replaces, `;;` included: `line.slice(start, end)`. */
  readonly start: number;
  readonly end: number;
}

export type ExtractOptions = Pick<ExpandOptions, 'lang' | 'settings'>;

interface Found extends Extracted {
  /** False where the text could also be the beginning of ordinary code. */
  readonly isCertain: boolean;
}

/**
 * The abbreviation that ends at the cursor, or nothing where the text is ordinary code or has a mistake in it.
 * `column` is the number of UTF-16 units before the cursor. Brackets that an editor closed after it are taken in.
 */
export function extract(line: string, column = line.length, options: ExtractOptions = {}): Extracted | undefined {
  const found = extractAt(line, Math.max(0, Math.min(column, line.length)), options);
  return found && { abbreviation: found.abbreviation, start: found.start, end: found.end };
}

/** The same for a cursor in a whole document, which shows long comments and unfinished expressions. */
export function extractAt(source: string, cursor: number, options: ExtractOptions): Found | undefined {
  const { lang = 'swift' } = options;
  const first = lineStart(source, cursor);
  const after = source.slice(cursor, lineEnd(source, cursor));
  const closers = /^[)\]}"]{0,4}/.exec(after)?.[0].length ?? 0;
  const isInWord = /^[\p{L}\p{N}_]/u.test(after);
  if (isInWord || !mayHaveStart(source.slice(first, cursor + closers), options)) return undefined;
  const context = attempt(() => contextOf(source, lang));
  if (context instanceof AbbreviationError) return undefined;

  for (let end = cursor; end <= cursor + closers; end += 1) {
    for (const column of startsIn({ text: source.slice(first, end), start: first }, context, options)) {
      const start = first + column;
      const isMarked = source.startsWith(MARKER, start);
      const abbreviation = source.slice(isMarked ? start + MARKER.length : start, end).trim();
      if (attempt(() => expand(abbreviation, options)) instanceof AbbreviationError) continue;
      const { code } = context;
      const place = { lang, code: code.slice(0, start) + code.slice(end), isInBody: context.isInBody(start) };
      const reading = isMarked ? 'abbreviation' : readingOf(abbreviation, place);
      const goesOn = /^\s*[^\s;}]/.test(code.slice(end, cursor + after.length));
      if (reading === 'code' || (goesOn && !isMarked)) return undefined;
      return { abbreviation, start, end, isCertain: reading === 'abbreviation' };
    }
  }
  return undefined;
}
