import test from 'ava';
import { folder, repository } from '../helpers/cli.js';
import { generated, PERSON } from '../helpers/editing.js';
import { serverFor } from '../helpers/lsp-client.js';

for (const args of [[], ['--stdio', `--clientProcessId=${process.pid}`]]) {
  test.serial(`starts with ${args.length} arguments, and exits with 0 after a shutdown`, async (t) => {
    const server = await serverFor(t, repository(t), { args });
    await (await server.open('Person.swift', PERSON)).diagnostics();
    t.is(server.initialized.serverInfo.name, 'flycode');
    t.is(await server.stop(), 0);
  });
}

test.serial('exits when the editor goes away', async (t) => {
  const server = await serverFor(t, repository(t));
  await (await server.open('Person.swift', PERSON)).diagnostics();
  server.child.stdin.end();
  t.is(await server.exited, 1);
});

test.serial('claims nothing that a client gives to only one server', async (t) => {
  const { capabilities } = (await serverFor(t, folder(t))).initialized;
  const providers = Object.keys(capabilities).filter((name) => name.endsWith('Provider'));
  t.notRegex(providers.join(), /formatting|definition|rename|symbol|semantic/i);
});

test.serial('a document that is not open, or is in another language, gets empty answers', async (t) => {
  const server = await serverFor(t, folder(t));
  const notes = await server.open('notes.md', 'l.Int/id', 'markdown');
  t.is(await notes.complete(notes.after('id')), undefined);
  const params = { textDocument: { uri: 'file:///none.swift' }, position: { line: 9, character: 9 } };
  t.is(await server.request('textDocument/hover', params), null);
});

const chain = (file, selection) => (selection ? [file.text(selection.range), ...chain(file, selection.parent)] : []);

test.serial('selection grows over a member, the generated members, the type and the type around it', async (t) => {
  const repo = generated(t, { 'Shop.swift': `enum Shop { // 🛒\n${PERSON.replace(/^(?=.)/gm, '    ')}}\n` });
  const file = await (await serverFor(t, repo)).open('Shop.swift');
  const end = { line: 999, character: 0 };
  const [inCode, inProperty, outside] = await file.selection(file.before('return dict'), file.before('name:'), end);
  const [member, block, type, outer, ...rest] = chain(file, inCode);
  t.regex(member, /^func dictionaryRepresentation\(\)[^}]*\}$/);
  t.true(block.includes(member) && block.includes('init?(dictionary') && !block.includes('let name: String'));
  t.regex(type, /^struct Person[^]*\}$/);
  t.is(outer, file.text().trim());
  t.deepEqual(rest, []);
  t.deepEqual(chain(file, inProperty), ['let name: String', type, outer]);
  t.deepEqual(chain(file, outside), ['']);
});

test.serial('the outlet asserts are a step inside their method', async (t) => {
  const source = `class Screen: UIViewController { //! generate outlets
    @IBOutlet var label: UILabel!
    override func viewDidLoad() {
        super.viewDidLoad()
    }
}
`;
  const file = await (await serverFor(t, generated(t, { 'Screen.swift': source }))).open('Screen.swift');
  const [block, method] = chain(file, (await file.selection(file.before('assert(')))[0]);
  t.regex(block, /^\/\/ Begin outlet asserts[^]*End outlet asserts$/);
  t.regex(method, /^override func viewDidLoad/);
});
