import { FlycodeError } from '../errors.js';

export interface TextLine {
  readonly text: string;
  readonly start: number;
  /** `\n`, `\r\n`, or nothing on a last line without one. */
  readonly ending: string;
}

/** The lines of a document. A byte-order mark is part of none of them. */
export function splitLines(source: string): TextLine[] {
  const lines: TextLine[] = [];
  for (let start = source.startsWith('\uFEFF') ? 1 : 0; start < source.length;) {
    const end = source.indexOf('\n', start) + 1 || source.length;
    const whole = source.slice(start, end);
    const ending = whole.endsWith('\r\n') ? '\r\n' : whole.endsWith('\n') ? '\n' : '';
    lines.push({ text: whole.slice(0, whole.length - ending.length), start, ending });
    start = end;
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
  return source.charAt(source.indexOf('\n') - 1) === '\r' ? '\r\n' : '\n';
}

export function marginOf(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}
