import { command, last, PATHS, pathsOf } from '../command.js';

export const adopt = command({
  command: 'adopt [paths..]',
  describe: 'Turn hand-written members into generated ones that behave the same',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        type: { type: 'string', requiresArg: true, coerce: last<string>, describe: 'Only the types of this name' },
        'dry-run': { type: 'boolean', describe: 'Show the diff and write nothing' },
        force: { type: 'boolean', describe: 'Also rewrite files whose text git could not restore' },
      })
      .example('$0 adopt --dry-run', 'See what would be adopted under this folder, and what stops the rest')
      .example('$0 adopt Sources/Models --type Person', 'Adopt one type'),
  handler: async (options) => {
    const { runAdopt } = await import('../run/adopt.js');
    process.exitCode = await runAdopt(pathsOf(options), options);
  },
});
