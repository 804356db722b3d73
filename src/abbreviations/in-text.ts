import { build } from './build.js';
import { findDo, runDo } from './do.js';
import { AbbreviationError, attempt, within } from './error.js';
import { expand, expandBetween } from './expand.js';
import { startsIn } from './extract.js';
import { declaresType, type Home } from './generate.js';
import type { ExpandOptions } from './options.js';
import { DEFAULT_INDENT } from './print.js';
import { parseAbbreviation } from './syntax/parse.js';
import { fail, readUntil, scan } from './syntax/scanner.js';
import { lineAt, marginOf, newlineOf, splitLines, type TextLine } from './text-lines.js';

/** Not the `+` that starts an Objective-C class method. */
const LEADING_OPERATOR = /^\s*[+>^](?!\s*\(\w+[ *]*\)\w)/;

interface Document {
  readonly source: string;
  readonly lines: readonly TextLine[];
  readonly options: ExpandOptions;
}

/** The part of the source that an abbreviation takes up, and the index of its last line. */
interface Span {
  readonly start: number;
  readonly end: number;
  readonly last: number;
  readonly margin: string;
}

/** The document with the abbreviation or `@do` that starts on one line carried out. Lines count from 1. */
export function expandLine(source: string, lineNumber: number, options: ExpandOptions = {}, home?: Home): string {
  const document = open(source, options);
  const span = spanOnLine(document, lineNumber);
  if (!span) return runDo(source, lineNumber);
  const [before, after] = [source.slice(0, span.start), source.slice(span.end)];
  return before + inSpan(document, span, (text, own) => expandBetween(text, { before, after, home }, own)) + after;
}

/** Whether `expandLine` has any use for a `home`. */
export function lineDeclaresType(source: string, lineNumber: number, options: ExpandOptions = {}): boolean {
  const document = open(source, options);
  const span = spanOnLine(document, lineNumber);
  return span !== undefined && declaresType(inSpan(document, span, build).flat(), options);
}

/** Nothing where the line has a `@do`. */
function spanOnLine(document: Document, lineNumber: number): Span | undefined {
  const { text, start } = lineAt(document.lines, lineNumber);
  if (findDo(text) !== undefined) return undefined;
  if (text.trim() === '') fail(document, start, 'This line is empty. Name a line that has an abbreviation.');
  const [column = marginOf(text).length] = startsIn(text, document.options);
  return spanFrom(document, lineNumber - 1, column, () => false);
}

/** The text with every abbreviation in it expanded where it stands. Ordinary code and empty lines are kept. */
export function expandText(source: string, options: ExpandOptions = {}): string {
  const document = open(source, options);
  const starts = startsByLine(document);
  const startsLine = (index: number) => starts[index] === marginOf(document.lines[index]?.text ?? '').length;
  const pieces: string[] = [];
  let done = 0;
  for (let index = 0; index < starts.length; index += 1) {
    const own = starts[index];
    if (own === undefined) continue;
    // Neighbours are read as one abbreviation, so that a line with no marks takes those of the line above.
    const span = spanFrom(document, index, own, startsLine(index) ? startsLine : () => false);
    pieces.push(source.slice(done, span.start), inSpan(document, span, expand));
    [done, index] = [span.end, span.last];
  }
  return pieces.join('') + source.slice(done);
}

function open(source: string, options: ExpandOptions): Document {
  const lines = splitLines(source);
  return { source, lines, options: { indent: indentOf(lines), newline: newlineOf(source), ...options } };
}

/** One level of a document's indentation: whichever of a tab, two spaces and four its lines step in by most often. */
export function indentOf(lines: readonly TextLine[]): string {
  const margins = lines.filter(({ text }) => /^\s*[^\s*]/.test(text)).map(({ text }) => marginOf(text));
  const steps = margins.map((margin, index) => margin.slice(margins[index - 1]?.length ?? 0));
  const count = (unit: string) =>
    steps.filter((step) => step === unit || (unit === '\t' && step.endsWith(unit))).length;
  return ['\t', '  '].reduce((best, unit) => (count(unit) > count(best) ? unit : best), DEFAULT_INDENT);
}

/** A bare `UILabel` is ordinary code among code, and an abbreviation among abbreviations or on its own. */
function startsByLine({ lines, options }: Document): (number | undefined)[] {
  const clear = lines.map(({ text }) => findDo(text) ?? startsIn(text, options)[0]);
  const isCode = (text: string) => attempt(() => parseAbbreviation(text, options)) instanceof AbbreviationError;
  const others = lines.filter(({ text }, index) => clear[index] === undefined && text.trim() !== '');
  if (clear.some((start) => start !== undefined) && others.some(({ text }) => isCode(text))) return clear;
  return lines.map(({ text }, index) => clear[index] ?? (text.trim() === '' ? undefined : marginOf(text).length));
}

function spanFrom(document: Document, index: number, column: number, joins: (index: number) => boolean): Span {
  const line = lineAt(document.lines, index + 1);
  const start = line.start + column;
  const last = lastLine(document, index, start, joins);
  return { start, last, end: endOf(lineAt(document.lines, last + 1)), margin: marginOf(line.text) };
}

/** Runs `work` on a span's abbreviation, and places any mistake in the document. */
function inSpan<T>(document: Document, span: Span, work: (abbreviation: string, options: ExpandOptions) => T): T {
  const { source, options } = document;
  const { start, end, margin } = span;
  const abbreviation = margin + source.slice(start, end);
  return within(source, start - margin.length, () => work(abbreviation, { ...options, baseIndent: margin }));
}

const endOf = (line: TextLine) => line.start + line.text.length;

/** An abbreviation goes on while a bracket is open, over an operator at either end of a line, and into its children. */
function lastLine(document: Document, first: number, start: number, joins: (index: number) => boolean): number {
  const { source, lines, options } = document;
  const margin = marginOf(lineAt(lines, first + 1).text);
  const scanner = { ...scan(source), at: start };
  let hasGoneOn = false;
  for (let index = first; ; index += 1) {
    const { text } = readUntil(scanner, /\n/y);
    while ((lines[index + 1]?.start ?? Infinity) <= scanner.at) index += 1;
    const next = lines[index + 1];
    if (!next || next.text.trim() === '') return index;
    const nextMargin = marginOf(next.text);
    const hasOperator = LEADING_OPERATOR.test(next.text) || endsWithOperator(text, options);
    const isChild = hasGoneOn && nextMargin.length > margin.length;
    if (!hasOperator && !isChild && !(nextMargin === margin && joins(index + 1))) return index;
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
