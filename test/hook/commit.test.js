// The hook that only checks, under each way of making a commit.
import test from 'ava';
import fs from 'node:fs';
import { repository } from '../helpers/cli.js';
import { assertBlocked, assertCommits, BASE, CHILD, hooked, model, must, withCommits } from '../helpers/hook.js';

const STALE = /Person\.swift:1: Person is stale.*`email`/;
const two = { 'Person.swift': model('Person'), 'Shop.swift': model('Shop') };
const family = { 'Base.swift': BASE, 'Child.swift': CHILD };

test('a stale model blocks the commit, and the command in the message unblocks it', (t) => {
  const repo = hooked(t);
  repo.stageProperty('Person.swift');
  t.regex(assertBlocked(t, repo, STALE).output, /`flycode regen --staged`/);
  must(repo.flycode('regen', '--staged'));
  t.is(assertCommits(t, repo.commit('--quiet')).output, '');
  t.is(repo.status(), '');
});

test('stale in the index only: blocked', (t) => {
  const repo = hooked(t);
  repo.stageProperty('Person.swift');
  must(repo.flycode('regen'));
  assertBlocked(t, repo, STALE);
});

test('stale on disk only: committed, and the unstaged part stays', (t) => {
  const repo = hooked(t);
  repo.stageProperty('Person.swift');
  must(repo.flycode('regen', '--staged'));
  repo.addProperty('Person.swift', 'later');
  const onDisk = repo.read('Person.swift');
  assertCommits(t, repo.commit());
  t.is(repo.read('Person.swift'), onDisk);
  t.notRegex(repo.committed('Person.swift'), /later/);
});

test('drift in a file that the commit does not touch does not block it', (t) => {
  const repo = hooked(t, two);
  repo.addProperty('Person.swift');
  repo.commitUnchecked();
  repo.write('Shop.swift', `// A remark\n${repo.read('Shop.swift')}`);
  assertCommits(t, repo.commit('--all'));
});

test('commit -a: blocked, with a remedy that does not need the index', (t) => {
  const repo = hooked(t);
  repo.addProperty('Person.swift');
  t.regex(assertBlocked(t, repo, STALE, () => repo.commit('-a')).output, /`flycode regen Person\.swift`/);
});

test('commit <path> judges that path, and not what else is staged', (t) => {
  const repo = hooked(t, two);
  repo.addProperty('Person.swift');
  assertBlocked(t, repo, STALE, () => repo.commit('Person.swift'));
  repo.git('add', 'Person.swift');
  repo.write('Shop.swift', `// A remark\n${repo.read('Shop.swift')}`);
  assertCommits(t, repo.commit('Shop.swift'));
  t.is(repo.status(), 'M  Person.swift\n');
});

for (const args of [
  ['commit', '--amend', '--no-edit'],
  ['-c', 'core.editor=true', '-c', 'diff.renames=copies', '-c', 'color.ui=always', 'commit', '-m', 'x'],
  ['--literal-pathspecs', 'commit', '-m', 'x'],
  ['--glob-pathspecs', 'commit', '-m', 'x'],
  ['--noglob-pathspecs', 'commit', '-m', 'x'],
  ['-C', 'Sources', '-c', 'diff.relative=true', 'commit', '-m', 'x'],
  ['--git-dir=.git', '--work-tree=.', 'commit', '-m', 'x'],
]) {
  test(`git ${args.join(' ')}`, (t) => {
    const repo = hooked(t, { 'Sources/Person.swift': model('Person') });
    repo.stageProperty('Sources/Person.swift');
    assertBlocked(t, repo, STALE, () => repo.git(...args));
    must(repo.flycode('hook', 'install', '--fix'));
    assertCommits(t, repo.git(...args));
    t.regex(repo.committed('Sources/Person.swift'), /self\.email/);
    t.is(repo.status(), '');
  });
}

