import { command, FORMAT, last, PATHS, pathsOf } from '../command.js';

export const audit = command({
  command: 'audit [paths..]',
  describe: 'Report drift in hand-written coders, == and hashes',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        format: FORMAT,
        staged: { type: 'boolean', conflicts: ['since'], describe: 'Report only what the next commit introduces' },
        since: {
          type: 'string',
          requiresArg: true,
          coerce: last<string>,
          describe: 'Report only what was introduced since the merge base with this branch or commit',
        },
        strict: { type: 'boolean', describe: 'Exit with 1 for a warning too' },
        cache: { type: 'boolean', default: true, describe: 'Use the cache; --no-cache neither reads nor writes it' },
      })
      .example('$0 audit', 'Exit with 1 if hand-written code contradicts itself')
      .example('$0 audit --since origin/main --strict --format github', 'Annotate a pull request'),
  handler: async (options) => {
    const { runAudit } = await import('../run/audit.js');
    process.exitCode = await runAudit(pathsOf(options), options);
  },
});
