import { command, FORMAT, last, PATHS, pathsOf } from '../command.js';

export const check = command({
  command: 'check [paths..]',
  describe: 'Report generated code that is missing, stale or edited',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        format: FORMAT,
        staged: {
          type: 'boolean',
          conflicts: ['since'],
          describe: 'Check what the next commit holds, as the hook does',
        },
        since: {
          type: 'string',
          requiresArg: true,
          coerce: last<string>,
          describe: 'Check what changed since the merge base with this branch or commit, and what depends on it',
        },
        cache: { type: 'boolean', default: true, describe: 'Use the cache; --no-cache neither reads nor writes it' },
      })
      .example('$0 check', 'Exit with 1 if any generated code is stale')
      .example('$0 check Sources --format json', 'The same for one folder, for a script')
      .example('$0 check --since origin/main --format github', 'Annotate a pull request'),
  handler: async (options) => {
    if (options.staged) {
      const { runCheckStaged } = await import('../run/staged.js');
      process.exitCode = await runCheckStaged(pathsOf(options), options);
    } else if (options.since !== undefined) {
      const { runCheckSince } = await import('../run/since.js');
      process.exitCode = await runCheckSince(options.since, pathsOf(options), options);
    } else {
      const { runCheck } = await import('../run/check.js');
      process.exitCode = await runCheck(pathsOf(options), options);
    }
  },
});
