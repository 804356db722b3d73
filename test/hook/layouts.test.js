// The hook in repositories that are laid out, or named, in less usual ways.
import test from 'ava';
import fs from 'node:fs';
import { cli, folder } from '../helpers/cli.js';
import {
  assertBlocked,
  assertCommits,
  assigns,
  BASE,
  CHILD,
  fixing,
  generated,
  hooked,
  model,
  must,
  withCommits,
} from '../helpers/hook.js';

const flycodeIn = (repo, below, ...args) => repo.run(process.execPath, [cli, ...args], { cwd: repo.at(below) });

function linked(t, repo) {
  const other = folder(t);
  must(repo.git('worktree', 'add', other.dir, '-b', 'side'));
  return withCommits(t, other);
}

test('a linked work tree uses the same hook, on its own index', (t) => {
  const repo = hooked(t);
  const tree = linked(t, repo);
  tree.stageProperty('Person.swift');
  assertBlocked(t, tree, /Person is stale/);
  must(tree.flycode('hook', 'install', '--fix'));
  assertCommits(t, tree.commit('Person.swift'));
  t.regex(tree.committed('Person.swift'), assigns('email'));
  t.is(tree.status() + repo.status(), '');
});

test('a hook of a linked work tree may move to a subfolder before it calls flycode', (t) => {
  const repo = generated(t, { 'ios/Person.swift': model('Person') });
  const tree = linked(t, repo);
  repo.write('.git/hooks/pre-commit', '#!/bin/sh\ncd ios && "$CLI" regen --staged\n');
  fs.chmodSync(repo.at('.git/hooks/pre-commit'), 0o755);
  tree.stageProperty('ios/Person.swift');
  assertCommits(t, tree.gitWith({ CLI: cli }, 'commit', '-m', 'x'));
  t.regex(tree.committed('ios/Person.swift'), assigns('email'));
  t.is(tree.status(), '');
});

function withSubmodule(t, files) {
  const repo = hooked(t);
  must(repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', generated(t, files).dir, 'Kit.swift'));
  assertCommits(t, repo.commit());
  return [repo, withCommits(t, repo, 'Kit.swift')];
}

test('a submodule has a hook of its own, and its drift does not block the outer commit', (t) => {
  const [repo, kit] = withSubmodule(t, { 'Shop.swift': model('Shop') });
  must(flycodeIn(repo, 'Kit.swift', 'hook', 'install'));
  kit.stageProperty('Shop.swift');
  assertBlocked(t, kit, /^Shop\.swift:1: Shop is stale/m);
  kit.commitUnchecked();
  repo.write('Person.swift', `// A remark\n${repo.read('Person.swift')}`);
  assertCommits(t, repo.commit('-a'));
});

test('the hook and regen agree about a class whose superclass is in a submodule', (t) => {
  const [repo] = withSubmodule(t, { 'Base.swift': BASE });
  repo.write('Child.swift', CHILD);
  must(repo.flycode('regen'));
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  const tree = linked(t, repo);
  must(tree.git('-c', 'protocol.file.allow=always', 'submodule', 'update', '--init'));
  tree.addProperty('Child.swift');
  must(tree.flycode('regen'));
  assertCommits(t, tree.commit('-a'));
});

test('symbolic links named .swift are neither read nor rewritten', (t) => {
  const repo = fixing(t);
  fs.symlinkSync('Person.swift', repo.at('Link.swift'));
  fs.symlinkSync('struct X: NSCoding { //! generate what', repo.at('Dangling.swift'));
  repo.addProperty('Person.swift');
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  t.is(repo.committed('Link.swift'), 'Person.swift');
  t.true(fs.lstatSync(repo.at('Link.swift')).isSymbolicLink());
  t.is(repo.status(), '');
});

test('a staged file that has become a link on disk is not written through', (t) => {
  const repo = fixing(t);
  const elsewhere = folder(t, { 'Other.swift': model('Other') });
  repo.stageProperty('Person.swift');
  fs.rmSync(repo.at('Person.swift'));
  fs.symlinkSync(elsewhere.at('Other.swift'), repo.at('Person.swift'));
  assertCommits(t, repo.commit());
  t.is(elsewhere.read('Other.swift'), model('Other'));
});

for (const index of ['--no-sparse-index', '--sparse-index']) {
  test(`a sparse checkout (${index}): a subclass outside it is fixed, and stays outside`, (t) => {
    const repo = hooked(t, { 'In/Base.swift': BASE, 'Out/Child.swift': CHILD });
    must(repo.git('sparse-checkout', 'set', '--cone', index, 'In'));
    repo.stageProperty('In/Base.swift');
    assertBlocked(t, repo, /Out\/Child\.swift.*Child is stale/);
    must(repo.flycode('hook', 'install', '--fix'));
    assertCommits(t, repo.commit());
    t.regex(repo.committed('Out/Child.swift'), /email: email/);
    t.false(repo.exists('Out'));
    t.is(repo.status(), '');
  });
}

test('a sparse checkout: a superclass outside it is known, on disk too', (t) => {
  const repo = fixing(t, { 'Out/Base.swift': BASE, 'In/Child.swift': CHILD });
  must(repo.git('sparse-checkout', 'set', '--cone', 'In'));
  repo.stageProperty('In/Child.swift');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('In/Child.swift'), /super\.init\(id: id\)/);
  t.is(repo.status(), '');
});

