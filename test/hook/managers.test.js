// The hook under husky, pre-commit and lefthook, each the real program.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../helpers/cli.js';
import {
  assertBlocked,
  assertCommits,
  assigns,
  BASE,
  CHILD,
  divergeCleanly,
  generated,
  must,
} from '../helpers/hook.js';
import { managed, npmManagerTest } from '../helpers/hook-managers.js';
import { testWith } from '../helpers/tools.js';

const STALE = /Person is stale.*`email`/;
const preCommitTest = testWith('pre-commit');

const husky = (repo, ...args) =>
  must(repo.run(process.execPath, [path.join(root, 'node_modules/husky/bin.js'), ...args]));

test('husky: the call joins .husky/pre-commit, which still runs, and leaves it again', (t) => {
  const repo = generated(t);
  husky(repo);
  const own = 'echo the old commands\nexit 0';
  repo.write('.husky/pre-commit', own);
  must(repo.flycode('hook', 'install'));
  husky(repo);
  t.is(must(repo.git('config', 'core.hooksPath')), '.husky/_\n');
  t.false(repo.exists('.git/hooks/pre-commit'));
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, STALE);
  must(repo.flycode('hook', 'install', '--fix'));
  t.regex(assertCommits(t, repo.commit()).output, /the old commands/);
  t.regex(repo.committed('Person.swift'), assigns('email'));
  must(repo.flycode('hook', 'uninstall'));
  t.is(repo.read('.husky/pre-commit'), own);
  t.deepEqual(fs.readdirSync(repo.at('.husky')), ['_', 'pre-commit']);
});

test("husky in a subfolder: a teammate who has only run npm install gets that folder's flycode", (t) => {
  const repo = generated(t);
  husky(repo, 'tools/.husky');
  must(repo.flycode('hook', 'install'));
  fs.rmSync(repo.at('.git/flycode'), { recursive: true });
  fs.mkdirSync(repo.at('tools/node_modules'));
  fs.symlinkSync(root, repo.at('tools/node_modules/flycode'));
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, STALE);
});

test('husky that is not set up yet: commits are guarded before it is, and after', (t) => {
  const repo = generated(t);
  repo.write('.husky/pre-commit', 'true\n');
  must(repo.flycode('hook', 'install'));
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, STALE);
  husky(repo);
  assertBlocked(t, repo, STALE);
  must(repo.flycode('hook', 'uninstall'));
  t.false(repo.exists('.git/hooks/pre-commit'));
});

/** Asks `hook install` for the lines, asserts that it wrote nothing, and commits them as the manager's settings. */
function follow(t, repo, file, ...flags) {
  repo.write(file, '');
  const advice = must(repo.flycode('hook', 'install', ...flags));
  t.true(advice.includes(`Add to ${file}`));
  t.false(repo.exists('.git/hooks/pre-commit') || repo.exists('.git/hooks/flycode.sh'));
  const lines = advice.split('\n\n')[1];
  repo.write(file, `${lines}\n`);
  repo.commitUnchecked();
  t.regex(must(repo.flycode('hook', 'install')), /already runs flycode/);
  return lines;
}

test('the lines that are printed for pre-commit and lefthook are those of the manual', (t) => {
  const manual = fs.readFileSync(path.join(root, 'docs/hooks-and-ci.md'), 'utf8');
  for (const file of ['.pre-commit-config.yaml', 'lefthook.yml'])
    t.true(manual.includes(follow(t, generated(t), file)));
});

