import test from 'ava';
import fs from 'node:fs';
import { folder, repository } from '../helpers/cli.js';
import { BASE, CHILD, generated, PERSON, withEmail } from '../helpers/editing.js';
import { serverFor } from '../helpers/lsp-client.js';

const some = (list) => list.length > 0;
const none = (list) => list.length === 0;
const codes = (list) => list.map(({ code }) => code);

test.serial('drift is a warning on the name of the type, in the words of check, before any save', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const file = await (await serverFor(t, repo)).open('Person.swift');
  t.deepEqual(await file.diagnostics(), []);
  await file.replace('let name: String', 'let name: String\n    var email: String?');
  const [diagnostic] = await file.diagnostics();
  t.like(diagnostic, { code: 'stale', severity: 2, source: 'flycode' });
  t.is(file.text(diagnostic.range), 'Person');
  t.is(repo.flycode('check').status, 0);
  repo.write('Person.swift', file.text());
  const [finding] = JSON.parse(repo.flycode('check', '--format', 'json').stdout).findings;
  t.is(diagnostic.message.split('\n')[0], finding.message);
  t.regex(diagnostic.message, /\n\+ .*email/);
});

test.serial('a bad directive is an error on its word, counted in UTF-16 after emoji', async (t) => {
  const text = PERSON.replace('String', 'String /* 👩‍👩‍👧 é */ //! "🎉" msecs');
  const file = await (await serverFor(t, repository(t))).open('Person.swift', text);
  const [diagnostic] = await file.diagnostics();
  t.like(diagnostic, { code: 'error', severity: 1, range: file.range('msecs') });
});

test.serial(
  'an unsaved change to a superclass reaches the subclass, and closing it takes the change back',
  async (t) => {
    const server = await serverFor(t, generated(t, { 'Base.swift': BASE, 'Child.swift': CHILD }));
    const [child, base] = [await server.open('Child.swift'), await server.open('Base.swift')];
    t.deepEqual(await child.diagnostics(), []);
    await base.replace('let id: Int', 'let id: Int\n    let rank: Int');
    t.deepEqual(codes(await child.diagnostics(some)), ['stale']);
    await base.close();
    t.deepEqual(await child.diagnostics(none), []);
    t.deepEqual(await base.diagnostics(none), []);
  },
);

test.serial(
  'changes on disk are seen with no word from the editor: a superclass, settings, a new folder',
  async (t) => {
    const repo = generated(t, { 'Base.swift': BASE, 'Child.swift': CHILD, 'Person.swift': PERSON });
    const server = await serverFor(t, repo);
    const [child, person] = [await server.open('Child.swift'), await server.open('Person.swift')];
    t.deepEqual([await child.diagnostics(), await person.diagnostics()], [[], []]);
    const base = repo.read('Base.swift');
    repo.replace('Base.swift', 'let id: Int', 'let id: String');
    t.deepEqual(codes(await child.diagnostics(some)), ['stale']);
    fs.rmSync(repo.at('Base.swift'));
    repo.write('Core/Deep/Base.swift', base);
    await child.diagnostics(none);
    repo.write('.flycode.json', '{"case": "snake"}');
    t.deepEqual(codes(await person.diagnostics(some)), ['stale']);
  },
);

test.serial('a buffer wins over a change to its file on disk', async (t) => {
  const repo = generated(t, { 'Base.swift': BASE, 'Child.swift': CHILD, 'Person.swift': PERSON });
  const server = await serverFor(t, repo);
  await server.open('Base.swift');
  const [child, person] = [await server.open('Child.swift'), await server.open('Person.swift')];
  await person.diagnostics();
  repo.replace('Base.swift', 'let id: Int', 'let id: String');
  repo.write('.flycode.json', '{"case": "snake"}');
  await person.diagnostics(some);
  await child.replace('class Child', '\nclass Child');
  t.notRegex(JSON.stringify(await child.diagnostics()), /id: String/);
});

test.serial('bad settings are one error that names their place, until they are mended', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  repo.write('.flycode.json', '{\n  "cas": "snake"\n}');
  const file = await (await serverFor(t, repo)).open('Person.swift');
  const [diagnostic] = await file.diagnostics();
  t.regex(diagnostic.message, /\.flycode\.json:2:\d+: .*case/);
  t.deepEqual(await file.actions(file.before('Person')), []);
  repo.write('.flycode.json', '{}');
  t.deepEqual(await file.diagnostics(none), []);
});

test.serial('excluded files, dependencies and Objective-C get no diagnostics', async (t) => {
  const server = await serverFor(t, repository(t, { '.flycode.json': '{"exclude": ["Old"]}' }));
  for (const [name, language] of [['Old/A.swift'], ['Pods/B.swift'], ['C.m', 'objective-c']])
    t.deepEqual(await (await server.open(name, PERSON, language)).diagnostics(), [], name);
});

test.serial('documents with no file, with an odd name, or with no repository are checked', async (t) => {
  const project = folder(t, { 'Core/Base.swift': BASE, 'App/Child é #1.swift': CHILD });
  project.flycode('regen');
  const server = await serverFor(t, project, { cwd: folder(t).dir });
  t.deepEqual(await (await server.open('App/Child é #1.swift')).diagnostics(), []);
  t.deepEqual(codes(await (await server.open('untitled:Untitled-1', PERSON)).diagnostics()), ['missing']);
  t.deepEqual(codes(await (await server.open('Not/Yet/Saved.swift', PERSON)).diagnostics()), ['missing']);
});

test.serial('every request is answered at each stage of typing a file', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON.replace('String', 'String //! = "😀" "A/B"') });
  const whole = `/* é */\n//! zcode: case snake\n${withEmail(repo.read('Person.swift'))}#struct(A:Codable)>l.Int/id["x"]\n@do rm 1`;
  const file = await (await serverFor(t, repo)).open('Person.swift', '');
  const end = () => {
    const lines = file.text().split('\n');
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  for (const piece of whole.match(/[^]{1,3}/gu)) {
    await file.edit([{ range: { start: end(), end: end() }, newText: piece }]);
    const everything = { start: { line: 0, character: 0 }, end: end() };
    await Promise.all([file.complete(end()), file.hover(end()), file.selection(end()), file.actions(end())]);
    await file.actions(everything);
  }
  t.is(file.text(), whole);
  t.true(codes(await file.diagnostics()).includes('stale'));
});

test.serial('a source over the limit is refused by name', async (t) => {
  const file = await (await serverFor(t, repository(t))).open('Big.swift', `// ${'x'.repeat(21 * 2 ** 20)}`);
  t.regex((await file.diagnostics())[0].message, /limit of 20 MB/);
});
