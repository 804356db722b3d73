import test from 'ava';
import fs from 'node:fs';
import { folder, repository } from '../helpers/cli.js';
import {
  assertBlocked,
  assertCommits,
  generated,
  model,
  must,
  tree,
  withCommits,
  writeProgram,
} from '../helpers/hook.js';

const HOOK = '.git/hooks/pre-commit';
const MERGE_HOOK = '.git/hooks/pre-merge-commit';

/** Installs twice, runs `use`, uninstalls, and asserts that only the first install changed anything. */
function roundTrip(t, repo, use = () => {}) {
  const before = tree(repo);
  must(repo.flycode('hook', 'install'));
  const installed = tree(repo);
  t.regex(must(repo.flycode('hook', 'install')), /already/);
  t.deepEqual(tree(repo), installed);
  use();
  must(repo.flycode('hook', 'uninstall'));
  t.deepEqual(tree(repo), before);
}

/** Asserts that stale code is blocked, and takes it away again. */
function assertGuards(t, repo) {
  repo.stageProperty('Person.swift');
  assertBlocked(t, repo, /Person is stale/);
  must(repo.git('checkout', 'HEAD', '--', 'Person.swift'));
}

test('a new hook', (t) => {
  const repo = generated(t);
  roundTrip(t, repo, () => assertGuards(t, repo));
  t.regex(must(repo.flycode('hook', 'uninstall')), /not installed/);
});

const says = 'echo "ran as $(basename "$0") beside $(cat "$(dirname "$0")/neighbour")"; exit "${STATUS:-0}"';
const inNode = `const { basename, dirname } = require('path'), self = process.argv[1];
console.log('ran as', basename(self), 'beside', require('fs').readFileSync(dirname(self) + '/neighbour', 'utf8'));
process.exitCode = process.env.STATUS;`;

const existing = {
  'in sh, ending in exit': (repo) => writeProgram(repo, HOOK, `#!/bin/sh\n${says}\n`),
  'in bash, not in UTF-8': (repo) =>
    writeProgram(repo, HOOK, Buffer.from(`#!/usr/bin/env bash\n# caf\xe9\nset -eu\n${says}`, 'latin1')),
  'with no first line': (repo) => writeProgram(repo, HOOK, `${says}\n`),
  'in JavaScript': (repo) => writeProgram(repo, HOOK, `#!/usr/bin/env node\n${inNode}\n`),
  'that is sh and JavaScript at once': (repo) =>
    writeProgram(repo, HOOK, `#!/bin/sh\n':' //; exec node "$0"\n${inNode}\n`),
  'that is a relative link to a tracked script': (repo) => {
    writeProgram(repo, 'scripts/dispatch', `#!/bin/sh\n${says}\n`);
    fs.symlinkSync('../../scripts/dispatch', repo.at(HOOK));
  },
  'that is a link to its neighbour': (repo) => {
    writeProgram(repo, '.git/hooks/dispatch', `#!/bin/sh\n${says}\n`);
    fs.symlinkSync('dispatch', repo.at(HOOK));
  },
};

for (const [kind, create] of Object.entries(existing)) {
  test(`an existing hook ${kind} keeps running, and is restored`, (t) => {
    const repo = generated(t);
    repo.write('.git/hooks/neighbour', 'it');
    create(repo);
    roundTrip(t, repo, () => {
      t.regex(assertCommits(t, repo.commit('--allow-empty')).output, /ran as pre-commit beside it/);
      t.not(repo.gitWith({ STATUS: '1' }, 'commit', '--allow-empty', '-m', 'x').status, 0);
      assertGuards(t, repo);
    });
  });
}

test('a hook that is turned off stays off', (t) => {
  const repo = generated(t);
  repo.write(HOOK, '#!/bin/sh\nexit 1\n');
  roundTrip(t, repo, () => {
    assertCommits(t, repo.commit('--allow-empty'));
    assertGuards(t, repo);
  });
});

test('a dangling link is restored', (t) => {
  const repo = repository(t);
  fs.symlinkSync('nowhere', repo.at(HOOK));
  roundTrip(t, repo);
});

test('lines that the user adds survive a change of mode and an uninstall', (t) => {
  const repo = repository(t);
  must(repo.flycode('hook', 'install'));
  const mine = `${repo.read(HOOK)}echo mine\n`;
  repo.write(HOOK, mine);
  must(repo.flycode('hook', 'install', '--fix'));
  t.regex(repo.read(HOOK), /--fix.*\necho mine\n$/);
  must(repo.flycode('hook', 'install'));
  t.is(repo.read(HOOK), mine);
  must(repo.flycode('hook', 'uninstall'));
  t.regex(repo.read(HOOK), /echo mine/);
  t.notRegex(repo.read(HOOK), /flycode\.sh/);
});