for (const [manager, file, managerTest] of [
  ['pre-commit', '.pre-commit-config.yaml', preCommitTest],
  ['lefthook', 'lefthook.yml', npmManagerTest],
]) {
  managerTest(`${manager}: the printed lines block stale code, and a deleted superclass`, (t) => {
    const { repo, run, commit } = managed(t, { 'Base.swift': BASE, 'Child.swift': CHILD });
    follow(t, repo, file);
    must(run(manager, 'install'));
    repo.stageProperty('Child.swift');
    repo.addProperty('Child.swift', 'later');
    assertBlocked(t, repo, /Child is stale/, commit);
    must(repo.flycode('regen', '--staged'));
    assertCommits(t, commit());
    t.regex(repo.read('Child.swift'), /later/);
    repo.git('rm', 'Base.swift');
    assertBlocked(t, repo, /Child\.swift:\d+/, commit);
  });

  managerTest(`${manager}: the printed lines stop a clean merge that makes code stale`, (t) => {
    const { repo, run } = managed(t, { 'Base.swift': BASE });
    follow(t, repo, file);
    divergeCleanly(repo);
    must(run(manager, 'install'));
    const { status, output } = run('git', 'merge', '--no-edit', 'other');
    t.is(status, 1);
    t.regex(output, /Child is stale/);
  });

  test(`${manager}: --fix says that it changes nothing where the settings already run flycode`, (t) => {
    const repo = generated(t);
    follow(t, repo, file);
    t.regex(must(repo.flycode('hook', 'install', '--fix')), /--fix changed nothing[^]*(run --fix|flycode regen)/);
  });

  managerTest(`${manager}: the index is not fixed while unstaged work is set aside`, (t) => {
    const { repo, run, commit } = managed(t);
    repo.write(file, follow(t, repo, file).replace('hook run', 'hook run --fix'));
    repo.commitUnchecked();
    must(run(manager, 'install'));
    repo.stageProperty('Person.swift');
    repo.replace('Person.swift', 'self.id = id', 'self.id = id // Unstaged');
    assertBlocked(t, repo, STALE, commit);
  });
}

preCommitTest('pre-commit: run --all-files reports files that are not staged', (t) => {
  const { repo, run } = managed(t);
  repo.addProperty('Person.swift');
  follow(t, repo, '.pre-commit-config.yaml');
  const { status, output } = run('pre-commit', 'run', '--all-files');
  t.is(status, 1);
  t.regex(output, STALE);
});

preCommitTest('pre-commit: the lines for --fix regenerate the work tree', (t) => {
  const { repo, run, commit } = managed(t);
  follow(t, repo, '.pre-commit-config.yaml', '--fix');
  must(run('pre-commit', 'install'));
  repo.stageProperty('Person.swift');
  t.regex(commit().output, /files were modified/);
  repo.git('add', '.');
  assertCommits(t, commit());
});

preCommitTest('pre-commit: the lines for --fix let no stale subclass through', (t) => {
  const { repo, run } = managed(t, { 'Base.swift': BASE, 'Child.swift': CHILD });
  follow(t, repo, '.pre-commit-config.yaml', '--fix');
  must(run('pre-commit', 'install'));
  repo.addProperty('Base.swift');
  must(repo.flycode('regen', 'Base.swift'));
  assertBlocked(t, repo, /Child is stale/, () => run('git', 'commit', '-am', 'x'));
});

npmManagerTest('lefthook: the lines for --fix regenerate and commit', (t) => {
  const { repo, run, commit } = managed(t);
  follow(t, repo, 'lefthook.yml', '--fix');
  must(run('lefthook', 'install'));
  repo.stageProperty('Person.swift');
  assertCommits(t, commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
  t.is(repo.status(), '');
});

preCommitTest('pre-commit: the hooks of .pre-commit-hooks.yaml work', (t) => {
  const { repo, run, commit } = managed(t);
  must(run('pre-commit', 'validate-manifest', path.join(root, '.pre-commit-hooks.yaml')));
  // As `language: node` they would build the package, which needs the npm registry.
  const manifest = fs.readFileSync(path.join(root, '.pre-commit-hooks.yaml'), 'utf8');
  const hooks = manifest.replaceAll('language: node', 'language: system').replace(/^/gm, '    ');
  repo.write('.pre-commit-config.yaml', `repos:\n  - repo: local\n    hooks:\n${hooks}`);
  repo.commitUnchecked();
  must(run('pre-commit', 'install'));
  repo.stageProperty('Person.swift');
  t.regex(commit().output, STALE);
  repo.git('add', '.');
  assertCommits(t, commit());
});

preCommitTest('pre-commit installed over the plain hook: uninstall finds it under its new name', (t) => {
  const { repo, run, commit } = managed(t);
  must(repo.flycode('hook', 'install'));
  repo.write('.pre-commit-config.yaml', 'repos: []\n');
  repo.commitUnchecked();
  must(run('pre-commit', 'install'));
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, STALE, commit);
  must(repo.flycode('hook', 'uninstall'));
  assertCommits(t, commit());
});
