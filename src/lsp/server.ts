// `flycode lsp`: connects the protocol's messages to the workspace. It writes no source; the editor applies each edit.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { completeAbbreviation } from './abbreviation-completion.js';
import { takesCodeActions } from './client.js';
import { ACTION_KINDS, codeActions } from './code-actions.js';
import { COMMAND_NAMES, execute } from './commands.js';
import { completeDirective, hoverDirective } from './directives.js';
import { connectInOrder } from './lifecycle.js';
import { placeOf } from './place.js';
import { Publisher } from './publisher.js';
import { selectionRanges } from './selection.js';
import type { View } from './view.js';
import { Workspace } from './workspace.js';

/** No formatting, navigation or symbols, so that a client never has to choose between this and sourcekit-lsp. */
const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  // Editors ask by themselves only after a letter, and an abbreviation or directive may end in any of these.
  completionProvider: { triggerCharacters: Array.from('./)]}>?!$*"0123456789 ,:') },
  hoverProvider: true,
  selectionRangeProvider: true,
  executeCommandProvider: { commands: COMMAND_NAMES },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function serve(): void {
  const connection = connectInOrder();
  const documents = new TextDocuments(TextDocument);
  let client: ClientCapabilities = {};
  // The editor's folders say where a project starts, and not the folder that the editor happened to be started in.
  const startedIn = pathToFileURL(process.cwd()).href;
  process.chdir(path.parse(process.cwd()).root);

  const fault = (error: unknown) => {
    connection.console.error(
      `Internal error, please report it. ${error instanceof Error ? error.stack : String(error)}`,
    );
  };
  const workspace: Workspace = new Workspace({
    fault,
    warn: (message) => {
      connection.console.warn(message);
    },
    outdated: (uri) => {
      publisher.add(uri);
    },
  });
  const publisher = new Publisher(connection, workspace, () => client, fault);

  /** A request that had to wait for its project, while the text moved on, is about positions that are gone. */
  const about =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(answer: (view: View, params: Params) => Result) =>
    async (params: Params): Promise<Result | null> => {
      const { uri } = params.textDocument;
      const version = documents.get(uri)?.version;
      await workspace.ready(uri);
      const view = workspace.view(uri);
      const result = view && view.document.version === version ? answer(view, params) : null;
      publisher.postpone();
      return result;
    };

  connection.onInitialize((params) => {
    client = params.capabilities;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- older clients send nothing else
    const root = params.rootUri ?? startedIn;
    workspace.changeFolders(params.workspaceFolders?.length ? params.workspaceFolders.map(({ uri }) => uri) : [root]);
    const codeActionProvider = takesCodeActions(client) ? { codeActionKinds: ACTION_KINDS } : true;
    return {
      capabilities: { ...CAPABILITIES, codeActionProvider },
      serverInfo: { name: 'flycode', version: FLYCODE_VERSION },
    };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      workspace.changeFolders(
        added.map(({ uri }) => uri),
        removed.map(({ uri }) => uri),
      );
    });
  });

  documents.onDidOpen(({ document }) => {
    workspace.open(document);
  });
  documents.onDidChangeContent(({ document }) => {
    workspace.edit(document.uri);
  });
  documents.onDidSave(({ document }) => void workspace.hear(document.uri).catch(fault));
  documents.onDidClose(({ document: { uri } }) => {
    workspace.close(uri);
    connection.sendDiagnostics({ uri, diagnostics: [] }).catch(fault);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) workspace.hear(uri).catch(fault);
  });

  connection.onCompletion(
    about((view, { position }) => {
      const place = placeOf(view, position);
      const abbreviations = completeAbbreviation(view, place, client);
      const directives = abbreviations.length > 0 ? undefined : completeDirective(view, place, client);
      // One more letter makes another abbreviation, or the first one, so the client has to ask again.
      return { isIncomplete: directives === undefined, items: directives ?? abbreviations };
    }),
  );
  connection.onHover(about((view, { position }) => hoverDirective(view, placeOf(view, position), client)));
  connection.onCodeAction(about((view, params) => codeActions(view, params, client)));
  connection.onSelectionRanges(about((view, { positions }) => selectionRanges(view, positions)));
  connection.onExecuteCommand((params) => execute(params, { connection, workspace, client }));

  documents.listen(connection);
  connection.listen();
}
