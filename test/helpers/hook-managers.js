import test from 'ava';
import fs from 'node:fs';
import path from 'node:path';
import { cli, env, root } from './cli.js';
import { generated, writeProgram } from './hook.js';
import { recentNode } from './programs.js';

/** From `npm run test:setup`. */
export const MANAGERS = path.join(root, 'test/hook/managers/node_modules');

const isSetUp = fs.existsSync(MANAGERS) && recentNode.isInstalled();

/** A visible skip where those are not installed. In CI nothing is skipped. */
export const npmManagerTest = isSetUp || process.env.CI ? test : test.skip;

/** A repository with flycode and lefthook on the PATH, and ways to run a manager and to commit there. */
export function managed(t, files) {
  const repo = generated(t, files);
  writeProgram(repo.bin, 'flycode', '#!/bin/sh\nexec "$CLI" "$@"\n');
  fs.symlinkSync(
    path.join(MANAGERS, `lefthook-${process.platform}-${process.arch}/bin/lefthook`),
    repo.bin.at('lefthook'),
  );
  const variables = {
    CLI: cli,
    MANAGERS,
    RECENT_NODE: recentNode.path,
    PRE_COMMIT_HOME: repo.bin.at('cache'),
    NO_COLOR: '1',
  };
  const run = (program, ...args) =>
    repo.run(program, args, { env: { ...env, ...variables, PATH: `${repo.bin.dir}:${env.PATH}` } });
  return { repo, run, commit: () => run('git', 'commit', '-m', 'x') };
}
