import { lineEnd, lineStart, nextLine, startsLine } from './lines.js';

/** Replaces a range of one snapshot of a text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });

/** Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) throw new Error(`Two edits overlap at offset ${edit.start}`);
    parts.push(text.slice(at, edit.start), edit.text);
    at = edit.end;
  }
  return parts.join('') + text.slice(at);
}

/** Removes a range. Where it has its lines to itself they go too, and with `blankAbove` so does an empty line above. */
export function removal(text: string, start: number, end: number, blankAbove = false): Edit {
  const isAlone = startsLine(text, start) && text.slice(end, lineEnd(text, end)).trim() === '';
  if (!isAlone)
    return {
      start: start - (/[ \t]*$/.exec(text.slice(lineStart(text, start), start))?.[0].length ?? 0),
      end,
      text: '',
    };
  const first = lineStart(text, start);
  const above = lineStart(text, Math.max(0, first - (text.endsWith('\r\n', first) ? 2 : 1)));
  return {
    start: blankAbove && text.slice(above, first).trim() === '' ? above : first,
    end: nextLine(text, end),
    text: '',
  };
}
