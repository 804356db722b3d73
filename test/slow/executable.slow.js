import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { env, folder, repository, root } from '../helpers/cli.js';
import { must, writeProgram } from '../helpers/hook.js';
import { serverFor } from '../helpers/lsp-client.js';
import { PERSON, POINT } from './support/models.js';
import { builtExecutable } from './support/release.js';

/** The environment of someone who has the system's programs and a copy of the executable, but no Node. */
function withoutNode(t) {
  const home = folder(t);
  fs.mkdirSync(home.at('bin'));
  for (const place of ['/usr/bin', '/bin']) {
    for (const name of fs.readdirSync(place).filter((name) => !/^(node|np[mx]|flycode)/.test(name))) {
      const link = home.at(`bin/${name}`);
      if (!fs.lstatSync(link, { throwIfNoEntry: false })) fs.symlinkSync(path.join(place, name), link);
    }
  }
  fs.copyFileSync(builtExecutable, home.at('bin/flycode'));
  for (const notifier of ['osascript', 'notify-send']) {
    fs.rmSync(home.at(`bin/${notifier}`), { force: true });
    writeProgram(home, `bin/${notifier}`, '#!/bin/sh\n');
  }
  return { ...env, HOME: home.dir, PATH: home.at('bin') };
}

test.serial('with no Node, it sets a repository up, blocks a stale commit, regenerates and audits', (t) => {
  const repo = repository(t, { 'Person.swift': PERSON });
  const options = { env: withoutNode(t) };
  const sh = (line) => repo.run('sh', ['-c', line], options);
  t.not(sh('command -v node').status, 0);
  must(sh('flycode init && flycode regen && git add . && git commit -m Person'));

  repo.replace('Person.swift', 'let id: Int\n', '$&    var email: String?\n');
  const blocked = sh('git commit -am Email');
  t.is(blocked.status, 1);
  t.regex(blocked.output, /^Person\.swift:1: Person is stale: `email`/);
  must(sh('flycode regen && git commit -am Email'));
  t.regex(must(sh('git show HEAD:Person.swift')), /forKey: \.email/);

  repo.write('Point.swift', POINT);
  const audit = sh('flycode audit');
  t.is(audit.status, 1);
  t.regex(audit.stdout, /^Point\.swift:5: .*\[wrong-comparison\]/m);
});

test.serial('with no Node, it serves an editor', async (t) => {
  const server = await serverFor(t, repository(t), { env: withoutNode(t) });
  const file = await server.open('Person.swift', PERSON);
  t.is((await file.diagnostics()).length, 1);
  await file.run('Regenerate Person', file.before('Person'));
  t.deepEqual(await file.diagnostics(), []);
});

test.serial('it prints and writes what the package does', (t) => {
  const models = Array.from({ length: 120 }, (_, n) => [`Many/P${n}.swift`, PERSON.replace('Person', `P${n}`)]);
  const lines = ['--version', '--help', 'check --help', 'chek', 'check --format sarif', 'regen --dry-run', 'regen'];
  lines.push('list --all', 'audit', 'runtime .', 'expand pv.Int/age', 'new Cart#model', 'check --no-cache');
  const transcript = (command) => {
    const repo = repository(t, { ...Object.fromEntries(models), 'Point.swift': POINT });
    fs.cpSync(`${root}/fixtures/sample-app`, repo.dir, { recursive: true });
    const results = lines.map((line) => {
      const { status, stdout, stderr } = repo.run(command[0], [...command.slice(1), ...line.split(' ')]);
      return [line, status, stdout.replaceAll(repo.dir, ''), stderr.replaceAll(repo.dir, '')];
    });
    repo.git('add', '.');
    return { results, files: repo.git('ls-files', '--stage').stdout };
  };
  t.deepEqual(transcript([builtExecutable]), transcript([process.execPath, `${root}/dist/flycode.js`]));
});

test.serial('it says so when it cannot unpack the parser, and does not unpack it without need', (t) => {
  const repo = repository(t, { 'Point.swift': POINT });
  const flycode = (TMPDIR, ...args) => repo.run(builtExecutable, args, { env: { ...env, TMPDIR } });
  const failed = flycode(repo.at('missing'), 'audit');
  t.is(failed.status, 2);
  t.regex(failed.stderr, /^flycode: The Swift parser cannot be unpacked to \S*missing\. Set TMPDIR/);

  const temporary = folder(t);
  repo.write('Plain.swift', 'print("Hello")\n');
  repo.git('add', 'Plain.swift');
  must(flycode(temporary.dir, 'hook', 'run'));
  t.deepEqual(fs.readdirSync(temporary.dir), []);
});

test.serial("it takes no orders from Bun's files in a repository", (t) => {
  const repo = repository(t, {
    'Person.swift': PERSON,
    'bunfig.toml': 'preload = ["./preload.js"]\n',
    'preload.js': 'console.log("preloaded");\n',
    '.env': 'GIT_DIR=/nowhere\n',
  });
  repo.git('add', 'Person.swift');
  const { status, output } = repo.run(builtExecutable, ['hook', 'run']);
  t.is(status, 1, output);
  t.regex(output, /^Person\.swift:1: /);
});

test.serial('it carries its licences', (t) => {
  const text = must(folder(t).run(builtExecutable, ['--licenses']));
  t.true(text.includes(fs.readFileSync(`${root}/LICENSE`, 'utf8')));
  for (const name of ['tree-sitter', 'tree-sitter-swift', 'yargs'])
    t.regex(text, new RegExp(`^${name} \\(MIT\\)$`, 'm'));
  t.regex(text, /JavaScriptCore[^]*--bun [^]*GNU LIBRARY GENERAL PUBLIC LICENSE/);
});
