import test from 'ava';
import { repository } from '../helpers/cli.js';
import { generated, PERSON, withEmail } from '../helpers/editing.js';
import { BASIC, serverFor } from '../helpers/lsp-client.js';

const PET = PERSON.replace('Person', 'Pet');
const opened = async (t, text, options) => (await serverFor(t, repository(t), options)).open('File.swift', text);

for (const [label, dress] of [
  ['LF', (text) => text],
  ['CRLF, emoji and no final newline', (text) => `// 🎉\n${text}`.trimEnd().replaceAll('\n', '\r\n')],
]) {
  test.serial(`the quick fix gives what regen writes, and touches no file: ${label}`, async (t) => {
    const repo = generated(t, { 'Person.swift': PERSON });
    const stale = dress(withEmail(repo.read('Person.swift')));
    repo.write('Person.swift', stale);
    const file = await (await serverFor(t, repo)).open('Person.swift');
    const [diagnostic] = await file.diagnostics();
    const [action] = await file.actions(diagnostic.range, ['quickfix']);
    t.like(action, { isPreferred: true, diagnostics: [diagnostic] });
    t.deepEqual(action.edit.documentChanges[0].textDocument, { uri: file.uri, version: 1 });
    await file.run('Regenerate Person', file.before('var email'));
    t.deepEqual(await file.diagnostics(), []);
    t.is(repo.read('Person.swift'), stale);
    repo.flycode('regen');
    t.is(file.text(), repo.read('Person.swift'));
  });
}

test.serial('a quick fix rewrites only its type, and fix-all the rest', async (t) => {
  const file = await opened(t, `${PERSON}\n${PET}\n${PET.replace('Pet', 'Toy')}`, { capabilities: BASIC });
  await file.run('Regenerate Pet', file.before('Pet'));
  t.deepEqual(
    (await file.diagnostics()).map(({ range }) => file.text(range)),
    ['Person', 'Toy'],
  );
  t.deepEqual(await file.titles(file.before('Pet'), ['source.fixAll']), ['Regenerate the whole file']);
  await file.run('Regenerate the whole file', file.before('Pet'));
  t.deepEqual(await file.diagnostics(), []);
});

test.serial('hand edits go only by an action that says so, and only in that type', async (t) => {
  const repo = generated(t, { 'File.swift': PERSON + PET });
  const text = repo.read('File.swift').replaceAll('var dict', 'print("Mine")\n        var dict');
  const file = await (await serverFor(t, repo)).open('File.swift', text);
  const actions = await file.actions(file.before('Person'), ['quickfix', 'source']);
  t.deepEqual(
    actions.map(({ title, isPreferred }) => [title, isPreferred]),
    [['Discard the hand edits in the generated code of Person', undefined]],
  );
  await file.run(actions[0].title, file.before('Person'));
  t.is(file.text().match(/Mine/g).length, 1);
  t.regex((await file.diagnostics())[0].message, /^Pet was edited/);
});

test.serial('a fix that drops a JSON key warns once it is applied', async (t) => {
  const repo = generated(t, { 'Person.swift': withEmail(PERSON) });
  const server = await serverFor(t, repo);
  const file = await server.open('Person.swift');
  await file.replace('    var email: String?\n', '');
  await file.run('Regenerate Person', file.before('Person'));
  t.regex(server.shown.join(), /Email/);
});

test.serial('a conflict in generated code is resolved by its quick fix', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const clean = repo.read('Person.swift');
  const conflicted = clean.replace(/.*flycode fingerprint.*\n/, '<<<<<<< HEAD\n$&=======\n$&>>>>>>> other\n');
  const file = await (await serverFor(t, repo)).open('Person.swift', conflicted);
  const [diagnostic] = await file.diagnostics();
  t.is(diagnostic.code, 'conflict');
  await file.run('Resolve the conflict by regenerating', diagnostic.range);
  t.is(file.text(), clean);
});

test.serial('a misspelt directive is mended with the nearest spelling', async (t) => {
  const server = await serverFor(t, repository(t));
  for (const [wrong, right] of [
    ['"😀" custon', '"😀" custom'],
    ['ignore jsno', 'ignore json'],
    ['generate cast, redd', 'generate cast, read'],
    ['zcode: logger offf', 'zcode: logger off'],
  ]) {
    const file = await server.open(`${wrong.length}.swift`, PERSON.replace('String', `String //! ${wrong}`));
    const [{ range }] = await file.diagnostics();
    await file.run((await file.titles(range, ['quickfix']))[0], range);
    t.true(file.text().includes(`//! ${right}\n`), file.text());
    await file.close();
    await file.diagnostics((list) => list.length === 0);
  }
});

