import { FlycodeError } from '../errors.js';
import { editDistance, nearest } from '../spelling.js';
import { splitLines } from '../swift/lines.js';

/** The most characters shown on either side of the caret. */
const CONTEXT = 100;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

/** A mistake in an abbreviation. The message gives the place and the reason, then the line with a caret under it. */
export class AbbreviationError extends FlycodeError {
  override name = 'AbbreviationError';
  /** Counts from 1. */
  readonly line: number;
  /** Counts from 1, in UTF-16 units. */
  readonly column: number;

  constructor(
    readonly reason: string,
    source: string,
    /** The index of the mistake in the text that was given. */
    readonly offset: number,
    file?: string,
  ) {
    const lines = splitLines(source.slice(0, offset));
    const before = lines.at(-1) ?? '';
    const after = /^[^\r\n]*/.exec(source.slice(offset, offset + CONTEXT))?.[0] ?? '';
    const [line, column] = [lines.length, before.length + 1];
    const inText = /[\r\n]/.test(source.trimEnd()) ? `line ${line}, column ${column}` : `column ${column}`;
    super(`${file === undefined ? inText : `${file}:${line}:${column}`}: ${reason}\n${pointAt(before, after)}`);
    this.line = line;
    this.column = column;
  }
}

function pointAt(before: string, after: string): string {
  const shown = before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before;
  return `    ${shown}${after}\n    ${blankOf(shown)}^`;
}

/** White space that is as wide on a terminal as `text`. */
export function blankOf(text: string): string {
  return text.replace(/\p{M}/gu, '').replace(WIDE, '  ').replace(/[^\t]/gu, ' ');
}

/** Runs `work` on a part of `text` that starts at `start`, and places its mistakes in the whole text. */
export function within<T>(text: string, start: number, work: () => T, file?: string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AbbreviationError)) throw error;
    throw new AbbreviationError(error.reason, text, start + error.offset, file);
  }
}

/** What `work` gives, or the mistake that stopped it. */
export function attempt<T>(work: () => T): T | AbbreviationError {
  try {
    return work();
  } catch (error) {
    if (error instanceof AbbreviationError) return error;
    throw error;
  }
}

/** A message of the generators, which leave the full stop to whoever shows it. */
export const sentenceOf = (message: string) => (/[.?]$/.test(message) ? message : `${message}.`);

/** A sentence that offers the nearest of `names`, or all of them when none is near. */
export function suggest(word: string, names: readonly string[], prefix = ''): string {
  const near = nearest(word, names);
  if (editDistance(word, near) <= Math.min(2, word.length / 2.5)) return `Did you mean \`${prefix}${near}\`?`;
  return `Use one of: ${names.map((name) => prefix + name).join(', ')}.`;
}
