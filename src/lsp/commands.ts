// `workspace/executeCommand`.
import * as v from 'valibot';
import {
  type ClientCapabilities,
  type Connection,
  ErrorCodes,
  type ExecuteCommandParams,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver';
import { AbbreviationError, attempt } from '../abbreviations/error.js';
import { wrapSelection } from './abbreviation-actions.js';
import { WARN_COMMAND, workspaceEdit } from './offer.js';
import type { Workspace } from './workspace.js';

const WRAP_COMMAND = 'flycode.wrap';
export const COMMAND_NAMES = [WRAP_COMMAND, WARN_COMMAND];

const position = v.object({ line: v.number(), character: v.number() });
const WRAP_ARGUMENTS = v.tuple([v.string(), v.object({ start: position, end: position }), v.string()]);

const refusal = (message: string) => new ResponseError(ErrorCodes.InvalidParams, message);

export async function execute(
  { command, arguments: given = [] }: ExecuteCommandParams,
  connection: Connection,
  workspace: Workspace,
  client: ClientCapabilities,
): Promise<void> {
  if (command === WARN_COMMAND) {
    for (const message of given.map(String))
      await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return;
  }
  if (command !== WRAP_COMMAND) throw refusal(`${command} is not a command of flycode. Use ${WRAP_COMMAND}.`);
  const parsed = v.safeParse(WRAP_ARGUMENTS, given);
  if (!parsed.success) throw refusal(`${command} takes a document's URI, a range and an abbreviation.`);
  const [uri, range, abbreviation] = parsed.output;
  const view = workspace.view(uri);
  if (!view) throw refusal(`${uri} is not an open Swift or Objective-C document. Open it first.`);
  const text = attempt(() => wrapSelection(view, range, abbreviation));
  if (text instanceof AbbreviationError) throw refusal(text.message);
  await connection.workspace.applyEdit({ label: `Wrap in ${abbreviation}`, edit: workspaceEdit(view, text, client) });
}