test.serial('the generators that fit the type at the cursor are offered, and write what generate writes', async (t) => {
  const source = 'struct Plain {\n    let id: Int\n}\n\nstruct Item: Codable {\n    let id: Int\n}\n\nlet free = 1\n';
  const repo = repository(t, { 'File.swift': `${source}enum Kind: Codable { case a(Int) }\n` });
  const file = await (await serverFor(t, repo)).open('File.swift');
  t.deepEqual(await file.titles(file.before('let id')), ['Generate init for Plain']);
  t.deepEqual(await file.titles(file.before('Item')), ['Generate codable for Item', 'Generate init for Item']);
  t.deepEqual(await file.titles(file.before('Kind')), ['Generate codable for Kind']);
  t.deepEqual(await file.titles(file.before('free')), []);
  await file.run('Generate init for Plain', file.before('Plain'));
  repo.flycode('generate', 'init', 'File.swift', '--type', 'Plain');
  t.is(file.text(), repo.read('File.swift'));
  t.deepEqual(await file.titles(file.before('Plain')), []);
});

test.serial('a generator that cannot run says why, where the client can show that', async (t) => {
  const source = 'class Screen: UIViewController {\n    @IBOutlet var label: UILabel!\n}\n';
  const [modern, old] = [await opened(t, source), await opened(t, source, { capabilities: BASIC })];
  const actions = await modern.actions(modern.before('Screen'));
  t.regex(actions.find(({ title }) => title.includes('outlets')).disabled.reason, /viewDidLoad/);
  t.notRegex((await old.titles(old.before('Screen'))).join(), /outlets/);
  await old.run('Generate save-state for Screen', old.before('Screen'));
  t.regex(old.text(), /func saveState/);
});

test.serial('@do is an action, and one out of range changes nothing', async (t) => {
  const file = await opened(t, 'one 😀\ntwo\nthree\n@do mv 1 to 4\n@do rm 40\n');
  t.regex((await file.actions(file.before('@do rm')))[0].disabled.reason, /out of range/);
  await file.run('Run @do mv 1 to 4', file.before('to 4'));
  t.is(file.text(), 'two\nthree\none 😀\n@do rm 40\n');
});

test.serial('an abbreviation over several lines is expanded by an action', async (t) => {
  const file = await opened(t, '#struct(Box)>\n    l.Int/id+\n    v.String/name\n');
  await file.run('Expand the abbreviation', file.before('Box'));
  t.is(file.text(), 'struct Box {\n    let id: Int\n    var name: String\n}\n');
});

const FADE = 'func fade() {\n  view.alpha = 0\n  list.map { $0 }\n}\n';

test.serial('a selection is wrapped in a command that can hold it', async (t) => {
  const file = await opened(t, FADE);
  await file.run('Wrap in #anim', file.range('  view.alpha = 0\n  list.map { $0 }\n'));
  t.is(
    file.text(),
    'func fade() {\n  UIView.animate(withDuration: <#duration#>) {\n    view.alpha = 0\n    list.map { $0 }\n  }\n}\n',
  );
});

test.serial('a selection is wrapped in the abbreviation on its first line', async (t) => {
  const file = await opened(t, '#struct(Box)>#func(run)\nprint(1)\n');
  await file.run('Wrap in #struct(Box)>#func(run)', file.range(file.text()));
  t.is(file.text(), 'struct Box {\n    func run() {\n        print(1)\n    }\n}\n');
});

test.serial('the wrap command takes any abbreviation, and explains a mistake', async (t) => {
  const server = await serverFor(t, repository(t));
  const file = await server.open('File.swift', FADE);
  const wrap = (...given) => server.request('workspace/executeCommand', { command: 'flycode.wrap', arguments: given });
  await t.throwsAsync(wrap(file.uri, file.range('alpha'), '#fnuc(a)'), { message: /is not a command/ });
  await t.throwsAsync(wrap(file.uri), { message: /takes a document's URI, a range and an abbreviation/ });
  await wrap(file.uri, file.range('alpha'), '#func(hide)');
  t.is(file.text(), 'func fade() {\n  func hide() {\n    view.alpha = 0\n  }\n  list.map { $0 }\n}\n');
});
