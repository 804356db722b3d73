// The hook with --fix, and `regen --staged`. No byte of staged or unstaged work may be lost.
import test from 'ava';
import fs from 'node:fs';
import { env, repository } from '../helpers/cli.js';
import {
  assertBlocked,
  assertCommits,
  assigns,
  BASE,
  CHILD,
  fixing,
  generated,
  model,
  must,
  withCommits,
  writeProgram,
} from '../helpers/hook.js';

const two = { 'Person.swift': model('Person'), 'Shop.swift': model('Shop') };

test('the fix is in the commit and on disk, and the mode is kept', (t) => {
  const repo = fixing(t);
  fs.chmodSync(repo.at('Person.swift'), 0o755);
  repo.stageProperty('Person.swift');
  t.regex(assertCommits(t, repo.commit()).output, /Person\.swift/);
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.regex(must(repo.git('ls-tree', 'HEAD')), /^100755/);
  t.is(repo.status(), '');
});

test('unstaged hunks stay unstaged, and get generated code of their own', (t) => {
  const repo = fixing(t);
  repo.stageProperty('Person.swift');
  repo.addProperty('Person.swift', 'later');
  repo.write('Person.swift', `${repo.read('Person.swift')}// Unfinished\n`);
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.notRegex(repo.committed('Person.swift'), /later|Unfinished/);
  for (const text of [assigns('email'), assigns('later'), /Unfinished\n$/]) t.regex(repo.read('Person.swift'), text);
  t.is(repo.status(), ' M Person.swift\n');
});

test('a file that is stale on disk only is left as it is', (t) => {
  const repo = fixing(t);
  repo.write('Person.swift', `// A remark\n${repo.read('Person.swift')}`);
  repo.git('add', '.');
  repo.addProperty('Person.swift');
  const onDisk = repo.read('Person.swift');
  assertCommits(t, repo.commit());
  t.is(repo.read('Person.swift'), onDisk);
});

for (const [what, from, to] of [
  ['a hand edit', 'self.id = id', 'self.id = id + 1'],
  ['half a declaration', 'var id: Int', 'var id: Int\n    var half:'],
]) {
  test(`${what} on disk is left alone, while the staged file is fixed`, (t) => {
    const repo = fixing(t);
    repo.stageProperty('Person.swift');
    repo.replace('Person.swift', from, to);
    const onDisk = repo.read('Person.swift');
    t.regex(assertCommits(t, repo.commit()).output, /on disk/);
    t.regex(repo.committed('Person.swift'), assigns('email'));
    t.is(repo.read('Person.swift'), onDisk);
  });
}

test('a staged file that is gone from the disk is fixed, and not brought back', (t) => {
  const repo = fixing(t);
  repo.stageProperty('Person.swift');
  fs.rmSync(repo.at('Person.swift'));
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.false(repo.exists('Person.swift'));
});

test('a staged hand edit is never overwritten', (t) => {
  const repo = fixing(t);
  repo.replace('Person.swift', 'self.id = id', 'self.id = id + 1');
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, /--force/);
});

for (const args of [['-a'], ['Person.swift'], ['--include', 'Person.swift'], ['--amend', '-a']]) {
  test(`commit ${args.join(' ')}: the fix reaches the commit, the real index and the disk`, (t) => {
    const repo = fixing(t);
    repo.addProperty('Person.swift');
    assertCommits(t, repo.commit(...args));
    t.regex(repo.committed('Person.swift'), assigns('email'));
    t.is(repo.status(), '');
  });
}

test('commit <path> leaves other staged work staged and untouched', (t) => {
  const repo = fixing(t, two);
  repo.stageProperty('Shop.swift');
  const staged = repo.staged('Shop.swift');
  repo.addProperty('Person.swift');
  assertCommits(t, repo.commit('Person.swift'));
  t.is(repo.staged('Shop.swift'), staged);
  t.is(repo.status(), 'M  Shop.swift\n');
});

test('commit <path> of a superclass: the three versions of its subclass are each fixed by themselves', (t) => {
  const repo = fixing(t, { 'Base.swift': BASE, 'Child.swift': CHILD });
  repo.stageProperty('Child.swift', 'staged');
  repo.addProperty('Child.swift', 'unstaged');
  repo.addProperty('Base.swift');
  assertCommits(t, repo.commit('Base.swift'));
  const versions = [repo.committed('Child.swift'), repo.staged('Child.swift'), repo.read('Child.swift')];
  const has = (pattern) => versions.map((text) => pattern.test(text));
  t.deepEqual(has(/email: email/), [true, true, true]);
  t.deepEqual(has(assigns('staged')), [false, true, true]);
  t.deepEqual(has(/unstaged/), [false, false, true]);
});

