// Runs on `npm ci`, `npm pack` and an install from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });

// A global install from a git URL gets here without devDependencies (npm/cli#8440).
if (!existsSync('node_modules/esbuild')) {
  run(process.env.npm_execpath, 'ci', '--global=false', '--ignore-scripts', '--include=dev', '--prefix', '.');
}
run('scripts/build.js');
run('node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json');
// pre-commit builds flycode during someone's commit, where GIT_DIR would lead husky to change that repository's hooks.
if (!process.env.GIT_DIR && existsSync('.git') && existsSync('node_modules/husky')) run('node_modules/husky/bin.js');
