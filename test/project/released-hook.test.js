// Installed hooks outlive the release that wrote them. The fixtures are what 0.1.0 wrote, and are never updated.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { repository, root } from '../helpers/cli.js';
import { assertBlocked, assertCommits, assigns, withCommits, writeProgram } from '../helpers/hook.js';

const written = (name) => fs.readFileSync(path.join(root, 'test/fixtures/hook-0.1.0', name), 'utf8');

test('the hook that 0.1.0 installed passes, blocks and fixes with this package', (t) => {
  const repo = withCommits(t, repository(t, { 'Person.swift': written('Person.swift.txt') }));
  for (const name of ['pre-commit', 'flycode.sh']) writeProgram(repo, `.git/hooks/${name}`, written(name));
  repo.write('.git/flycode/hook-paths', `${process.execPath}\n${root}\n`);
  repo.git('add', '.');
  assertCommits(t, repo.commit());
  t.true(repo.exists(`.git/flycode/code-cache-${process.arch}`), 'it started dist/hook.cjs');

  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, /Person is stale/);
  repo.replace('.git/hooks/pre-commit', 'flycode.sh"', '$& --fix');
  assertCommits(t, repo.commit());
  t.regex(repo.committed('Person.swift'), assigns('email'));
});
