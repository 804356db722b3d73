// Hooks as flycode 0.1.0 installed them. fixtures/installed-hooks holds the files that it wrote.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { executable, root } from '../helpers/cli.js';
import { assertBlocked, assertCommits, assigns, generated, must, tree, writeProgram } from '../helpers/hook.js';

const HOOK = '.git/hooks/pre-commit';
const written = (name) => fs.readFileSync(path.join(root, 'fixtures/installed-hooks', name), 'utf8');

const EARLIER_HOOKS = {
  new: undefined,
  joined: '#!/bin/sh\necho mine ran\n',
  kept: '#!/usr/bin/env node\nconsole.log("mine ran");\n',
};

function installAsThen(repo, kind) {
  if (kind === 'kept') {
    writeProgram(repo, '.git/hooks.before-flycode/pre-commit', EARLIER_HOOKS.kept);
    fs.symlinkSync('../hooks/flycode.sh', repo.at('.git/hooks.before-flycode/flycode.sh'));
  }
  writeProgram(repo, HOOK, written(`${kind}.sh`));
  writeProgram(repo, '.git/hooks/flycode.sh', written('flycode.sh'));
  repo.write('.git/flycode/hook-paths', `${process.execPath}\n${root}\n`);
}

for (const [kind, earlier] of Object.entries(EARLIER_HOOKS)) {
  for (const reinstalls of [false, true]) {
    test(`a ${kind} hook works and is uninstalled${reinstalls ? ', after a new install' : ''}`, (t) => {
      const repo = generated(t);
      if (earlier) writeProgram(repo, HOOK, earlier);
      const before = tree(repo, '.git/hooks');
      installAsThen(repo, kind);
      if (reinstalls) must(repo.flycode('init'));
      t.is(repo.exists('.git/hooks/pre-merge-commit'), reinstalls);

      repo.stageProperty('Person.swift');
      const fixes = written(`${kind}.sh`).includes('--fix');
      if (!fixes) {
        assertBlocked(t, repo, /Person is stale/);
        must(repo.flycode('regen', '--staged'));
      }
      t.is(assertCommits(t, repo.commit()).output.includes('mine ran'), earlier !== undefined);
      t.regex(repo.committed('Person.swift'), assigns('email'));

      must(repo.flycode('hook', 'uninstall'));
      t.deepEqual(tree(repo, '.git/hooks'), before);
      t.false(repo.exists('.git/hooks.before-flycode'));
    });
  }
}

// That script finds an executable only by the name `flycode`, on the PATH or in the usual places.
const packageTest = executable ? test.skip : test;

packageTest("that release's script, tracked on an older branch, reads today's record", (t) => {
  const repo = generated(t);
  must(repo.flycode('hook', 'install'));
  repo.write('.git/hooks/flycode.sh', written('flycode.sh'));
  repo.stageProperty('Person.swift');
  const PATH = `${repo.bin.dir}:/usr/bin:/bin`;
  assertBlocked(t, repo, /Person is stale/, () => repo.gitWith({ PATH }, 'commit', '-m', 'x'));
});

test('an install mends the scripts that git checked out with CRLF', (t) => {
  const repo = generated(t);
  writeProgram(repo, HOOK, written('new.sh').replaceAll('\n', '\r\n'));
  writeProgram(repo, '.git/hooks/flycode.sh', written('flycode.sh').replaceAll('\n', '\r\n'));
  must(repo.flycode('hook', 'install'));
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, /Person is stale/);
});
