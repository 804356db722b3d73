// Programs that the tests take from conda-forge, which are kept in a cache folder for the next run.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const cache = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache'), 'flycode-tests');

export function onPath(name) {
  return spawnSync('sh', ['-c', 'command -v "$0"', name], { encoding: 'utf8' }).stdout.trim() || undefined;
}

/** A program of a conda-forge package. Where the machine has its `own`, that is used, and nothing is installed. */
function program(name, packageSpec, own) {
  const prefix = path.join(cache, packageSpec.replace('=', '-'));
  const complete = path.join(prefix, 'complete');
  const isInstalled = () => own !== undefined || fs.existsSync(complete);
  return {
    path: own ?? path.join(prefix, 'bin', name),
    isInstalled,
    install() {
      if (isInstalled()) return;
      const installer = onPath('micromamba') ?? onPath('conda');
      if (!installer) throw new Error(`The tests need ${packageSpec}. Install it, or micromamba, which can get it.`);
      console.log(`Installing ${packageSpec} in ${prefix}`);
      fs.rmSync(prefix, { recursive: true, force: true });
      const flags = ['--quiet', '--yes', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
      execFileSync(installer, ['create', ...flags, packageSpec], { stdio: ['ignore', 'ignore', 'inherit'] });
      fs.writeFileSync(complete, '');
    },
  };
}

const isRecentNode = Number.parseInt(process.versions.node) >= 22;

/** lint-staged 17 needs a later Node than flycode does. */
export const recentNode = program('node', 'nodejs=22', isRecentNode ? process.execPath : undefined);
export const actionlint = program('actionlint', 'actionlint=1.7.12', onPath('actionlint'));
export const codeServer = program('code-server', 'code-server=4.114.0', onPath('code-server'));
