// Shows the main job on a copy of the sample app: audit, adopt, a blocked commit, and a type from `//!` comments.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-demo-'));
const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
const env = { ...Object.fromEntries(outside), GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };
const settings = 'Sources/Sample/Settings.swift';
const person = 'Sources/Sample/Person.swift';

function run([program, ...args], { expected = 0, quiet = false } = {}) {
  if (!quiet)
    console.log(`\n$ ${[program, ...args].map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  const [file, ...first] = program === 'flycode' ? [process.execPath, path.join(root, 'dist/flycode.js')] : [program];
  const { status } = spawnSync(file, [...first, ...args], { cwd, env, stdio: quiet ? 'ignore' : 'inherit' });
  if (status !== expected) throw new Error(`${program} ${args.join(' ')} ended with ${status}, not ${expected}`);
}

function edit(note, name, from, to) {
  console.log(`\n# ${note}`);
  const file = path.join(cwd, name);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(from, to));
}

try {
  for (const name of [settings, person]) fs.cpSync(path.join(root, 'fixtures/sample-app', name), path.join(cwd, name));
  const setup = [
    ['init'],
    ['config', 'user.name', 'Demo'],
    ['config', 'user.email', 'demo@example.com'],
    ['add', settings],
  ];
  for (const args of [...setup, ['commit', '-m', 'Add settings']]) run(['git', ...args], { quiet: true });

  console.log('# A decoder that was written by hand, and an audit of it.');
  run(['cat', settings]);
  run(['flycode', 'audit']);

  const missing = 'playsSounds = try container.decodeIfPresent(Bool.self, forKey: .playsSounds) ?? true';
  edit('Add the missing line, and let flycode take the members over.', settings, '?? 14\n', `$&        ${missing}\n`);
  run(['git', 'commit', '-qam', 'Read playsSounds']);
  run(['flycode', 'adopt', settings]);
  run(['head', '-4', settings]);
  run(['flycode', 'hook', 'install']);
  run(['git', 'commit', '-qam', 'Let flycode write the coders']);

  edit(
    'Add `var language: String?`, and forget the coders.',
    settings,
    'playsSounds = true\n',
    '$&    var language: String?\n',
  );
  run(['git', 'commit', '-qam', 'Add a language'], { expected: 1 });
  run(['flycode', 'regen', settings]);
  run(['git', 'commit', '-am', 'Add a language']);

  console.log('\n# A new type needs only its properties and their `//!` comments.');
  run(['cat', person]);
  run(['flycode', 'regen', person]);
  run(['cat', person]);
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
