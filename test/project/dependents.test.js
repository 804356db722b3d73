// Which unstaged files a commit answers for, and that the cache has no say in it.
import test from 'ava';
import fs from 'node:fs';
import { checkIndex } from '#src/hook/check-index';
import { compare } from '#src/project/changes';
import { stagedChanges } from '#src/git/changes';
import { Key } from '#src/model/lookup-keys';
import { reportOf } from '#src/project/check';
import { env, folder, repository } from '../helpers/cli.js';
import { BASE, CHILD, generated, model, must } from '../helpers/hook.js';

// These tests check the index in this process, which must not see the variables of a hook that runs them.
for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
Object.assign(process.env, env);

/** Stages everything, and gives the types that are reported: the same with the cache, twice, and without it. */
async function reported(t, repo) {
  must(repo.git('add', '--all'));
  const check = async (cache) => reportOf(await checkIndex({ top: repo.dir, cache }));
  const report = await check(false);
  t.deepEqual(await check(true), report);
  t.deepEqual(await check(true), report);
  return report.findings.map(({ type }) => type);
}

async function warm(t, files) {
  const repo = generated(t, files);
  await checkIndex({ top: repo.dir, cache: true, warms: true });
  return repo;
}

const holder = (type) => `struct Job {\n    //! generate init\n    var done: ${type}\n}\n`;
const PLAIN = 'struct Tag {\n    var name: String\n}\n';

const cases = {
  'a superclass behind two typealiases': {
    files: {
      'Base.swift': BASE,
      'Names.swift': 'typealias Root = Base\n',
      'More.swift': 'typealias Parent = Root\n',
      'Child.swift': CHILD.replace('Base', 'Parent'),
    },
    change: { 'Names.swift': 'typealias Root = NSObject\n' },
    types: ['Child'],
  },
  'a new extension that adopts a protocol': {
    files: { 'Tag.swift': PLAIN },
    change: { 'Cast.swift': 'extension Tag: DictionaryConvertible {}\n' },
    types: ['Tag'],
  },
  'a protocol that comes to refine another': {
    files: { 'Tag.swift': PLAIN.replace('Tag', 'Tag: Stored'), 'Stored.swift': 'protocol Stored {}\n' },
    change: { 'Stored.swift': 'protocol Stored: DictionaryConvertible {}\n' },
    types: ['Tag'],
  },
  "a parameter's type that becomes a closure": {
    files: { 'Job.swift': holder('Done'), 'Done.swift': 'typealias Done = Int\n' },
    change: { 'Done.swift': 'typealias Done = () -> Void\n' },
    types: ['Job'],
  },
  "the same in a superclass's initializer": {
    files: { 'Base.swift': BASE.replace('Int', 'Done'), 'Child.swift': CHILD, 'Done.swift': 'typealias Done = Int\n' },
    change: { 'Done.swift': 'typealias Done = () -> Void\n' },
    types: ['Base', 'Child'],
  },
  'a name that an extension comes to declare inside the type': {
    files: { 'Job.swift': holder('Done') },
    change: { 'Done.swift': 'extension Job {\n    typealias Done = () -> Void\n}\n' },
    types: ['Job'],
  },
  'a nearer superclass of the same name': {
    files: { 'Kit/Base.swift': BASE, 'App/Child.swift': CHILD },
    change: { 'App/Base.swift': 'class Base {}\n' },
    types: ['Child'],
  },
  'settings that adopt every Codable type': {
    files: { 'Tag.swift': PLAIN.replace('Tag', 'Tag: Codable') },
    change: { '.flycode.json': '{"codable": {"adopt": "all"}}' },
    types: ['Tag'],
  },
  'a subclass that goes, where every Codable type without one is adopted': {
    files: {
      '.flycode.json': '{"codable": {"adopt": "all"}}',
      'Pet.swift': 'class Pet: Codable {\n    var name: String\n}\n',
      'Dog.swift': 'class Dog: Pet {}\n',
    },
    change: { 'Dog.swift': '\n' },
    types: ['Pet'],
  },
};