test('a sparse partial clone fetches the blobs that it lacks in one go', (t) => {
  const others = Object.fromEntries([...'ABCDEF'].map((name) => [`Out/${name}.swift`, model(name)]));
  const origin = generated(t, { ...others, 'Out/Base.swift': BASE, 'Child.swift': CHILD });
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const repo = withCommits(t, folder(t));
  must(repo.git('clone', '--filter=blob:none', '--sparse', `file://${origin.dir}`, '.'));
  const packs = () => fs.readdirSync(repo.at('.git/objects/pack')).filter((name) => name.endsWith('.pack')).length;
  const before = packs();
  must(repo.flycode('hook', 'install'));
  repo.write('Child.swift', `// A remark\n${repo.read('Child.swift')}`);
  assertCommits(t, repo.commit('-a'));
  t.is(packs(), before + 1);
});

test('assume-unchanged survives a fix', (t) => {
  const repo = fixing(t);
  repo.stageProperty('Person.swift');
  repo.git('update-index', '--assume-unchanged', 'Person.swift');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.is(must(repo.git('ls-files', '-v')), 'h Person.swift\n');
});

test('core.autocrlf: the blob keeps LF and the file keeps CRLF', (t) => {
  const repo = hooked(t);
  repo.git('config', 'core.autocrlf', 'true');
  repo.addProperty('Person.swift');
  repo.replace('Person.swift', /\n/g, '\r\n');
  repo.git('add', '.');
  assertBlocked(t, repo, /Person is stale/);
  must(repo.flycode('hook', 'install', '--fix'));
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.notRegex(repo.committed('Person.swift'), /\r/);
  t.is(repo.read('Person.swift'), repo.committed('Person.swift').replaceAll('\n', '\r\n'));
  t.is(repo.status(), '');
});

test('a file that a filter encrypts does not block the commit', (t) => {
  const repo = hooked(t);
  repo.git('config', 'filter.secret.clean', 'gzip -n');
  repo.write('.gitattributes', 'Secrets.swift filter=secret\n');
  repo.write('Secrets.swift', 'enum Secrets { static let key = "none" }\n');
  repo.git('add', '.');
  assertCommits(t, repo.commit());
});

test('names with spaces, accents, $, brackets, quotes, a leading dash or a newline', (t) => {
  const names = ['a b', 'Café', '$(touch x) `y`', '[ab]', 'a', '*', '-n', '--all', 'a\nb', 'a\tb', `"q'\\`, ':!c'];
  const files = names.map((name) => `${name}.swift`);
  const repo = hooked(t, Object.fromEntries(files.map((file, index) => [file, model(`T${index}`)])));
  for (const file of files.filter((file) => file !== 'a.swift')) repo.stageProperty(file);
  repo.addProperty('a.swift');
  t.is(assertBlocked(t, repo, /Café\.swift/).output.match(/ is stale/g).length, files.length - 1);
  must(repo.flycode('hook', 'install', '--fix'));
  assertCommits(t, repo.commit());
  t.is(repo.status(), ' M a.swift\n');
  t.notRegex(repo.read('a.swift'), assigns('email'));
  t.is(repo.flycode('check').stdout.match(/ is stale/g).length, 1);
});

test('a repository whose own path is awkward', (t) => {
  const below = `it's $HOME "é" [1]`;
  const outer = folder(t, { [`${below}/Person.swift`]: model('Person') });
  const repo = withCommits(t, outer, below);
  repo.git('init');
  must(flycodeIn(outer, below, 'hook', 'install', '--fix'));
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('id'));
});

test('a repository with SHA-256 object names', (t) => {
  const repo = withCommits(t, folder(t, { 'Base.swift': BASE, 'Child.swift': CHILD }));
  must(repo.git('init', '--object-format=sha256'));
  must(repo.flycode('hook', 'install', '--fix'));
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  repo.stageProperty('Base.swift');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Child.swift'), /email: email/);
  t.is(repo.status(), '');
});

test('5,000 staged files', (t) => {
  const repo = hooked(t);
  for (let n = 0; n < 5000; n++) repo.write(`Sources/A folder with a long name/Model${n}.swift`, model(`Model${n}`));
  repo.git('add', '.');
  assertBlocked(t, repo, /Model0/);
  must(repo.flycode('hook', 'install', '--fix'));
  assertCommits(t, repo.commit('--quiet'));
  t.is(repo.status(), '');
  t.like(JSON.parse(must(repo.flycode('check', '--format', 'json'))), { types: 5001, findings: [] });
});
