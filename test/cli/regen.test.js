import test from 'ava';
import fs from 'node:fs';
import { replaceFile } from '#src/project/files';
import { Writer } from '#src/project/writer';
import { cli, folder, repository } from '../helpers/cli.js';
import { regen } from '../helpers/core.js';

const MODEL = 'struct Person: DictionaryConvertible {\n    let id: Int\n    var café: String? // ☕️\n}\n';
const PLAIN = 'struct Plain: Codable {\n    let id: Int\n}\n';
const findings = (project, ...args) =>
  JSON.parse(project.flycode('check', '--format', 'json', ...args).stdout).findings;
const files = (project, ...args) => findings(project, ...args).map(({ file }) => file);

test('check reports and writes nothing; regen mends; a second regen does not touch the file', (t) => {
  const project = folder(t, { 'Sources/Person.swift': MODEL, 'Sources/Plain.swift': PLAIN });
  const before = project.flycode('check');
  t.is(before.status, 1);
  t.regex(
    before.stdout,
    /^Sources\/Person.swift:1: Person is missing[^]*\nRun `flycode regen Sources\/Person.swift`.\n$/,
  );
  t.is(project.read('Sources/Person.swift'), MODEL);

  const run = project.flycode('regen');
  t.is(run.status, 0);
  t.regex(run.stdout, /needs the runtime.*\nLeft 1 plain Codable type.*--all.*\nRegenerated 1 type in 1 file.\n$/);
  t.is(project.read('Sources/Plain.swift'), PLAIN);
  t.deepEqual(JSON.parse(project.flycode('check', '--format', 'json').stdout), {
    version: 1,
    files: 2,
    types: 1,
    findings: [],
  });

  const { ino, mtimeMs } = fs.statSync(project.at('Sources/Person.swift'));
  project.flycode('runtime', 'Sources');
  t.notRegex(project.flycode('regen', '--refresh').stdout, /runtime/);
  t.like(fs.statSync(project.at('Sources/Person.swift')), { ino, mtimeMs });
});

test('--dry-run prints a diff that applies, and writes nothing', (t) => {
  const project = repository(t, { 'Person.swift': MODEL });
  const { stdout, status } = project.flycode('regen', '--dry-run');
  t.is(status, 1);
  t.is(project.read('Person.swift'), MODEL);
  t.is(project.run('git', ['apply'], { input: stdout }).status, 0);
  t.is(project.read('Person.swift'), regen(MODEL));
});

test('--all adopts plain Codable types, and --force discards hand edits', (t) => {
  const project = folder(t, { 'A.swift': PLAIN });
  project.flycode('regen', '--all');
  const generated = project.read('A.swift');
  project.replace('A.swift', 'forKey: .id)', 'forKey: .id) + 1');
  t.like(project.flycode('regen'), { status: 1 });
  t.regex(project.read('A.swift'), /\+ 1/);
  t.like(project.flycode('regen', '--force'), { status: 0 });
  t.is(project.read('A.swift'), generated);
});

const FORMS = {
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'a byte-order mark': (text) => `\uFEFF${text}`,
  tabs: (text) => text.replace(/(?<=^ *) {4}/gm, '\t'),
  'two spaces': (text) => text.replace(/(?<=^ *) {4}/gm, '  '),
  'no final newline': (text) => text.trimEnd(),
};

for (const [name, form] of Object.entries(FORMS)) {
  test(`a file with ${name} keeps its form`, (t) => {
    const project = folder(t, { 'A.swift': form(MODEL) });
    t.is(project.flycode('regen').status, 0);
    t.is(project.read('A.swift'), form(regen(MODEL)));
  });
}

test('a bad file is named and left alone, and does not stop the others', (t) => {
  const bad = {
    'Wide.swift': Buffer.from(`\uFEFF${MODEL}`, 'utf16le'),
    'Latin.swift': Buffer.from(MODEL, 'latin1'),
    'Huge.swift': Buffer.alloc(20 * 2 ** 20 + 1, ' '),
    'Typo.swift': Buffer.from(MODEL.replace('Int', 'Int //! ignor')),
  };
  const project = folder(t, { ...bad, 'Z.swift': MODEL });
  const { status, stdout } = project.flycode('regen');
  t.is(status, 2);
  for (const cause of [
    /Wide.swift:1:1: .*UTF-16/,
    /Latin.swift:3:12: .*UTF-8/,
    /Huge.swift.*20 MB/,
    /Typo.swift:2:21: .*`ignore`/,
  ])
    t.regex(stdout, cause);
  for (const [name, bytes] of Object.entries(bad)) t.true(fs.readFileSync(project.at(name)).equals(bytes));
  t.is(project.read('Z.swift'), regen(MODEL));
});

