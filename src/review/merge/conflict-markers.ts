// The two sides of a file with git's conflict markers in it, and the markers for the conflicts that are left.
import type { SourceFile } from '../../model/source-file.js';
import { nextLine } from '../../swift/lines.js';
import type { Conflict } from './three-way.js';

export interface Sides {
  /** The whole file, with this side of every conflict. */
  readonly ours: string;
  readonly theirs: string;
  /** Where every conflict shows it, as in git's `diff3` styles. */
  readonly base: string | undefined;
  /** Writes a conflict with markers like the file's own. */
  readonly marked: (conflict: Conflict) => string;
}

/** Undefined where the markers are not whole. */
export function sidesOf({ text, outline }: SourceFile): Sides | undefined {
  const sides = { ours: '', theirs: '', base: '' };
  let markers: string[] = [];
  let [at, showsBase] = [0, true];
  for (const opening of outline.conflicts) {
    if (opening < at) continue;
    const width = /^<+/.exec(text.slice(opening, opening + 200))?.[0].length ?? 7;
    const find = (chars: string, from: number | undefined) => {
      const pattern = new RegExp(`^[${chars}]{${width}}(?: .*)?$`, 'gm');
      pattern.lastIndex = from ?? text.length;
      return pattern.exec(text)?.index;
    };
    const [oursEnd, middle] = [find('|=', opening), find('=', opening)];
    const closing = find('>', middle);
    if (oursEnd === undefined || middle === undefined || closing === undefined) return undefined;
    const between = (marker: number, end: number) => text.slice(at, opening) + text.slice(nextLine(text, marker), end);
    sides.ours += between(opening, oursEnd);
    sides.base += between(oursEnd, middle);
    sides.theirs += between(middle, closing);
    showsBase &&= oursEnd < middle;
    markers = [opening, oursEnd, middle, closing].map((marker) => text.slice(marker, nextLine(text, marker)));
    at = nextLine(text, closing);
  }
  const rest = text.slice(at);
  const [opening = '', beforeBase = '', middle = '', closing = ''] = markers;
  const newline = /[\r\n]+$/.exec(middle)?.[0] ?? '\n';
  const whole = (lines: readonly string[]) => lines.join('').replace(/(?<=[^\r\n])$/, newline);
  return {
    ours: sides.ours + rest,
    theirs: sides.theirs + rest,
    base: showsBase ? sides.base + rest : undefined,
    marked: ({ ours, theirs, base }) =>
      [[opening], ours, showsBase && base ? [beforeBase, ...base] : [], [middle], theirs, [closing]]
        .map(whole)
        .join(''),
  };
}
