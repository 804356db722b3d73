import test from 'ava';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { env, executable, flycodeCommand, folder, repository } from './helpers/cli.js';
import { BASE, CHILD, generated, PERSON, withEmail } from './helpers/editing.js';

const PATIENCE_MS = 30_000;

async function watching(t, project, { args = [], node = [] } = {}) {
  const [program, ...first] = flycodeCommand;
  const child = spawn(program, [...node, ...first, 'regen', '--watch', ...args], { cwd: project.dir, env });
  const exited = once(child, 'exit');
  t.teardown(() => child.kill() && exited);
  let [output, marks] = ['', 0];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const self = {
    child,
    exited,
    output: () => output,
    async until(condition) {
      for (const end = Date.now() + PATIENCE_MS; !condition(); await sleep(10))
        if (Date.now() > end) throw new Error(`${condition} never held. The output:\n${output}`);
    },
    says: (pattern) => self.until(() => pattern.test(output)),
    writes: (name, pattern) => self.until(() => project.exists(name) && pattern.test(project.read(name))),
    /** Makes a new file and waits for it to be regenerated, by which time earlier changes have had their turn. */
    async passes(prefix = '') {
      const name = `Mark${(marks += 1)}`;
      project.write(`${prefix}${name}.swift`, PERSON.replace('Person', name));
      await self.says(new RegExp(`Regenerated ${name} `));
    },
  };
  await self.says(/Watching/);
  return self;
}

const saveByRenaming = (project, name, text) => {
  project.write(`${name}.tmp`, text);
  fs.renameSync(project.at(`${name}.tmp`), project.at(name));
};
const saveWithBackup = (project, name, text) => {
  fs.renameSync(project.at(name), project.at(`${name}~`));
  project.write(name, text);
  fs.rmSync(project.at(`${name}~`));
};
const saveInPlace = (project, name, text) => project.write(name, text);

test.serial('regenerates at the start and after each save, however the editor saves', async (t) => {
  const project = folder(t, { 'Sources/Person.swift': PERSON });
  const watcher = await watching(t, project);
  t.regex(watcher.output(), /Regenerated 1 type in 1 file/);
  const ways = [saveInPlace, saveByRenaming, saveByRenaming, saveWithBackup, saveInPlace];
  for (const [index, save] of ways.entries()) {
    save(
      project,
      'Sources/Person.swift',
      project.read('Sources/Person.swift').replace('\n', `\n    var p${index}: Int?\n`),
    );
    await watcher.writes('Sources/Person.swift', new RegExp(`"P${index}"`));
  }
  await watcher.passes();
  await watcher.passes();
  t.is(watcher.output().match(/Regenerated Person in Sources\/Person\.swift\./g).length, ways.length);
  t.is(project.flycode('check').status, 0);
});

test.serial('its own write is no news, but a save of the same old text is', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const stale = withEmail(repo.read('Person.swift'));
  const watcher = await watching(t, repo, { args: ['--refresh'] });
  for (let count = 0; count < 2; count += 1) {
    repo.write('Person.swift', stale);
    await watcher.writes('Person.swift', /"Email"/);
  }
  const written = fs.statSync(repo.at('Person.swift'));
  await watcher.passes();
  await watcher.passes();
  t.like(fs.statSync(repo.at('Person.swift')), { ino: written.ino, mtimeMs: written.mtimeMs });
});

test.serial(
  'a superclass, even outside the named folder, and settings reach the files that they bear on',
  async (t) => {
    const repo = generated(t, { 'Core/Base.swift': BASE, 'App/Child.swift': CHILD, 'App/Person.swift': PERSON });
    const watcher = await watching(t, repo, { args: ['App'] });
    repo.replace('Core/Base.swift', 'let id: Int', 'let id: Int\n    let rank: Int');
    const base = repo.read('Core/Base.swift');
    await watcher.writes('App/Child.swift', /rank: rank/);
    repo.write('.flycode.json', '{"case": "screamingSnake"}');
    await watcher.writes('App/Person.swift', /"NAME"/);
    t.is(repo.read('Core/Base.swift'), base);
  },
);

test.serial('follows folders that are made, renamed, and deleted and made again', async (t) => {
  const repo = repository(t);
  const watcher = await watching(t, repo);
  await watcher.passes('A/B/');
  fs.renameSync(repo.at('A'), repo.at('C'));
  await watcher.passes('C/B/');
  await watcher.passes('C/B/');
  fs.rmSync(repo.at('C'), { recursive: true });
  await watcher.passes('C/B/');
  await watcher.passes('C/B/');
  t.is(repo.flycode('check').status, 0);
});

test.serial('follows a folder that is made again within a millisecond or two', async (t) => {
  const repo = repository(t);
  const watcher = await watching(t, repo);
  await watcher.passes('A/');
  for (let gapMs = 0; gapMs < 2; gapMs += 0.125) {
    fs.rmSync(repo.at('A'), { recursive: true });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, gapMs);
    // The first file is found by listing the project, and only the second by the new folder's watch.
    await watcher.passes('A/');
    await watcher.passes('A/');
  }
  t.is(repo.flycode('check').status, 0);
});

