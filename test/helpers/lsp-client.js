// A client of the real server over standard input and output, for tests and the benchmark.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { env as usualEnv, flycodeCommand } from './cli.js';

const PATIENCE_MS = 30_000;

/** What a modern editor says that it can do. */
export const MODERN = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    completion: {
      completionItem: {
        snippetSupport: true,
        preselectSupport: true,
        insertTextModeSupport: { valueSet: [1, 2] },
        documentationFormat: ['markdown'],
      },
    },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      isPreferredSupport: true,
      disabledSupport: true,
    },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    hover: { contentFormat: ['markdown'] },
  },
};

/** An editor that only applies edits when asked, and says which text its diagnostics are for. */
export const BASIC = { workspace: { applyEdit: true }, textDocument: { publishDiagnostics: { versionSupport: true } } };

/** `before` is given `request` and `notify` ahead of `initialize`. With a `refusal`, the client applies no edit. */
export async function startServer(
  dir,
  {
    capabilities = MODERN,
    command = flycodeCommand,
    args = ['--stdio'],
    cwd = dir,
    env = usualEnv,
    before,
    refusal,
  } = {},
) {
  const child = spawn(command[0], [...command.slice(1), 'lsp', ...args], {
    cwd,
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit').then(([status]) => status);
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const [published, documents, events] = [new Map(), new Map(), new EventEmitter()];
  const [shown, logged] = [[], []];
  const request = (method, params) => connection.sendRequest(method, params);
  const notify = (method, params) => connection.sendNotification(method, params);
  const apply = async ({ changes = {}, documentChanges = [] }) => {
    const all = [...Object.entries(changes), ...documentChanges.map((each) => [each.textDocument.uri, each.edits])];
    for (const [uri, edits] of all) await documents.get(uri).edit(edits);
  };
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params);
    events.emit('published');
  });
  connection.onNotification('window/showMessage', ({ message }) => shown.push(message));
  connection.onNotification('window/logMessage', ({ message }) => logged.push(message));
  connection.onRequest('workspace/applyEdit', ({ edit }) =>
    refusal ? { applied: false, failureReason: refusal } : apply(edit).then(() => ({ applied: true })),
  );
  connection.listen();
  await before?.({ request, notify });
  const rootUri = pathToFileURL(dir).href;
  const initialized = await request('initialize', { processId: process.pid, rootUri, capabilities });
  await notify('initialized', {});

  /** `name` is a path in `dir`, or a URI. */
  async function open(name, text = fs.readFileSync(path.join(dir, name), 'utf8'), languageId = 'swift') {
    const uri = name.includes(':') ? name : pathToFileURL(path.join(dir, name)).href;
    const model = TextDocument.create(uri, languageId, 1, text);
    const textDocument = { uri };
    const find = (part) => {
      const offset = model.getText().indexOf(part);
      if (offset < 0) throw new Error(`${name} has no ${part}`);
      return offset;
    };
    const self = {
      uri,
      text: (range) => model.getText(range),
      before: (part) => model.positionAt(find(part)),
      after: (part) => model.positionAt(find(part) + part.length),
      range: (part) => ({ start: self.before(part), end: self.after(part) }),
      edit(edits) {
        const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
        TextDocument.update(model, contentChanges, model.version + 1);
        return notify('textDocument/didChange', { textDocument: { uri, version: model.version }, contentChanges });
      },
      replace: (part, newText) => self.edit([{ range: self.range(part), newText }]),
      /** Waits for diagnostics of the current version that pass `test`. */
      async diagnostics(test = () => true) {
        const signal = AbortSignal.timeout(PATIENCE_MS);
        for (;;) {
          const last = published.get(uri);
          if (last && (last.version ?? model.version) === model.version && test(last.diagnostics))
            return last.diagnostics;
          await once(events, 'published', { signal }).catch(() => {
            throw new Error(`The diagnostics of ${name} stayed ${JSON.stringify(last)}. ${logged.join('\n')}`);
          });
        }
      },
      complete: async (position) => (await request('textDocument/completion', { textDocument, position }))?.items,
      hover: (position) => request('textDocument/hover', { textDocument, position }),
      selection: (...positions) => request('textDocument/selectionRange', { textDocument, positions }),
      actions(place, only) {
        const range = 'line' in place ? { start: place, end: place } : place;
        return request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [], only } });
      },
      titles: async (place, only) => (await self.actions(place, only)).map(({ title }) => title),
      async run(title, place) {
        const actions = await self.actions(place);
        const action = actions.find((each) => each.title === title);
        if (typeof action?.command === 'string') return request('workspace/executeCommand', action);
        if (!action?.edit) throw new Error(`"${title}" is not among ${JSON.stringify(actions)}`);
        await apply(action.edit);
        if (action.command) await request('workspace/executeCommand', action.command);
      },
      close: () => notify('textDocument/didClose', { textDocument }),
    };
    documents.set(uri, self);
    published.delete(uri);
    await notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    return self;
  }

  async function stop() {
    if (child.exitCode === null && child.stdin.writable) {
      await request('shutdown');
      await notify('exit');
    }
    return exited;
  }
  return { child, exited, initialized, shown, logged, published, request, notify, open, stop };
}

/** A server for a test's folder, stopped when the test ends. A fault that it logged fails the test. */
export async function serverFor(t, { dir }, options) {
  const server = await startServer(dir, options);
  t.teardown(async () => {
    await server.stop();
    if (server.logged.length > 0) throw new Error(server.logged.join('\n'));
  });
  return server;
}