test('the first commit is fixed', (t) => {
  const repo = withCommits(t, repository(t, two));
  must(repo.flycode('hook', 'install', '--fix'));
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Shop.swift'), assigns('id'));
  t.is(repo.status(), '');
});

/** Variables under which `action` runs each time that the hook calls `git <subcommand>`, before git itself. */
function intercepting(repo, subcommand, action) {
  const git = must(repo.run('sh', ['-c', 'command -v git'])).trim();
  const script = `#!/bin/sh\ngit() { "$REAL_GIT" "$@"; }\nif [ "$1" = ${subcommand} ]; then ${action}; fi\ngit "$@"\n`;
  // Git puts this folder first on a hook's PATH.
  writeProgram(repo.bin, 'core/git', script);
  return { GIT_EXEC_PATH: repo.bin.at('core'), REAL_GIT: git, PATH: `${repo.bin.dir}:${env.PATH}` };
}

test('a held index.lock fails the commit before any file is written', (t) => {
  const repo = fixing(t);
  repo.stageProperty('Person.swift');
  const variables = intercepting(repo, 'fast-import', ': > .git/index.lock');
  assertBlocked(t, repo, /index\.lock/, () => repo.gitWith(variables, 'commit', '-m', 'x'));
  t.true(repo.exists('.git/index.lock'), 'the lock belongs to someone else');
  t.is(repo.flycode('regen', '--staged').status, 2);
  t.is(repo.flycode('check', '--staged').status, 1);
  fs.rmSync(repo.at('.git/index.lock'));
  assertCommits(t, repo.commit());
});

test('work that is staged while the hook runs is not overwritten', (t) => {
  const repo = fixing(t);
  repo.stageProperty('Person.swift');
  const variables = intercepting(repo, 'fast-import', 'echo "// Just now" >> Person.swift; git add Person.swift');
  t.not(repo.gitWith(variables, 'commit', '-m', 'x').status, 0);
  t.regex(repo.staged('Person.swift'), /Just now/);
  t.regex(repo.read('Person.swift'), /Just now/);
});

for (const [moment, subcommand, first] of [
  ['before the blobs are stored', 'fast-import', ':'],
  ['before the index is written', 'update-index', ':'],
  ['between the index and the disk', 'update-index', 'git "$@"'],
]) {
  test(`a kill ${moment} loses nothing, and the next commit works`, (t) => {
    const repo = fixing(t, two);
    for (const name of Object.keys(two)) repo.stageProperty(name);
    repo.addProperty('Person.swift', 'later');
    const onDisk = repo.read('Person.swift');
    const variables = intercepting(repo, subcommand, `${first}; kill -9 $PPID; exit 1`);
    t.not(repo.gitWith(variables, 'commit', '-m', 'x').status, 0);
    t.is(repo.read('Person.swift'), onDisk);
    const isFixed = Object.keys(two).map((name) => assigns('email').test(repo.staged(name)));
    t.deepEqual(isFixed, [first !== ':', first !== ':']);

    assertCommits(t, repo.commit());
    t.regex(repo.committed('Person.swift'), assigns('email'));
    t.notRegex(repo.committed('Person.swift'), /later/);
    t.regex(repo.read('Person.swift'), /var later/);
    t.notRegex(repo.status(), /\?\?/);
  });
}

test('regen --staged takes paths, --dry-run and --force', (t) => {
  const repo = generated(t, { 'App/Person.swift': model('Person'), 'Kit/Shop.swift': model('Shop') });
  repo.stageProperty('App/Person.swift');
  repo.replace('Kit/Shop.swift', 'self.id = id', 'self.id = id + 1');
  repo.stageProperty('Kit/Shop.swift');
  const before = repo.snapshot();
  t.regex(repo.flycode('regen', '--staged', '--dry-run').stdout, /^\+.*self\.email = email/m);
  t.is(repo.snapshot(), before);
  must(repo.flycode('regen', '--staged', 'App'));
  t.is(repo.flycode('regen', '--staged').status, 1);
  t.regex(repo.staged('Kit/Shop.swift'), /id \+ 1/);
  must(repo.flycode('regen', '--staged', '--force'));
  t.is(repo.status(), 'M  App/Person.swift\nM  Kit/Shop.swift\n');
  must(repo.flycode('check'));
});

test('a fix that undoes all that was staged makes no empty commit', (t) => {
  const repo = fixing(t);
  const head = must(repo.git('rev-parse', 'HEAD'));
  repo.write('Person.swift', model('Person'));
  const { status, output } = repo.commit('--all');
  t.is(status, 1);
  t.regex(output, /nothing to commit/);
  t.is(must(repo.git('rev-parse', 'HEAD')), head);
  t.is(repo.status(), '');
});
