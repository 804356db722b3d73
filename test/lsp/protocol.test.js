// What version 3.17 of the protocol demands of any server.
import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { PERSON } from '../helpers/editing.js';
import { BASIC, MODERN, serverFor, startServer } from '../helpers/lsp-client.js';

const EARLY = 'untitled:Early.swift';
const HOVER = ['textDocument/hover', { textDocument: { uri: EARLY }, position: { line: 0, character: 6 } }];

test.serial('before initialize and after shutdown, requests are refused and notifications dropped', async (t) => {
  const before = async ({ request, notify }) => {
    await notify('textDocument/didOpen', {
      textDocument: { uri: EARLY, languageId: 'swift', version: 1, text: '//! nolog' },
    });
    for (const message of [HOVER, ['shutdown'], ['unknown/method']])
      await t.throwsAsync(request(...message), { code: -32002 });
  };
  const server = await startServer(folder(t).dir, { before });
  t.teardown(() => server.child.kill());
  t.is(await server.request(...HOVER), null);
  await t.throwsAsync(server.request('initialize', { processId: null, capabilities: {} }), { code: -32600 });
  await server.request('shutdown');
  for (const message of [HOVER, ['shutdown']]) await t.throwsAsync(server.request(...message), { code: -32600 });
  await server.notify('exit');
  t.is(await server.exited, 0);
});

test.serial('a client that announces nothing is sent nothing optional', async (t) => {
  const repo = repository(t, { 'Bad/.flycode.json': '[]' });
  const server = await serverFor(t, repo, { capabilities: {} });
  t.is(server.initialized.capabilities.codeActionProvider, true);
  const bad = await server.open('Bad/A.swift', PERSON);
  t.false('relatedInformation' in (await bad.diagnostics())[0]);
  t.false('version' in server.published.get(bad.uri));

  const file = await server.open('B.swift', `${PERSON}pv.Int/age\n`);
  const [item] = await file.complete(file.after('/age'));
  t.deepEqual([item.preselect, item.insertTextMode, typeof item.documentation], [undefined, undefined, 'string']);
  t.deepEqual(await file.actions(file.before('Person')), []);
  const wrap = { command: 'flycode.wrap', arguments: [file.uri, file.range('pv.Int'), '#f(a)'] };
  await t.throwsAsync(server.request('workspace/executeCommand', wrap), { message: /supports workspace\/applyEdit/ });
});

test.serial('a client without code action literals gets commands, which refuse text that has moved on', async (t) => {
  const server = await serverFor(t, repository(t), { capabilities: BASIC });
  const file = await server.open('A.swift', PERSON);
  const [action] = await file.actions(file.before('Person'), ['quickfix']);
  t.deepEqual(Object.keys(action), ['title', 'command', 'arguments']);
  await file.replace('Person', 'People');
  await t.throwsAsync(server.request('workspace/executeCommand', action), { message: /has changed/ });
  t.is(file.text(), PERSON.replace('Person', 'People'));
});

test.serial("the client's first format is the one used", async (t) => {
  const formats = ['plaintext', 'markdown'];
  const textDocument = {
    hover: { contentFormat: formats },
    completion: { completionItem: { documentationFormat: formats } },
  };
  const server = await serverFor(t, repository(t), { capabilities: { textDocument } });
  const file = await server.open('A.swift', 'let a: Date //! sec \npv.Int/age');
  t.is((await file.hover(file.before('sec'))).contents.kind, 'plaintext');
  t.is((await file.complete(file.after('/age')))[0].documentation, 'private var age: Int');
  t.is(typeof (await file.complete(file.after('sec ')))[0].documentation, 'string');
});

test.serial('an edit that the client refuses is reported', async (t) => {
  const server = await serverFor(t, repository(t), { capabilities: MODERN, refusal: 'read-only' });
  const file = await server.open('A.swift', 'print(1)\n');
  const wrap = { command: 'flycode.wrap', arguments: [file.uri, file.range('print'), '#f(a)'] };
  await t.throwsAsync(server.request('workspace/executeCommand', wrap), { code: -32803, message: /read-only/ });
});

test.serial('a lone CR ends a line', async (t) => {
  const file = await (await serverFor(t, repository(t))).open('A.swift', 'a() // b\r#f(go)\rc()\rd()\r@do rm 1\r');
  await file.run('Run @do rm 1', file.before('@do'));
  await file.run('Expand the abbreviation', file.before('#f'));
  await file.run('Wrap in #func', file.range('c()\rd()'));
  t.is(file.text(), 'func go() {\r    <#code#>\r}\rfunc <#name#>() {\r    c()\r    d()\r}\r');
});