test.serial('leaves ignored, excluded and vendored files alone', async (t) => {
  const repo = repository(t, { '.gitignore': 'Out/\n', '.flycode.json': '{"exclude": ["Old"]}' });
  const watcher = await watching(t, repo);
  const names = ['Out/A.swift', 'Old/A.swift', 'Pods/A.swift'];
  for (const name of names) repo.write(name, PERSON);
  await watcher.passes();
  await watcher.passes();
  t.deepEqual(names.map(repo.read), [PERSON, PERSON, PERSON]);
  repo.write('.gitignore', '');
  await watcher.writes('Out/A.swift', /fingerprint/);
});

test.serial('a named file is the only one written, also after it was gone for a while', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const watcher = await watching(t, repo, { args: ['Person.swift'] });
  fs.rmSync(repo.at('Person.swift'));
  repo.write('Base.swift', BASE);
  await sleep(300);
  repo.write('Person.swift', withEmail(PERSON));
  await watcher.writes('Person.swift', /"Email"/);
  t.is(repo.read('Base.swift'), BASE);
});

test.serial('reports mistakes and hand edits, leaves them, and goes on', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const clean = repo.read('Person.swift');
  const watcher = await watching(t, repo);
  for (const [text, complaint] of [
    [clean.replace(/\}\n$/, ''), /never closed/],
    [withEmail(clean).replace('var dict', 'print(1)\n        var dict'), /edited by hand/],
  ]) {
    repo.write('Person.swift', text);
    await watcher.says(complaint);
    t.is(repo.read('Person.swift'), text);
  }
  repo.write('.flycode.json', '{');
  await watcher.says(/settings cannot be used/);
  repo.write('Person.swift', withEmail(clean));
  fs.rmSync(repo.at('.flycode.json'));
  await watcher.writes('Person.swift', /"Email"/);
});

test.serial('a switch between clean branches leaves the work tree clean, and saves are heard after it', async (t) => {
  const children = Array.from({ length: 150 }, (_, n) => [`App/Child${n}.swift`, CHILD.replace('Child', `Child${n}`)]);
  const repo = generated(t, { ...Object.fromEntries(children), 'Zoo/Base.swift': BASE });
  const commit = () => repo.git('add', '--all') && repo.git('commit', '--message', 'Change');
  commit();
  repo.git('switch', '--create', 'other');
  repo.git('mv', 'Zoo', 'Yard');
  repo.replace('Yard/Base.swift', 'let id: Int', 'let key: Int');
  repo.flycode('regen');
  commit();
  const watcher = await watching(t, repo);
  for (const branch of ['main', 'other', 'main']) {
    t.is(repo.git('switch', branch).status, 0);
    await watcher.passes();
  }
  await watcher.passes('Zoo/');
  t.is(repo.git('status', '--porcelain', '--untracked-files=no').stdout, '');
  t.notRegex(watcher.output(), /Regenerated Child/);
});

test.serial('writes nothing while git holds the index, and says what it waits for', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const watcher = await watching(t, repo);
  repo.write('.git/index.lock', '');
  repo.write('Person.swift', withEmail(PERSON));
  await watcher.says(/Waiting for git.*\.git\/index\.lock/);
  t.is(repo.read('Person.swift'), withEmail(PERSON));
  fs.rmSync(repo.at('.git/index.lock'));
  await watcher.writes('Person.swift', /"Email"/);
});

/** Node's arguments for running `code` in the watcher's process first, with `fs` at hand. */
const preloading = (code) => [
  '--import',
  `data:text/javascript,${encodeURIComponent(`import fs from 'node:fs';${code}`)}`,
];

const testUnderNode = executable ? test.skip : test.serial;

testUnderNode('a save that lands while the new text is being written wins, and is regenerated in turn', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const newer = `// newer\n${withEmail(repo.read('Person.swift'))}`;
  const node = preloading(`const { chmodSync } = fs;
    fs.chmodSync = (...args) => {
      fs.chmodSync = chmodSync;
      fs.writeFileSync('Person.swift', ${JSON.stringify(newer)});
      chmodSync(...args);
    };`);
  const watcher = await watching(t, repo, { node });
  repo.replace('Person.swift', 'let name', 'var older: Int?\n    let name');
  await watcher.writes('Person.swift', /"Email"/);
  t.regex(repo.read('Person.swift'), /^\/\/ newer/);
  t.notRegex(repo.read('Person.swift') + watcher.output(), /older|error/);
  t.deepEqual(fs.readdirSync(repo.dir).sort(), ['.git', 'Person.swift']);
});

testUnderNode('where the system has no watches left, it says so and looks at intervals', async (t) => {
  const repo = generated(t, { 'Person.swift': PERSON });
  const node = preloading(`fs.watch = () => { throw Object.assign(new Error(), { code: 'ENOSPC' }); };`);
  const watcher = await watching(t, repo, { node });
  repo.write('Person.swift', withEmail(repo.read('Person.swift')));
  await watcher.writes('Person.swift', /"Email"/);
  await watcher.passes('New/');
  t.regex(watcher.output(), /limit on watches/);
});

test.serial('Ctrl-C ends it with status 0', async (t) => {
  const watcher = await watching(t, folder(t));
  watcher.child.kill('SIGINT');
  t.deepEqual(await watcher.exited, [0, null]);
});

test.serial('a missing path or a clashing option is refused', (t) => {
  for (const [argument, complaint] of [
    ['Nowhere', /Nowhere: there is no such file/],
    ['--dry-run', /mutually exclusive/],
  ]) {
    const { status, stderr } = folder(t).flycode('regen', '--watch', argument);
    t.is(status, 2);
    t.regex(stderr, complaint);
  }
});
