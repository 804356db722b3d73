// Where the single executable starts. The bundler delays each `import()`, so a run loads only the branch that it takes.
import { readFileSync } from 'node:fs';
import { runToExit } from '../cli/exit.js';
import { allowClosedOutput } from '../cli/progress.js';
import { packageFile } from '../package-file.js';

const [first, second, ...rest] = process.argv.slice(2);
const isPlainHookRun = first === 'hook' && second === 'run' && rest.every((word) => word === '--fix');

/** Does without yargs, which takes longer to load than a commit takes to check. */
async function hookRun(): Promise<void> {
  const { runHook } = await import('../cli/run/hook.js');
  const fix = rest.length > 0;
  process.exitCode = await runHook([], { fix, notifies: process.env.GIT_INDEX_FILE !== undefined });
}

function printLicences(): Promise<void> {
  allowClosedOutput();
  process.stdout.write(readFileSync(packageFile('LICENSES.txt')));
  return Promise.resolve();
}

if (isPlainHookRun) void runToExit(hookRun);
else if (first === '--licenses') void runToExit(printLicences);
else void import('../cli/main.js');
