// What the server can do to a document, and how that is put to a given client.
import type { ClientCapabilities, CodeAction, Command, Diagnostic, WorkspaceEdit } from 'vscode-languageserver';
import { hasRuntime, RUNTIME_NAME } from '../project/runtime.js';
import { sentence } from '../report/text.js';
import type { TypeReview } from '../review/review-type.js';
import { takesCodeActions } from './client.js';
import { editsTo } from './text-edits.js';
import type { View } from './view.js';

export const WARN_COMMAND = 'flycode.warn';
export const APPLY_COMMAND = 'flycode.apply';

export type Offer = { readonly title: string; readonly kind: string } & (
  | {
      /** The whole document afterwards. */
      readonly text: string;
      readonly fixes?: Diagnostic;
      readonly isPreferred?: boolean;
      /** Shown once it is applied. */
      readonly warnings?: readonly string[];
    }
  | { readonly obstacle: string }
);

/** What `regen` would print on rewriting these types, such as that a JSON key is gone. */
export function warningsOf({ projectFiles }: View, types: readonly TypeReview[]): string[] {
  const lacksRuntime = types.some(({ needsRuntime, verdict }) => needsRuntime && verdict === 'missing');
  const advice = `The generated code needs the runtime. Run \`flycode runtime ${RUNTIME_NAME}\` and add that file to your target.`;
  return [
    ...types.flatMap(({ warnings }) => warnings.map((notice) => notice.replace(/.*/, sentence))),
    ...(lacksRuntime && !hasRuntime(projectFiles) ? [advice] : []),
  ];
}

/** With the document's version where the client takes one, so that it refuses an edit for text that has moved on. */
export function workspaceEdit(view: View, text: string, client: ClientCapabilities): WorkspaceEdit {
  const { uri, version } = view.document;
  const edits = editsTo(view, text);
  return client.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

/** For a client that takes only commands. The server then asks it to make the edit. */
function commandsOf(view: View, offers: readonly Offer[]): Command[] {
  const { uri, version } = view.document;
  return offers.flatMap((offer) => {
    if ('obstacle' in offer || offer.text === view.file.text) return [];
    const { title, text, warnings = [] } = offer;
    return [{ title, command: APPLY_COMMAND, arguments: [{ title, uri, version, text, warnings }] }];
  });
}

export function codeActionsOf(
  view: View,
  offers: readonly Offer[],
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  if (!takesCodeActions(client)) return client.workspace?.applyEdit ? commandsOf(view, offers) : [];
  return offers.flatMap((offer): CodeAction[] => {
    const { title, kind } = offer;
    if ('obstacle' in offer)
      return client.textDocument?.codeAction?.disabledSupport
        ? [{ title, kind, disabled: { reason: offer.obstacle } }]
        : [];
    const { text, fixes, isPreferred, warnings = [] } = offer;
    if (text === view.file.text) return [];
    return [
      {
        title,
        kind,
        edit: workspaceEdit(view, text, client),
        ...(fixes && { diagnostics: [fixes] }),
        ...(isPreferred && client.textDocument?.codeAction?.isPreferredSupport && { isPreferred }),
        ...(warnings.length > 0 && { command: { title, command: WARN_COMMAND, arguments: [...warnings] } }),
      },
    ];
  });
}
