// How the installed hook finds Node and flycode, and tells a user who has no terminal.
import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { cli, env, folder, root } from '../helpers/cli.js';
import { assertBlocked, assertCommits, hooked, must, notifiers, writeProgram } from '../helpers/hook.js';

const RECORD = '.git/flycode/hook-paths';
const SYSTEM = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin', '/home/linuxbrew/.linuxbrew/bin'];

/** The executable has no Node and no package to find. */
const packageTest = process.env.FLYCODE_EXECUTABLE ? test.skip : test;

/** A test that needs a program to be absent from the places that the hook always searches. */
const without = (program) =>
  SYSTEM.some((place) => fs.existsSync(path.join(place, program))) ? test.skip : packageTest;

/** It says its version, and lets every commit through. */
const standInForNode = (place, below, version) => writeProgram(place, `${below}/node`, `#!/bin/sh\necho ${version}\n`);

/** A stale commit that is about to be made with an empty home, and with only git and the shell on the PATH. */
function bare(t, notifier = 'osascript') {
  const repo = hooked(t);
  const [home, bin] = [folder(t), notifiers(t, [notifier])];
  for (const name of ['git', 'sh', 'dirname']) {
    fs.symlinkSync(must(repo.run('sh', ['-c', 'command -v "$0"', name])).trim(), bin.at(name));
  }
  repo.stageProperty('Person.swift');
  const link = (target, place, name) => {
    fs.mkdirSync(path.dirname(place.at(name)), { recursive: true });
    fs.symlinkSync(target, place.at(name));
  };
  return { repo, home, bin, link, commit: () => repo.gitWith({ PATH: bin.dir, HOME: home.dir }, 'commit', '-m', 'x') };
}

test("a GUI client's PATH of /usr/bin:/bin", (t) => {
  const repo = hooked(t);
  repo.stageProperty('Person.swift');
  const PATH = `${repo.bin.dir}:/usr/bin:/bin`;
  assertBlocked(t, repo, /Person is stale/, () => repo.gitWith({ PATH }, 'commit', '-m', 'x'));
});

test('the recorded Node and flycode need no PATH', (t) => {
  const { repo, commit } = bare(t);
  assertBlocked(t, repo, /Person is stale/, commit);
});

packageTest("the repository's own flycode comes before the recorded one", (t) => {
  const { repo, commit } = bare(t);
  repo.write('node_modules/flycode/dist/hook.cjs', 'console.log("the local one"); process.exitCode = 1;');
  assertBlocked(t, repo, /the local one/, commit);
});

packageTest("so does a flycode of the repository's that is only a shim", (t) => {
  const { repo, commit } = bare(t);
  writeProgram(repo, 'node_modules/.bin/flycode', '#!/bin/sh\necho "the shim got $*"\nexit 1\n');
  assertBlocked(t, repo, /the shim got hook run/, commit);
});

packageTest('when what was recorded is gone, the newest Node of nvm is taken over an old one on the PATH', (t) => {
  const { repo, home, bin, link, commit } = bare(t);
  repo.write(RECORD, '/gone/node\n/gone/flycode\n');
  for (const version of ['v20.9.0', 'v22.0.0']) standInForNode(home, `.nvm/versions/node/${version}/bin`, version);
  standInForNode(bin, '.', 'v20.11.1');
  link(process.execPath, home, '.nvm/versions/node/v22.1.0/bin/node');
  link(cli, home, '.nvm/versions/node/v22.1.0/bin/flycode');
  link(root, home, '.nvm/versions/node/v22.1.0/lib/node_modules/flycode');
  assertBlocked(t, repo, /Person is stale/, commit);
});

packageTest('with no record, a flycode behind a shim is run with Node on its PATH', (t) => {
  const { repo, home, link, commit } = bare(t);
  fs.rmSync(repo.at(RECORD));
  link(process.execPath, home, '.volta/bin/node');
  link(cli, home, 'Library/pnpm/flycode');
  assertBlocked(t, repo, /Person is stale/, commit);
});

