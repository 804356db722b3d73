// Installs a real VS Code and a browser to show it in. Both are kept for the next run.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const CODE_SERVER = 'code-server@4.139.1';
/** code-server needs a later Node than flycode does. */
const NODE = `node-linux-${process.arch}@24.24.0`;

const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
const home = path.join(cache, 'flycode-slow-tests', `${CODE_SERVER}+${NODE}`);

/** The program and the first argument that start code-server. */
export const codeServer = [path.join(home, 'node/bin/node'), path.join(home, 'code-server/out/node/entry.js')];

export function findBrowser() {
  const found = spawnSync('sh', ['-c', 'command -v chromium || command -v google-chrome'], { encoding: 'utf8' });
  return found.stdout.trim() || undefined;
}

const run = (command, args, options) => execFileSync(command, args, { stdio: ['ignore', 'pipe', 2], ...options });

function unpack(specifier, name) {
  const archive = run('npm', ['pack', '--loglevel=error', specifier], { cwd: home, encoding: 'utf8' }).trim();
  fs.mkdirSync(path.join(home, name));
  run('tar', ['-xzf', archive, '--strip-components=1', '-C', name], { cwd: home });
  fs.rmSync(path.join(home, archive));
}

export function installCodeServer() {
  const complete = path.join(home, 'complete');
  if (fs.existsSync(complete)) return;
  console.log(`Installing ${CODE_SERVER} in ${home}`);
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  unpack(NODE, 'node');
  unpack(CODE_SERVER, 'code-server');
  const env = { ...process.env, PATH: `${home}/node/bin:${process.env.PATH}` };
  const flags = ['--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  for (const part of ['.', 'lib/vscode', 'lib/vscode/extensions']) {
    run('npm', ['install', ...flags], { cwd: path.join(home, 'code-server', part), env });
  }
  fs.writeFileSync(complete, '');
}

export function installBrowser() {
  if (findBrowser()) return;
  if (process.getuid() !== 0) throw new Error('Install Chromium or Chrome, which the tests of the extension drive.');
  console.log('Installing chromium');
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['install', '-y', '-qq', 'chromium'], { env, stdio: ['ignore', 'ignore', 2] });
}
