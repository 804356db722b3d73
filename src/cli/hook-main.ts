// The entry that installed hooks start. It leaves out yargs, which takes longer to load than a commit takes to check.
import { FlycodeError } from '../errors.js';
import { Exit, runToExit } from './exit.js';
import { hasOutputPending } from './progress.js';
import { runHook } from './run/hook.js';

void runToExit(async () => {
  const options = process.argv.slice(2);
  const unknown = options.find((option) => option !== '--fix');
  if (unknown !== undefined)
    throw new FlycodeError(`The hook takes only --fix. Remove \`${unknown}\` from its line in the pre-commit script.`);
  const fix = options.length > 0;
  process.exitCode = await runHook([], { fix, notifies: true });
  // Once all that was printed has been written, nothing is left to wait for.
  if (!fix && process.exitCode === Exit.clean && !hasOutputPending()) process.exit();
});
