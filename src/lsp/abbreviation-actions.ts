// Abbreviations that a completion cannot serve: `@do`, those that span lines, and those that wrap a selection.
import { CodeActionKind, type Range } from 'vscode-languageserver';
import { COMMANDS } from '../abbreviations/commands.js';
import { contextOf } from '../abbreviations/context.js';
import { AbbreviationError, attempt } from '../abbreviations/error.js';
import { wrap } from '../abbreviations/expand.js';
import { extract } from '../abbreviations/extract.js';
import { expandLine } from '../abbreviations/in-text.js';
import { findDo, mayHaveStart, startsIn } from '../abbreviations/starts.js';
import { marginOf } from '../abbreviations/text-lines.js';
import { lineEnd, lineStart, nextLine } from '../swift/lines.js';
import { expandOptionsOf } from './abbreviation-completion.js';
import type { Offer } from './offer.js';
import { placeOf } from './place.js';
import type { View } from './view.js';

const kind = CodeActionKind.RefactorRewrite;

function offer(title: string, work: () => string): Offer {
  const text = attempt(work);
  return text instanceof AbbreviationError ? { title, kind, obstacle: text.reason } : { title, kind, text };
}

/** Carries out the `@do` or the abbreviation that starts on the cursor's line. */
export function lineActions(view: View, range: Range): Offer[] {
  const { start, line } = placeOf(view, range.start);
  const { document, file, projectFiles, lang, settings } = view;
  const context = mayHaveStart(line, view) && attempt(() => contextOf(file.text, lang));
  if (!context || context instanceof AbbreviationError) return [];
  const command = findDo({ text: line, start }, context);
  if (command === undefined && startsIn({ text: line, start }, context, view).length === 0) return [];
  const number = document.positionAt(start).line + 1;
  const title =
    command === undefined ? 'Expand the abbreviation' : `Run ${line.slice(command).replace(/^;;/, '').trim()}`;
  return [offer(title, () => expandLine(file.text, number, { lang, settings }, { path: file.path, projectFiles }))];
}

interface Span {
  readonly start: number;
  readonly end: number;
}

/** The whole lines that have selected text on them. */
function selectedLines({ document, file: { text } }: View, range: Range): Span | undefined {
  const from = document.offsetAt(range.start);
  const selected = text.slice(from, document.offsetAt(range.end));
  if (selected.trim() === '') return undefined;
  const first = from + selected.length - selected.trimStart().length;
  return { start: lineStart(text, first), end: lineEnd(text, from + selected.trimEnd().length) };
}

/** The document with `span` replaced by the abbreviation, which holds the span's text from `content` on. */
function wrapped(view: View, abbreviation: string, { start, end }: Span, content = start): string {
  const { text } = view.file;
  const margin = marginOf(text.slice(start, end));
  const code = wrap(abbreviation, text.slice(content, end), { ...expandOptionsOf(view), baseIndent: margin });
  return text.slice(0, start) + margin + code + text.slice(end);
}

/** For a client that can ask a person for the abbreviation. Throws an `AbbreviationError`. */
export function wrapSelection(view: View, range: Range, abbreviation: string): string {
  const { start, line } = placeOf(view, range.start);
  return wrapped(view, abbreviation, selectedLines(view, range) ?? { start, end: start + line.length });
}

/** The protocol cannot ask for text, so an abbreviation of one's own is written as the selection's first line. */
export function wrapActions(view: View, range: Range): Offer[] {
  const span = selectedLines(view, range);
  if (!span) return [];
  const { text } = view.file;
  const first = text.slice(span.start, lineEnd(text, span.start));
  const own = extract(first, first.length, view);
  if (own?.start === marginOf(first).length) {
    const content = nextLine(text, span.start);
    const work = () => wrapped(view, own.abbreviation, span, content);
    return content < span.end ? [offer(`Wrap in ${own.abbreviation}`, work)] : [];
  }
  const builtIn = Object.entries(COMMANDS)
    .filter(([, expander], index, all) => expander.holds && all.findIndex(([, each]) => each === expander) === index)
    .map(([name]) => name);
  const snippets = Object.keys(view.settings.abbreviations?.snippets?.[view.lang] ?? {});
  return [...new Set([...builtIn, ...snippets].map((name) => name.replace(/^#?/, '#')))]
    .map((name) => offer(`Wrap in ${name}`, () => wrapped(view, name, span)))
    .filter((each) => 'text' in each);
}
