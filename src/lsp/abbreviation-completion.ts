// The abbreviation that ends at the cursor, as a completion.
import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  MarkupKind,
} from 'vscode-languageserver';
import { AbbreviationError, attempt } from '../abbreviations/error.js';
import { expandBetween } from '../abbreviations/expand.js';
import { extract } from '../abbreviations/extract.js';
import { indentOf } from '../abbreviations/in-text.js';
import type { ExpandOptions, PlaceholderStyle } from '../abbreviations/options.js';
import { marginOf, newlineOf, splitLines } from '../abbreviations/text-lines.js';
import { isInLongProse, type Place } from './place.js';
import { rangeOf, type View } from './view.js';

const MOST_PREVIEW_LINES = 60;

export function expandOptionsOf({ lang, settings, file: { text } }: View): ExpandOptions {
  return { lang, settings, indent: indentOf(splitLines(text)), newline: newlineOf(text) };
}

/** Whether the client puts the line's indentation before each further line. Snippet engines do so unasked. */
function indentsItself({ textDocument }: ClientCapabilities): boolean {
  const { completionItem, insertTextMode } = textDocument?.completion ?? {};
  const modes = completionItem?.insertTextModeSupport?.valueSet ?? (insertTextMode ? [insertTextMode] : undefined);
  return modes ? modes.includes(InsertTextMode.adjustIndentation) : completionItem?.snippetSupport === true;
}

function preview(code: string, view: View, { textDocument }: ClientCapabilities): CompletionItem['documentation'] {
  const lines = code.split(/\r?\n/);
  const shown = [...lines.slice(0, MOST_PREVIEW_LINES), ...(lines.length > MOST_PREVIEW_LINES ? ['…'] : [])].join('\n');
  if (!textDocument?.completion?.completionItem?.documentationFormat?.includes(MarkupKind.Markdown)) return shown;
  return { kind: MarkupKind.Markdown, value: `\`\`\`${view.lang}\n${shown}\n\`\`\`` };
}

export function completeAbbreviation(view: View, place: Place, client: ClientCapabilities): CompletionItem[] {
  const { file, projectFiles } = view;
  const found = extract(place.line, place.offset - place.start, view);
  if (!found) return [];
  const [start, end] = [place.start + found.start, place.start + found.end];
  const written = file.text.slice(start, end);
  if (!written.startsWith(';;') && isInLongProse(view, start)) return [];

  const margin = marginOf(place.line);
  const options = { ...expandOptionsOf(view), baseIndent: margin };
  const around = {
    before: file.text.slice(0, start),
    after: file.text.slice(end),
    home: { path: file.path, projectFiles },
  };
  const expansion = (placeholders: PlaceholderStyle) =>
    expandBetween(found.abbreviation, around, { ...options, placeholders });
  const readable = attempt(() => expansion('xcode'));
  if (readable instanceof AbbreviationError) return [];

  const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
  const code = takesSnippets ? expansion('snippet') : readable;
  const unindented = (text: string) => text.replaceAll(`\n${margin}`, '\n');
  const isAdjusted = indentsItself(client);
  return [
    {
      label: found.abbreviation,
      kind: CompletionItemKind.Snippet,
      detail: /.*/.exec(readable)?.[0],
      documentation: preview(unindented(readable), view, client),
      filterText: written,
      sortText: '!',
      preselect: true,
      insertTextFormat: takesSnippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      insertTextMode: isAdjusted ? InsertTextMode.adjustIndentation : InsertTextMode.asIs,
      textEdit: { range: rangeOf(view, start, end), newText: isAdjusted ? unindented(code) : code },
    },
  ];
}
