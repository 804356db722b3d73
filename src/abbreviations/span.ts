// How far an abbreviation reaches in a document.
import { AbbreviationError, attempt } from './error.js';
import type { ExpandOptions } from './options.js';
import { MARKER } from './starts.js';
import { parseAbbreviation } from './syntax/parse.js';
import { eat, fail, peek, readUntil, scan } from './syntax/scanner.js';
import { lineAt, marginOf, type TextLine } from './text-lines.js';

export interface Document {
  readonly source: string;
  readonly lines: readonly TextLine[];
  readonly options: ExpandOptions;
}

/** The part of the source that an abbreviation takes up, and the index of its last line. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly last: number;
  readonly margin: string;
}

/** Not the `+` that starts an Objective-C class method. */
const LEADING_OPERATOR = /^\s*[+>^](?!\s*\(\w+[ *]*\)\w)/;

const COMMENT_INSIDE = 'A comment cannot stand between the lines of one abbreviation. Move it above them.';

/** The end of the line, a comment, or a bracket that was opened before. In Objective-C a `;` ends a property's name. */
const STOPS = { swift: /[\r\n)\]};]|\/[/*]/y, objc: /[\r\n)\]}]|\/[/*]/y };

/**
 * An abbreviation goes on while a bracket is open, over an operator at either end of a line, and into its children.
 * `joins` says whether a line with the same margin belongs to it too.
 */
export function spanFrom(document: Document, first: number, column: number, joins?: (index: number) => boolean): Span {
  const { source, lines, options } = document;
  const line = lineAt(lines, first + 1);
  const margin = marginOf(line.text);
  const start = line.start + column;
  const scanner = { ...scan(source), at: start };
  let hasGoneOn = false;
  for (let last = first; ; last += 1) {
    if (last === first) eat(scanner, MARKER);
    const read = readUntil(scanner, STOPS[options.lang ?? 'swift']);
    while ((lines[last + 1]?.start ?? Infinity) <= scanner.at) last += 1;
    const span = { start, end: read.start + read.text.length, last, margin };
    const next = lines[last + 1];
    const isBeforeComment = peek(scanner) === '/';
    if (!next || next.text.trim() === '' || !(isBeforeComment || /[\r\n]/.test(peek(scanner)))) return span;
    const nextMargin = marginOf(next.text);
    const hasOperator = LEADING_OPERATOR.test(next.text) || endsWithOperator(read.text, options);
    const goesOn = hasOperator || (hasGoneOn && nextMargin.length > margin.length);
    // Ending here would silently put the lines below outside their parent.
    if (goesOn && isBeforeComment) fail(scanner, scanner.at, COMMENT_INSIDE);
    const isJoined = !isBeforeComment && nextMargin === margin && joins?.(last + 1);
    if (!goesOn && !isJoined) return span;
    hasGoneOn ||= hasOperator;
    scanner.at = next.start;
  }
}

/** Tells the `>` of `#struct(A)>` from that of `Array<Int>`. */
function endsWithOperator(text: string, options: ExpandOptions): boolean {
  if (!text.endsWith('>')) return /[+^]$/.test(text);
  const items = text.replace(/^[\s+>^]+/, '');
  const result = attempt(() => parseAbbreviation(items, options));
  return result instanceof AbbreviationError && result.offset === items.length;
}