for (const [title, { files, change, types }] of Object.entries(cases)) {
  test.serial(`reported: ${title}`, async (t) => {
    const repo = await warm(t, files);
    for (const [name, text] of Object.entries(change)) repo.write(name, text);
    t.deepEqual(await reported(t, repo), types);
  });
}

test.serial('old drift is not reported for naming a staged type, or for sharing its name', async (t) => {
  const repo = await warm(t, {
    'Job.swift': holder('Tag'),
    'Tag.swift': PLAIN,
    'App/Base.swift': BASE,
    'App/Child.swift': CHILD,
    'Kit/Base.swift': 'class Base {}\n',
    'App/.flycode.json': '{}',
  });
  repo.addProperty('Job.swift');
  repo.addProperty('App/Child.swift');
  repo.commitUnchecked();
  repo.addProperty('Tag.swift');
  repo.write('Kit/Base.swift', 'class Base { var id = 0 }\n');
  t.deepEqual(await reported(t, repo), []);
  repo.write('.flycode.json', '{}');
  t.deepEqual(await reported(t, repo), ['Job'], 'nearer settings hide the new ones');
  repo.write('App/Base.swift', `// A remark\n${repo.read('App/Base.swift')}`);
  t.deepEqual(await reported(t, repo), ['Child', 'Job'], 'a subclass is built on its superclass');
});

test.serial('the cache follows commits that the hook never saw', async (t) => {
  const repo = await warm(t, { 'Base.swift': BASE, 'Child.swift': CHILD.replace('Base', 'Mid') });
  repo.write('Mid.swift', 'class Mid: Base {}\n');
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  repo.write('Other.swift', PLAIN);
  t.deepEqual(await reported(t, repo), []);
  repo.addProperty('Base.swift');
  t.deepEqual(await reported(t, repo), ['Base', 'Child']);
});

test.serial('a superclass behind a link that leaves the repository is known, as it is to regen', async (t) => {
  const repo = generated(t);
  fs.symlinkSync(folder(t, { 'Base.swift': BASE }).at('Base.swift'), repo.at('Base.swift'));
  repo.write('Child.swift', CHILD);
  must(repo.flycode('regen'));
  t.regex(repo.read('Child.swift'), /super\.init\(id: id\)/);
  t.deepEqual(await reported(t, repo), []);
});

test.serial('settings above the repository count, as they do for regen', async (t) => {
  const outer = folder(t, { '.flycode.json': '{"case": "snake"}' });
  const inner = repository(t, { 'Tag.swift': 'struct Tag: DictionaryConvertible {\n    var firstName: String\n}\n' });
  fs.cpSync(inner.dir, outer.at('app'), { recursive: true });
  const repo = { dir: outer.at('app'), git: (...args) => outer.git('-C', 'app', ...args) };
  must(outer.flycode('regen', 'app'));
  t.deepEqual(await reported(t, repo), []);
  outer.write('.flycode.json', '{}');
  t.deepEqual(await reported(t, repo), ['Tag']);
});

test.serial('a staged file that is not UTF-8 is an error, and the others are still checked', async (t) => {
  const repo = repository(t, { 'A.swift': Buffer.from('\uFEFFstruct A {}', 'utf16le'), 'B.swift': model('B') });
  t.deepEqual(await reported(t, repo), [null, 'B']);
});

test.serial('a project is seen before and after its staged changes, with no file on disk', async (t) => {
  const repo = await warm(t, { 'Base.swift': BASE, 'Child.swift': CHILD, 'Tag.swift': PLAIN });
  const committed = repo.read('Base.swift');
  repo.stageProperty('Base.swift');
  must(repo.git('mv', 'Tag.swift', 'Label.swift'));
  for (const name of ['Base.swift', 'Child.swift', 'Label.swift']) fs.rmSync(repo.at(name));
  const { project } = await checkIndex({ top: repo.dir, cache: true });
  const { before, after } = compare(project, stagedChanges(repo.dir));
  t.is(before.file('Base.swift').text, committed);
  t.is(after.file('Base.swift').text, repo.staged('Base.swift'));
  t.is(before.file('Child.swift').text, repo.staged('Child.swift'));
  t.deepEqual(
    [before, after].map((files) => files.pathsWith(Key.declares('Tag'))),
    [['Tag.swift'], ['Label.swift']],
  );
});
