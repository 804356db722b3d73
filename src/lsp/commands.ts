// `workspace/executeCommand`.
import * as v from 'valibot';
import {
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { AbbreviationError, attempt } from '../abbreviations/error.js';
import { wrapSelection } from './abbreviation-actions.js';
import { APPLY_COMMAND, WARN_COMMAND, workspaceEdit } from './offer.js';
import type { View } from './view.js';
import type { Workspace } from './workspace.js';

const WRAP_COMMAND = 'flycode.wrap';
export const COMMAND_NAMES = [WRAP_COMMAND, WARN_COMMAND, APPLY_COMMAND];

const position = v.object({ line: v.number(), character: v.number() });
const WRAP_ARGUMENTS = v.tuple([v.string(), v.object({ start: position, end: position }), v.string()]);
const APPLY_ARGUMENTS = v.tuple([
  v.object({
    title: v.string(),
    uri: v.string(),
    version: v.number(),
    text: v.string(),
    warnings: v.array(v.string()),
  }),
]);

const refusal = (message: string) => new ResponseError(ErrorCodes.InvalidParams, message);
const failure = (message: string) => new ResponseError(LSPErrorCodes.RequestFailed, message);

interface Session {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly client: ClientCapabilities;
}

function openView({ workspace }: Session, uri: string): View {
  const view = workspace.view(uri);
  if (!view) throw refusal(`${uri} is not an open Swift or Objective-C document. Open it first.`);
  return view;
}

async function edit({ connection, client }: Session, view: View, label: string, text: string): Promise<void> {
  if (!client.workspace?.applyEdit) throw failure(`${label} needs an editor that supports workspace/applyEdit.`);
  const change = { label, edit: workspaceEdit(view, text, client) };
  const { applied, failureReason } = await connection.workspace.applyEdit(change);
  if (!applied) throw failure(`The editor did not apply "${label}": ${failureReason ?? 'it gave no reason'}`);
}

async function warn({ connection }: Session, messages: readonly unknown[]): Promise<void> {
  for (const message of messages.map(String))
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
}

async function wrap(session: Session, given: unknown): Promise<void> {
  const parsed = v.safeParse(WRAP_ARGUMENTS, given);
  if (!parsed.success) throw refusal(`${WRAP_COMMAND} takes a document's URI, a range and an abbreviation.`);
  const [uri, range, abbreviation] = parsed.output;
  const view = openView(session, uri);
  const text = attempt(() => wrapSelection(view, range, abbreviation));
  if (text instanceof AbbreviationError) throw refusal(text.message);
  await edit(session, view, `Wrap in ${abbreviation}`, text);
}

async function apply(session: Session, given: unknown): Promise<void> {
  const parsed = v.safeParse(APPLY_ARGUMENTS, given);
  if (!parsed.success) throw refusal(`${APPLY_COMMAND} takes the arguments that came with its code action.`);
  const [{ title, uri, version, text, warnings }] = parsed.output;
  const view = openView(session, uri);
  if (view.document.version !== version) throw failure(`The text has changed since "${title}" was offered. Ask again.`);
  await edit(session, view, title, text);
  await warn(session, warnings);
}

export function execute({ command, arguments: given = [] }: ExecuteCommandParams, session: Session): Promise<void> {
  if (command === WARN_COMMAND) return warn(session, given);
  if (command === WRAP_COMMAND) return wrap(session, given);
  if (command === APPLY_COMMAND) return apply(session, given);
  throw refusal(`${command} is not a command of flycode. Use ${WRAP_COMMAND}.`);
}