for (const [program, record] of [
  ['node', `/gone/node\n${root}\n`],
  ['flycode', `${process.execPath}\n/gone/flycode\n`],
]) {
  without(program)(`with no ${program} anywhere the commit fails, with the remedy`, (t) => {
    const { repo, bin, commit } = bare(t, 'notify-send');
    repo.write(RECORD, record);
    assertBlocked(t, repo, new RegExp(`cannot find ${program}[^]*flycode hook install`, 'i'), commit);
    t.regex(bin.read('notices'), /cannot find/);
  });
}

packageTest('a commit that stages no Swift file or setting does not start Node', (t) => {
  const repo = hooked(t);
  writeProgram(repo.bin, 'loud-node', '#!/bin/sh\necho Node started\nexit 1\n');
  repo.write(RECORD, `${repo.bin.at('loud-node')}\n${root}\n`);
  repo.addProperty('Person.swift');
  repo.write('Person.swift.md', 'Notes');
  repo.git('add', 'Person.swift.md');
  assertCommits(t, repo.commit());
  assertBlocked(t, repo, /Node started/, () => repo.commit('-a'));
});

without('node')('with only a Node that is too old, the version needed is named', (t) => {
  const { repo, home, commit } = bare(t);
  repo.write(RECORD, `/gone/node\n${root}\n`);
  standInForNode(home, '.nvm/versions/node/v20.11.1/bin', 'v20.11.1');
  assertBlocked(t, repo, /cannot find Node\.js 20\.19 or later/, commit);
});

without('node')("with no Node, the recorded executable stands in for the repository's package", (t) => {
  const { repo, home, commit } = bare(t);
  repo.write('node_modules/flycode/dist/hook.cjs', '');
  writeProgram(home, 'tools/flycode', 'echo "the executable got $*"\nexit 1\n');
  repo.write(RECORD, `${home.at('tools/flycode')}\n\n${home.at('tools/flycode')}\n`);
  assertBlocked(t, repo, /the executable got hook run/, commit);
});

packageTest('the paths that are recorded outlast an upgrade by Homebrew', (t) => {
  const { repo, home, link, commit } = bare(t);
  const pour = (version) => {
    const [node, flycode] = [`Cellar/node/${version}`, `Cellar/flycode/${version}`];
    for (const name of ['dist', 'hooks', 'package.json'])
      fs.cpSync(path.join(root, name), home.at(`${flycode}/libexec/${name}`), { recursive: true });
    link(path.join(root, 'node_modules'), home, `${flycode}/libexec/node_modules`);
    fs.mkdirSync(home.at(`${node}/bin`), { recursive: true });
    fs.copyFileSync(process.execPath, home.at(`${node}/bin/node`), fs.constants.COPYFILE_FICLONE);
    link(`../${node}/bin/node`, home, 'brew/node');
    link(`../${flycode}`, home, 'opt/flycode');
  };
  pour('1');
  const PATH = `${home.at('brew')}:${env.PATH}`;
  must(repo.run(home.at('opt/flycode/libexec/dist/flycode.js'), ['hook', 'install'], { env: { ...env, PATH } }));
  t.notRegex(repo.read(RECORD), /Cellar/);
  for (const name of ['Cellar', 'brew', 'opt']) fs.rmSync(home.at(name), { recursive: true });
  pour('2');
  assertBlocked(t, repo, /Person is stale/, commit);
});

packageTest('a commit that stages only a template starts flycode, at any depth', (t) => {
  const repo = hooked(t);
  repo.write('node_modules/flycode/dist/hook.cjs', 'console.log("started"); process.exitCode = 1;');
  for (const [name, starts] of [
    ['pages/a.liquid', false],
    ['.flycode/generators/a.liquid', true],
    ['Kit/Core/.flycode/generators/a.liquid', true],
  ]) {
    repo.write(name, '');
    repo.git('add', name);
    t.is(repo.commit().output.includes('started'), starts, name);
    repo.git('reset');
  }
});

for (const notifier of ['osascript', 'notify-send']) {
  test(`a blocked commit with no terminal calls ${notifier}, and a good one does not`, (t) => {
    const { repo, bin, commit } = bare(t, notifier);
    assertBlocked(t, repo, /Person is stale/, commit);
    t.regex(bin.read('notices'), /^--\nflycode blocked the commit\nPerson is stale.*`email`/m);
    fs.rmSync(bin.at('notices'));
    must(repo.flycode('regen', '--staged'));
    assertCommits(t, commit());
    t.false(bin.exists('notices'));
  });
}
