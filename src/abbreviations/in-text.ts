import { lineEnd } from '../swift/lines.js';
import { build } from './build.js';
import { type Context, contextOf } from './context.js';
import { runDo } from './do.js';
import { AbbreviationError, attempt, within } from './error.js';
import { expand, expandBetween } from './expand.js';
import { declaresType, type Home } from './generate.js';
import type { ExpandOptions } from './options.js';
import { DEFAULT_INDENT } from './print.js';
import { type Document, type Span, spanFrom } from './span.js';
import { codeOf, findDo, startsIn } from './starts.js';
import { parseAbbreviation } from './syntax/parse.js';
import { fail } from './syntax/scanner.js';
import { headsOf } from './syntax/tree.js';
import { lineAt, marginOf, newlineOf, splitLines, type TextLine } from './text-lines.js';

type Opened = Document & { readonly context: Context };

/** The document with the abbreviation or `@do` that starts on one line carried out. Lines count from 1. */
export function expandLine(source: string, lineNumber: number, options: ExpandOptions = {}, home?: Home): string {
  const document = open(source, options);
  const span = spanOnLine(document, lineNumber);
  if (!span) return runDo(source, lineNumber, document.context);
  const [before, after] = [source.slice(0, span.start), source.slice(span.end)];
  const code = inSpan(document, span, (text, own) => expandBetween(text, { before, after, home }, own));
  return before + code + breakAfter(code, document, span) + after;
}

/** Whether `expandLine` has any use for a `home`. */
export function lineDeclaresType(source: string, lineNumber: number, options: ExpandOptions = {}): boolean {
  const document = open(source, options);
  const span = spanOnLine(document, lineNumber);
  return span !== undefined && declaresType(inSpan(document, span, build).flat(), options);
}

/** Nothing where the line has a `@do`. */
function spanOnLine(document: Opened, lineNumber: number): Span | undefined {
  const { context, options } = document;
  const line = lineAt(document.lines, lineNumber);
  if (findDo(line, context) !== undefined) return undefined;
  if (line.text.trim() === '') fail(document, line.start, 'This line is empty. Name a line that has an abbreviation.');
  const [column = marginOf(line.text).length] = startsIn(line, context, options);
  if (context.code[line.start + column] !== line.text[column]) {
    fail(document, line.start + column, 'This is a string or a comment. Name a line that has an abbreviation.');
  }
  return spanFrom(document, lineNumber - 1, column);
}

/** The text with every abbreviation in it expanded where it stands. Ordinary code and empty lines are kept. */
export function expandText(source: string, options: ExpandOptions = {}): string {
  const document = open(source, options);
  const starts = startsByLine(document);
  const startsLine = (index: number) => starts[index]?.[0] === marginOf(document.lines[index]?.text ?? '').length;
  let [result, done] = ['', 0];
  let previous: Span | undefined;
  let marks = '';
  for (const [index, line] of document.lines.entries()) {
    for (const column of starts[index] ?? []) {
      if (line.start + column < done) continue;
      // Neighbours are read as one abbreviation, so that a line with no marks takes those of the line above.
      const span = spanFrom(document, index, column, startsLine(index) ? startsLine : undefined);
      // A comment after the line above has parted the two, and the marks still carry over.
      const isNeighbour = previous?.last === index - 1 && previous.margin === span.margin;
      const inherited = isNeighbour && source[span.start] === '.' ? marks : '';
      const code = inSpan(document, span, expand, inherited);
      result += source.slice(done, span.start) + code + breakAfter(code, document, span);
      [done, previous, marks] = [span.end, span, inSpan(document, span, lastMarks, inherited)];
    }
  }
  return result + source.slice(done);
}

function lastMarks(abbreviation: string, options: ExpandOptions): string {
  const heads = headsOf(parseAbbreviation(abbreviation, options).nodes);
  return heads.findLast((head) => head.kind === 'property')?.effectiveMarks ?? '';
}

/** A directive at the end of an expansion would make a comment of the code that follows on its line. */
function breakAfter(expansion: string, { source, options }: Document, { end, margin }: Span): string {
  const isCodeAfter = /^\s*(?!\/\/)\S/.test(source.slice(end, lineEnd(source, end)));
  return isCodeAfter && /\/\/.*$/.test(expansion) ? `${options.newline ?? '\n'}${margin}` : '';
}

function open(source: string, options: ExpandOptions): Opened {
  const lines = splitLines(source);
  const context = contextOf(source, options.lang);
  return { source, lines, context, options: { indent: indentOf(lines), newline: newlineOf(source), ...options } };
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
function startsByLine({ lines, context, options }: Opened): number[][] {
  const clear = lines.map((line) => {
    const command = findDo(line, context);
    return command === undefined ? startsIn(line, context, options) : [command];
  });
  const filled = lines.filter((line) => codeOf(line, context).trim() !== '');
  const others = new Set(lines.filter((line, index) => clear[index]?.length === 0 && codeOf(line, context).trim()));
  const parses = (text: string) => !(attempt(() => parseAbbreviation(text, options)) instanceof AbbreviationError);
  const isBareType = (line: TextLine) => {
    const code = codeOf(line, context).trimEnd();
    const text = line.text.slice(0, code.length);
    return /^\s*[\p{Lu}([](?!.*\s\{)/u.test(text) && parses(text);
  };
  // One word or command with nothing else was meant as an abbreviation, so its mistake is worth reporting.
  const isLoneAttempt = ({ text }: TextLine) => /^\s*(?:[^\s"/][^\s"]*|#\w+\(.*\))\s*$/.test(text);
  const takesAll = [...others].every(
    filled.length === 1 ? (line) => isBareType(line) || isLoneAttempt(line) : isBareType,
  );
  return lines.map((line, index) =>
    takesAll && others.has(line) ? [marginOf(line.text).length] : (clear[index] ?? []),
  );
}

/** Runs `work` on a span's abbreviation, with `marks` put before it, and places any mistake in the document. */
function inSpan<T>(
  { source, options }: Document,
  { start, end, margin }: Span,
  work: (abbreviation: string, options: ExpandOptions) => T,
  marks = '',
): T {
  const lead = margin + marks;
  const abbreviation = lead + source.slice(start, end).replace(/\r(?!\n)/g, '\n');
  return within(source, start - lead.length, () => work(abbreviation, { ...options, baseIndent: margin }));
}
