// Shows the main job on a copy of the sample app: generate, drift, a blocked commit, the fix.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-demo-'));
const outside = Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'));
const env = { ...Object.fromEntries(outside), GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };
const person = 'Sources/Sample/Person.swift';

function run([program, ...args], { expected = 0, quiet = false } = {}) {
  if (!quiet)
    console.log(`\n$ ${[program, ...args].map((word) => (word.includes(' ') ? `"${word}"` : word)).join(' ')}`);
  const [file, ...first] = program === 'flycode' ? [process.execPath, path.join(root, 'dist/flycode.js')] : [program];
  const { status } = spawnSync(file, [...first, ...args], { cwd, env, stdio: quiet ? 'ignore' : 'inherit' });
  if (status !== expected) throw new Error(`${program} ${args.join(' ')} ended with ${status}, not ${expected}`);
}

try {
  fs.cpSync(path.join(root, 'fixtures/sample-app'), cwd, { recursive: true });
  for (const args of [['init'], ['config', 'user.name', 'Demo'], ['config', 'user.email', 'demo@example.com']]) {
    run(['git', ...args], { quiet: true });
  }
  run(['flycode', 'runtime', 'Sources/Sample']);
  run(['flycode', 'regen']);
  run(['cat', person]);
  run(['flycode', 'hook', 'install']);
  run(['git', 'add', '.']);
  run(['git', 'commit', '-qm', 'Add the models']);

  console.log(`\n# Add \`var email: String?\` to ${person}, and forget to regenerate.`);
  const file = path.join(cwd, person);
  fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"full_name"\n', '$&    var email: String?\n'));
  run(['git', 'commit', '-am', 'Add an email address'], { expected: 1 });
  run(['flycode', 'regen', person]);
  run(['git', 'commit', '-am', 'Add an email address']);
} finally {
  fs.rmSync(cwd, { recursive: true, force: true });
}
