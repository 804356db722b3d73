// Git commits a merge that has no conflict without running the pre-commit hook.
import test from 'ava';
import fs from 'node:fs';
import { assertCommits, BASE, divergeCleanly, hooked, must } from '../helpers/hook.js';

function stoppedMerge(t, repo) {
  divergeCleanly(repo);
  const { status, output } = repo.git('merge', '--no-edit', 'other');
  t.is(status, 1, output);
  return output;
}

function assertFinishes(t, repo) {
  assertCommits(t, repo.commit());
  must(repo.git('rev-parse', '--verify', 'HEAD^2'));
  t.is(repo.status(), '');
  t.is(repo.flycode('check').status, 0);
}

test('a clean merge that makes code stale is stopped, and the advice finishes it', (t) => {
  const repo = hooked(t, { 'Base.swift': BASE });
  t.regex(stoppedMerge(t, repo), /Child is stale[^]*flycode regen --staged/);
  must(repo.flycode('regen', '--staged'));
  assertFinishes(t, repo);
});

test('with --fix, `git commit` alone finishes it', (t) => {
  const repo = hooked(t, { 'Base.swift': BASE }, '--fix');
  stoppedMerge(t, repo);
  assertFinishes(t, repo);
});

test('a pre-merge-commit hook that fixes stops the merge too, since git would commit it without the fix', (t) => {
  const repo = hooked(t, { 'Base.swift': BASE }, '--fix');
  fs.copyFileSync(repo.at('.git/hooks/pre-commit'), repo.at('.git/hooks/pre-merge-commit'));
  t.regex(stoppedMerge(t, repo), /Regenerated and staged Child\.swift[^]*git commit/);
  assertFinishes(t, repo);
});

test('a clean merge that is in order goes through', (t) => {
  const repo = hooked(t, { 'Base.swift': BASE });
  must(repo.git('checkout', '-qb', 'other'));
  repo.addProperty('Base.swift');
  must(repo.flycode('regen'));
  repo.commitUnchecked();
  must(repo.git('checkout', '-q', 'main'));
  assertCommits(t, repo.git('merge', '--no-ff', '--no-edit', 'other'));
});