test('a file keeps its mode and its symbolic link, and is reported once', (t) => {
  const project = folder(t, { 'Shared/A.swift': MODEL, 'App/keep': '' });
  fs.chmodSync(project.at('Shared/A.swift'), 0o640);
  fs.symlinkSync('../Shared/A.swift', project.at('App/A.swift'));
  fs.symlinkSync('nowhere', project.at('App/Dangling.swift'));
  fs.symlinkSync('..', project.at('App/loop'));
  t.deepEqual(files(project), ['Shared/A.swift']);
  t.deepEqual(files(project, 'App'), ['Shared/A.swift']);
  t.is(project.flycode('regen', 'App/A.swift').status, 0);
  t.true(fs.lstatSync(project.at('App/A.swift')).isSymbolicLink());
  t.is(project.read('Shared/A.swift'), regen(MODEL));
  t.is(fs.statSync(project.at('Shared/A.swift')).mode & 0o777, 0o640);
});

test('a file that changed since it was read is not overwritten', (t) => {
  const project = folder(t, { 'A.swift': 'newer' });
  t.throws(() => replaceFile(project.at('A.swift'), 'older', 'generated'), { message: /changed while/ });
  t.is(project.read('A.swift'), 'newer');
  t.deepEqual(fs.readdirSync(project.dir), ['A.swift']);
});

test('many files are all written, and one that changed meanwhile is reported', async (t) => {
  const names = Array.from({ length: 80 }, (_, index) => `A${index}.swift`);
  const project = folder(t, Object.fromEntries(names.map((name) => [name, MODEL])));
  t.regex(project.flycode('regen').stdout, /Regenerated 80 types in 80 files/);
  t.deepEqual([...new Set(names.map(project.read))], [regen(MODEL)]);

  const writer = new Writer();
  project.write('A79.swift', 'newer');
  for (const name of names) writer.replace({ file: project.at(name), before: regen(MODEL), after: MODEL });
  t.like(await writer.finish(), [{ file: project.at('A79.swift') }]);
  t.deepEqual(['A78.swift', 'A79.swift'].map(project.read), [MODEL, 'newer']);
});

test('ignored, vendored and excluded files are skipped', (t) => {
  const skipped = [
    'Pods',
    'Carthage',
    '.build',
    'App/DerivedData',
    'node_modules',
    '.flycode/templates/model',
    'build',
    'Vendor/Deep',
    'App/Old',
  ];
  const project = repository(t, {
    ...Object.fromEntries(skipped.map((name) => [`${name}/A.swift`, MODEL])),
    '.gitignore': 'build/\n',
    '.flycode.json': '{ "exclude": ["Vendor/**", "Old", "*.generated.swift"] }',
    'App/B.generated.swift': MODEL,
    'App/Kept.swift': MODEL,
    'Gone.swift': MODEL,
  });
  project.git('add', '.');
  fs.rmSync(project.at('Gone.swift'));
  t.deepEqual(files(project), ['App/Kept.swift']);
  t.deepEqual(files(project, 'Pods/A.swift', 'Vendor'), []);
  t.deepEqual(files(project, 'build'), ['build/A.swift']);
});

test('a path narrows what is reported, not what is known', (t) => {
  const project = repository(t, {
    'Core/Base.swift': 'class Base: DictionaryConvertible {}\n',
    'App/-Sub $.swift': 'class Sub: Base { var a = 1 }\n',
  });
  t.deepEqual(files(project, 'App'), ['App/-Sub $.swift']);
  const inside = project.run(process.execPath, [cli, 'check', '--', '-Sub $.swift'], { cwd: project.at('App') });
  t.regex(inside.stdout, /^-Sub \$.swift:1: Sub[^]*Run `flycode regen '.\/-Sub \$.swift'`/);
});

test('a superclass that a sparse checkout leaves out is still known', (t) => {
  const repo = repository(t, {
    'Core/Base.swift': 'class Base: DictionaryConvertible {}\n',
    'App/Sub.swift': 'class Sub: Base { var a = 1 }\n',
  });
  repo.flycode('regen');
  for (const args of [
    ['add', '.'],
    ['commit', '-m', 'Models'],
    ['sparse-checkout', 'set', 'App'],
  ])
    repo.git(...args);
  t.false(repo.exists('Core/Base.swift'));
  repo.replace('App/Sub.swift', 'var a = 1', 'var b = 1');
  t.is(repo.flycode('regen').status, 0);
  t.regex(repo.read('App/Sub.swift'), /b = v[^]*super.init\(dictionary: dict\)/);
  t.false(repo.exists('Core/Base.swift'));
});

test('mistakes on the command line end in status 2, with no stack', (t) => {
  const project = folder(t, { 'notes.txt': '' });
  for (const args of [
    [],
    ['regn'],
    ['check', '--formt', 'json'],
    ['check', '--format', 'xml'],
    ['check', 'Nope.swift'],
    ['regen', 'notes.txt'],
  ]) {
    const { status, stderr } = project.flycode(...args);
    t.is(status, 2, args.join(' '));
    t.regex(stderr, /^flycode: /);
    t.notRegex(stderr, /\n +at /);
  }
});

test('every command has an example in its help', (t) => {
  const project = folder(t);
  const commands = [...project.flycode('--help').stdout.matchAll(/^ {2}flycode (\w+)/gm)].map(([, name]) => [name]);
  t.true(commands.length > 6);
  for (const command of [...commands, ['hook', 'install'], ['hook', 'uninstall']]) {
    t.regex(project.flycode(...command, '--help').stdout, /Examples:\n.*flycode /, command.join(' '));
  }
});