test('a commit from a subfolder is judged whole, and the remedy says where to run it', (t) => {
  const repo = hooked(t, { 'App/Person.swift': model('Person'), 'Kit/Shop.swift': model('Shop') });
  repo.stageProperty('App/Person.swift');
  assertBlocked(t, repo, /--staged` at the top/, () => repo.git('-C', 'Kit', 'commit', '-m', 'x'));
});

test('the first commit', (t) => {
  const repo = withCommits(t, repository(t, { 'Person.swift': model('Person') }));
  must(repo.flycode('hook', 'install'));
  repo.git('add', '.');
  assertBlocked(t, repo, /Person\.swift:1: Person/);
  must(repo.flycode('regen', '--staged'));
  assertCommits(t, repo.commit());
});

test('the commit that ends a merge, where each side was fresh by itself', (t) => {
  const repo = hooked(t, { 'Base.swift': BASE });
  repo.git('switch', '-c', 'side');
  repo.addProperty('Base.swift');
  must(repo.flycode('regen'));
  assertCommits(t, repo.commit('-a'));
  repo.git('switch', 'main');
  repo.write('Child.swift', CHILD);
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  must(repo.git('merge', '--no-commit', 'side'));
  assertBlocked(t, repo, /Child is stale/);
  must(repo.flycode('regen', '--staged'));
  assertCommits(t, repo.commit());
  must(repo.git('rev-parse', 'HEAD^2'));
  must(repo.flycode('check'));
});

test('renames: a fresh file passes, a stale one is reported under its new name', (t) => {
  const repo = hooked(t);
  repo.git('mv', 'Person.swift', 'Moved.swift');
  assertCommits(t, repo.commit());
  repo.git('mv', 'Moved.swift', 'Person.swift');
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, STALE);
});

test('deletions: a model may go, but not from under its subclass', (t) => {
  const repo = hooked(t, { ...family, ...two });
  repo.git('rm', 'Person.swift');
  assertCommits(t, repo.commit());
  repo.git('rm', '--cached', 'Base.swift');
  assertBlocked(t, repo, /Child\.swift:\d+/);
});

test('add -N: a file and settings that are only announced are not part of the commit', (t) => {
  const repo = hooked(t);
  repo.write('New.swift', model('New'));
  repo.write('.flycode.json', '{}');
  repo.git('add', '-N', 'New.swift', '.flycode.json');
  repo.write('Person.swift', `// A remark\n${repo.read('Person.swift')}`);
  repo.git('add', 'Person.swift');
  assertCommits(t, repo.commit());
  t.is(repo.status(), ' A .flycode.json\n A New.swift\n');
  assertBlocked(t, repo, /New\.swift:1/, () => repo.commit('-a'));
});

test('a staged superclass makes subclasses in other files stale, at any depth', (t) => {
  const leaf = 'class Leaf: Child {\n    //! generate init\n    var size: Int\n}\n';
  const repo = hooked(t, { ...family, 'Deep/Leaf.swift': leaf });
  repo.addProperty('Base.swift');
  must(repo.flycode('regen'));
  repo.git('add', 'Base.swift');
  assertBlocked(t, repo, /Child is stale[^]*Leaf is stale/);
  assertCommits(t, repo.commit('-a'));
});

test('a superclass that is changed on disk only is not seen', (t) => {
  const repo = hooked(t, family);
  repo.addProperty('Base.swift');
  repo.write('Child.swift', `// A remark\n${repo.read('Child.swift')}`);
  repo.git('add', 'Child.swift');
  assertCommits(t, repo.commit());
});

const cast = (name) => `struct ${name}: DictionaryConvertible {\n    var firstName: String\n}\n`;

test('staged settings count for the files below them, and unstaged ones do not', (t) => {
  const repo = hooked(t, { 'App/Person.swift': cast('Person'), 'Kit/Shop.swift': cast('Shop') });
  repo.write('App/.flycode.json', '{"case": "snake"}');
  repo.write('App/Person.swift', `// A remark\n${repo.read('App/Person.swift')}`);
  assertCommits(t, repo.commit('-a'));
  repo.git('add', 'App/.flycode.json');
  fs.rmSync(repo.at('App/.flycode.json'));
  t.notRegex(assertBlocked(t, repo, /Person is stale/).output, /Shop/);
});

test('removing settings is a change of settings', (t) => {
  const repo = hooked(t, { 'Person.swift': cast('Person'), '.flycode.json': '{"case": "snake"}' });
  repo.git('rm', '.flycode.json');
  assertBlocked(t, repo, /Person is stale/);
});

test('bad staged settings block the commit, with their place', (t) => {
  const repo = hooked(t);
  repo.write('.flycode.json', '{"exlude": []}');
  repo.git('add', '.');
  assertBlocked(t, repo, /\.flycode\.json.*exclude/);
});

test('empty staged settings are an error, as they are on disk', (t) => {
  const repo = hooked(t);
  repo.write('Empty/.flycode.json', '');
  repo.git('add', '.');
  assertBlocked(t, repo, /Empty\/\.flycode\.json:1.*not valid JSON/);
});

test('excluded files and Pods are not judged', (t) => {
  const repo = hooked(t);
  repo.write('.flycode.json', '{"exclude": ["Vendor/**"]}');
  repo.write('Vendor/A.swift', model('A'));
  repo.write('Pods/Kit/B.swift', model('B'));
  repo.write('Pods/Kit/.flycode.json', '{');
  repo.git('add', '.');
  assertCommits(t, repo.commit());
});

test('a hand edit blocks the commit', (t) => {
  const repo = hooked(t);
  repo.replace('Person.swift', 'self.id = id', 'self.id = id + 1');
  assertBlocked(t, repo, /--force/, () => repo.commit('-a'));
});

test('a cache that is warm, damaged or absent gives the same report', (t) => {
  const repo = hooked(t, family);
  repo.stageProperty('Base.swift');
  const { output } = assertBlocked(t, repo, /Child is stale/);
  t.is(repo.commit().output, output);
  const caches = fs.readdirSync(repo.at('.git/flycode')).filter((name) => name !== 'hook-paths');
  t.not(caches.length, 0);
  const rewrite = (change) => (file) => fs.writeFileSync(file, change(fs.readFileSync(file, 'latin1')), 'latin1');
  const remove = (file) => fs.rmSync(file, { force: true });
  const block = (file) => [remove(file), fs.mkdirSync(file)];
  const [cut, alter] = [(text) => text.slice(0, text.length / 2), (text) => text.replace(/Base|type/g, 'Bass')];
  for (const damage of [rewrite(cut), rewrite(alter), remove, block]) {
    for (const name of caches) damage(repo.at(`.git/flycode/${name}`));
    t.is(repo.commit().output, output);
  }
  t.is(repo.flycode('check', '--staged', '--no-cache').stdout, repo.flycode('check', '--staged').stdout);
});
