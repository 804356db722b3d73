import { command, last, PATHS, pathsOf } from '../command.js';

const FORMATS = ['text', 'json', 'github', 'xcode', 'sarif'] as const;

export const check = command({
  command: 'check [paths..]',
  describe: 'Report generated code that is missing, stale or edited',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        format: {
          choices: FORMATS,
          default: 'text',
          coerce: last<(typeof FORMATS)[number]>,
          requiresArg: true,
          describe: 'How to print the findings',
        },
        cache: { type: 'boolean', default: true, describe: 'Use the cache; --no-cache neither reads nor writes it' },
      })
      .example('$0 check', 'Exit with 1 if any generated code is stale')
      .example('$0 check Sources --format json', 'The same for one folder, for a script'),
  handler: async (options) => {
    const { runCheck } = await import('../run/check.js');
    process.exitCode = await runCheck(pathsOf(options), options);
  },
});
