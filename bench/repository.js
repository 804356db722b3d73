// What the suites do to the repositories that they make.
import fs from 'node:fs';
import path from 'node:path';
import { git, run } from './measure.js';

export function commitAll(folder) {
  run(folder, git('add', '.'));
  run(folder, git('commit', '--quiet', '--no-verify', '--allow-empty', '--message', 'Models'));
}

export const forgetCache = (folder) => fs.rmSync(path.join(folder, '.git/flycode'), { recursive: true, force: true });

export const runHook = (folder) => run(folder, [path.join(folder, '.git/hooks/pre-commit')]);