test("a kept hook is not lost when another is copied over flycode's", (t) => {
  const repo = repository(t);
  for (const name of ['first', 'second']) {
    writeProgram(repo, HOOK, `#!/usr/bin/env node\n// ${name}\n`);
    must(repo.flycode('hook', 'install'));
  }
  must(repo.flycode('hook', 'uninstall'));
  t.regex(repo.read(HOOK), /second/);
  const [older] = fs.readdirSync(repo.at('.git/hooks.before-flycode'));
  t.regex(repo.read(`.git/hooks.before-flycode/${older}`), /first/);
});

test('tracked hooks get no path of this machine', (t) => {
  const repo = generated(t);
  repo.git('config', 'core.hooksPath', '.githooks');
  t.regex(must(repo.flycode('hook', 'install')), /Commit \.githooks to share/);
  const record = repo.read('.git/flycode/hook-paths').split('\n').filter(Boolean);
  for (const text of [repo.read('.githooks/pre-commit'), repo.read('.githooks/flycode.sh')]) {
    for (const place of [...record, repo.dir]) t.false(text.includes(place), place);
  }
  assertGuards(t, repo);
});

test('a hooks folder outside the repository is written only with --global', (t) => {
  const repo = generated(t);
  const shared = folder(t);
  repo.git('config', 'core.hooksPath', shared.dir);
  t.like(repo.flycode('hook', 'install'), { status: 2, stdout: '' });
  t.regex(repo.flycode('hook', 'install').stderr, /core\.hooksPath[^]*--global/);
  t.deepEqual(tree(shared), {});
  must(repo.flycode('hook', 'install', '--global'));
  assertGuards(t, repo);
  t.is(repo.flycode('hook', 'uninstall').status, 2);
  must(repo.flycode('hook', 'uninstall', '--global'));
  t.deepEqual(tree(shared), {});
});

test('hooks that are turned off with /dev/null, and a folder that is no repository, get a remedy', (t) => {
  const repo = repository(t);
  repo.git('config', 'core.hooksPath', '/dev/null');
  for (const [place, remedy] of [
    [repo, /not a folder.*core\.hooksPath/],
    [folder(t), /git init/],
  ]) {
    const result = place.flycode('hook', 'install');
    t.is(result.status, 2);
    t.regex(result.stderr, remedy);
  }
});

test("a flycode.sh of the user's own is not replaced", (t) => {
  const repo = repository(t);
  repo.write('.git/hooks/flycode.sh', 'mine');
  t.is(repo.flycode('hook', 'install').status, 2);
  must(repo.flycode('hook', 'uninstall'));
  t.is(repo.read('.git/hooks/flycode.sh'), 'mine');
});

for (const [kind, create] of Object.entries({
  'in sh': (repo) => writeProgram(repo, MERGE_HOOK, '#!/bin/sh\necho mine ran\n'),
  'in JavaScript, like the other': (repo) => {
    for (const hook of [HOOK, MERGE_HOOK]) writeProgram(repo, hook, '#!/usr/bin/env node\nconsole.log("mine ran")\n');
  },
  'that is a link to pre-commit': (repo) => {
    writeProgram(repo, HOOK, '#!/bin/sh\necho mine ran\n');
    fs.symlinkSync('pre-commit', repo.at(MERGE_HOOK));
  },
})) {
  test(`an existing pre-merge-commit ${kind} keeps running, and is restored`, (t) => {
    const repo = generated(t);
    create(repo);
    roundTrip(t, repo, () => t.regex(assertCommits(t, repo.git('hook', 'run', 'pre-merge-commit')).output, /mine ran/));
  });
}

test('a tracked hook works in a clone that converts line ends, and its attributes are restored', (t) => {
  const repo = generated(t, { 'Person.swift': model('Person'), '.githooks/.gitattributes': '*.md text' });
  repo.git('config', 'core.hooksPath', '.githooks');
  roundTrip(t, repo, () => {
    repo.commitUnchecked();
    const place = folder(t);
    must(place.git('clone', '-c', 'core.autocrlf=true', '-c', 'core.hooksPath=.githooks', repo.dir, '.'));
    const clone = withCommits(t, place);
    t.regex(clone.read('Person.swift'), /\r\n/);
    assertCommits(t, clone.commit('--allow-empty'));
    t.regex(must(clone.flycode('hook', 'install')), /already/);
    assertGuards(t, clone);
  });
});
