// The abbreviation that ends at the cursor, as a completion.
import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
} from 'vscode-languageserver';
import { AbbreviationError, attempt } from '../abbreviations/error.js';
import { expandBetween } from '../abbreviations/expand.js';
import { extractAt } from '../abbreviations/extract.js';
import { indentOf } from '../abbreviations/in-text.js';
import type { ExpandOptions, PlaceholderStyle } from '../abbreviations/options.js';
import { marginOf, newlineOf, splitLines } from '../abbreviations/text-lines.js';
import { documentation } from './client.js';
import type { Place } from './place.js';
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

function preview(code: string, view: View, client: ClientCapabilities): CompletionItem['documentation'] {
  const lines = splitLines(code).map(({ text }) => text);
  const shown = [...lines.slice(0, MOST_PREVIEW_LINES), ...(lines.length > MOST_PREVIEW_LINES ? ['…'] : [])].join('\n');
  return documentation(client, `\`\`\`${view.lang}\n${shown}\n\`\`\``, shown);
}

export function completeAbbreviation(view: View, place: Place, client: ClientCapabilities): CompletionItem[] {
  const { file, projectFiles } = view;
  const found = extractAt(file.text, place.offset, view);
  if (!found) return [];
  const { start, end, isCertain } = found;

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

  const { snippetSupport, preselectSupport, insertTextModeSupport } =
    client.textDocument?.completion?.completionItem ?? {};
  const code = snippetSupport ? expansion('snippet') : readable;
  const unindented = (text: string) => text.replace(new RegExp(`([\\r\\n])${margin}`, 'g'), '$1');
  const isAdjusted = indentsItself(client);
  const insertTextMode = isAdjusted ? InsertTextMode.adjustIndentation : InsertTextMode.asIs;
  return [
    {
      label: found.abbreviation,
      kind: CompletionItemKind.Snippet,
      detail: /.*/.exec(readable)?.[0],
      documentation: preview(unindented(readable), view, client),
      filterText: file.text.slice(start, end),
      sortText: isCertain ? '!' : '~',
      ...(isCertain && preselectSupport && { preselect: true }),
      insertTextFormat: snippetSupport ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      ...(insertTextModeSupport?.valueSet.includes(insertTextMode) && { insertTextMode }),
      textEdit: { range: rangeOf(view, start, end), newText: isAdjusted ? unindented(code) : code },
    },
  ];
}
