import { FlycodeError } from '../errors.js';
import { lineEnd, nextLine } from '../swift/lines.js';

export interface TextLine {
  readonly text: string;
  readonly start: number;
  /** `\n`, `\r\n`, `\r`, or nothing on a last line without one. */
  readonly ending: string;
}

/** The lines of a document. A byte-order mark is part of none of them. */
export function splitLines(source: string): TextLine[] {
  const lines: TextLine[] = [];
  for (let start = source.startsWith('\uFEFF') ? 1 : 0; start < source.length;) {
    const end = lineEnd(source, start);
    const next = nextLine(source, end);
    lines.push({ text: source.slice(start, end), start, ending: source.slice(end, next) });
    start = next;
  }
  return lines;
}

export function lineAt(lines: readonly TextLine[], lineNumber: number, file?: string): TextLine {
  const line = lines[lineNumber - 1];
  if (line) return line;
  const remedy = lines.length === 0 ? 'The text is empty.' : `Use 1 to ${lines.length}.`;
  throw new FlycodeError(`${file === undefined ? '' : `${file}: `}Line ${lineNumber} is out of range. ${remedy}`);
}

export function newlineOf(source: string): string {
  return /\r\n|\r|\n/.exec(source)?.[0] ?? '\n';
}

export function marginOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}
