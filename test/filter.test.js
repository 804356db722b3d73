import test from 'ava';
import { cli, folder, repository } from './helpers/cli.js';
import { BASE, CHILD, generated, PERSON, withEmail } from './helpers/editing.js';

function filter(project, name, input, ...args) {
  const options = { input: Buffer.from(input), encoding: 'buffer' };
  const result = project.run(process.execPath, [cli, 'regen', '--stdin-filename', name, ...args], options);
  return { status: result.status, bytes: result.stdout, text: String(result.stdout), said: String(result.stderr) };
}

test('gives what regen would write, and leaves the file alone', (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const saved = repo.read('Person.swift');
  const { status, text, said } = filter(repo, 'Person.swift', withEmail(saved));
  t.deepEqual([status, said, repo.read('Person.swift')], [0, '', saved]);
  repo.write('Person.swift', withEmail(saved));
  repo.flycode('regen');
  t.is(text, repo.read('Person.swift'));
  t.is(filter(repo, 'Person.swift', text).text, text);
});

test('a file that does not exist gets the superclasses and settings of its place', (t) => {
  const repo = generated(t, { 'Base.swift': BASE, 'App/.flycode.json': '{"case": "snake"}' });
  const { text } = filter(repo, 'App/New/Child.swift', CHILD + PERSON.replace('name', 'firstName'));
  t.regex(text, /super\.init\(id: id\)/);
  t.regex(text, /"first_name"/);
  t.false(repo.exists('App/New'));
});

test('the input stands in for the file on disk', (t) => {
  const repo = repository(t, { 'Both.swift': BASE + CHILD });
  const { text } = filter(repo, repo.at('Both.swift'), BASE.replace('id', 'key') + CHILD);
  t.regex(text, /super\.init\(key: key\)/);
});

test('keeps the byte-order mark, CRLF and a missing final newline', (t) => {
  const { text } = filter(folder(t), 'Person.swift', `\uFEFF${PERSON.trimEnd().replaceAll('\n', '\r\n')}`);
  t.regex(text, /^\uFEFFstruct[^]*fingerprint.*\r\n\}$/);
  t.notRegex(text, /[^\r]\n/);
});

test('a hand edit comes out as it went in, with status 1, unless forced', (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const edited = repo.read('Person.swift').replace('var dict', 'print(1)\n        var dict');
  const result = filter(repo, 'Person.swift', edited);
  t.like(result, { status: 1, text: edited });
  t.regex(result.said, /^Person\.swift:1: Person was edited by hand/);
  t.like(filter(repo, 'Person.swift', edited, '--force'), { status: 0, text: repo.read('Person.swift') });
});

test('warnings go to standard error, never into the source', (t) => {
  const repo = generated(t, { 'Person.swift': withEmail(PERSON) });
  const { status, text, said } = filter(repo, 'Person.swift', repo.read('Person.swift').replace(/.*var email.*\n/, ''));
  t.is(status, 0);
  t.regex(said, /warning.*Email/);
  t.notRegex(text, /email|warning/i);
});

for (const [label, input, files, complaint] of [
  ['a bad directive', PERSON.replace('String', 'String //! msecs'), {}, /Person\.swift:2:\d+: error.*msec/],
  ['half-typed code', PERSON.replace('}', ''), {}, /never closed/],
  ['Latin-1', Buffer.from(`// é\n${PERSON}`, 'latin1'), {}, /not valid UTF-8/],
  ['bad settings', PERSON, { '.flycode.json': '{"cas": 1}' }, /\.flycode\.json:1:/],
  ['a source over the limit', Buffer.alloc(21 * 2 ** 20, 'a'), {}, /limit of 20 MB/],
]) {
  test(`with ${label}, the input comes out byte for byte, with status 2`, (t) => {
    const { status, bytes, said } = filter(folder(t, files), 'Person.swift', input);
    t.is(status, 2);
    t.true(bytes.equals(Buffer.from(input)));
    t.regex(said, complaint);
  });
}

test('excluded files, dependencies and empty input pass through', (t) => {
  const project = repository(t, { '.flycode.json': '{"exclude": ["Old"]}' });
  for (const [name, text] of [
    ['Old/A.swift', PERSON],
    ['Pods/A.swift', PERSON],
    ['A.swift', ''],
  ])
    t.like(filter(project, name, text), { status: 0, text, said: '' }, name);
});

test('--all adopts a plain Codable type', (t) => {
  const [project, plain] = [folder(t), 'struct A: Codable {\n    let id: Int\n}\n'];
  t.is(filter(project, 'A.swift', plain).text, plain);
  t.regex(filter(project, 'A.swift', plain, '--all').text, /func encode\(to/);
});

test('takes no paths', (t) => {
  const { status, stderr } = folder(t).flycode('regen', '--stdin-filename', 'A.swift', 'B.swift');
  t.is(status, 2);
  t.regex(stderr, /takes no paths/);
});
