// Starts `flycode lsp`, which does all the work.
import * as vscode from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { findFlycode } from './find-flycode.js';

const LANGUAGES = ['swift', 'objective-c', 'objective-cpp'];
const SETTING = 'flycode.path';
const UNTRUSTED = 'flycode starts once you trust this workspace. Run "Workspaces: Manage Workspace Trust".';

let client: LanguageClient | undefined;
/** Each restart waits for the one before it, so that two servers never run. */
let restarting = Promise.resolve();

export function activate(context: vscode.ExtensionContext): void {
  const outputChannel = vscode.window.createOutputChannel('flycode', { log: true });
  const restart = () =>
    (restarting = restarting
      .then(deactivate)
      .then(() => start(context, outputChannel))
      .catch((error: unknown) => {
        outputChannel.error(String(error));
      }));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand('flycode.restart', async () => {
      await restart();
      if (!vscode.workspace.isTrusted) void vscode.window.showInformationMessage(UNTRUSTED);
    }),
    vscode.commands.registerCommand('flycode.wrapSelection', wrapSelection),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SETTING) && restart()),
  );
  void restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.stop();
}

async function start(context: vscode.ExtensionContext, outputChannel: vscode.LogOutputChannel): Promise<void> {
  // Even a flycode from elsewhere runs git, and a repository's own settings can make git run any program.
  if (!vscode.workspace.isTrusted) return;
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  const configured = vscode.workspace.getConfiguration().get(SETTING, '').trim();
  const program = findFlycode(configured, folders);
  if (!program) {
    void sayHowToInstall(context, configured);
    return;
  }
  const args = [...program.args, 'lsp'];
  outputChannel.info(`Starting ${[program.command, ...args].join(' ')}`);
  const documentSelector = LANGUAGES.flatMap((language) =>
    ['file', 'untitled'].map((scheme) => ({ scheme, language })),
  );
  client = new LanguageClient('flycode', { command: program.command, args }, { documentSelector, outputChannel });
  await client.start();
}

async function sayHowToInstall(context: vscode.ExtensionContext, configured: string): Promise<void> {
  const message =
    configured === ''
      ? `flycode was not found. Put its executable on your PATH or name it in the setting ${SETTING}, then run "flycode: Restart".`
      : `The setting ${SETTING} names ${configured}, which is not a program that can be run. Correct it, or clear it.`;
  const [install, settings] = ['How to Install', 'Open Settings'];
  const choice = await vscode.window.showWarningMessage(message, install, settings);
  if (choice === install) await vscode.commands.executeCommand('extension.open', context.extension.id);
  if (choice === settings) await vscode.commands.executeCommand('workbench.action.openSettings', SETTING);
}

async function wrapSelection(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  if (!client?.isRunning()) throw new Error('flycode is not running. Run "flycode: Restart".');
  const { code2ProtocolConverter: convert } = client;
  const abbreviation = await vscode.window.showInputBox({ prompt: 'Wrap in', placeHolder: '#func(reload)' });
  if (!abbreviation) return;
  const [uri, range] = [convert.asUri(editor.document.uri), convert.asRange(editor.selection)];
  await vscode.commands.executeCommand('flycode.wrap', uri, range, abbreviation);
}
