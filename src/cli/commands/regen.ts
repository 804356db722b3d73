import { FlycodeError } from '../../errors.js';
import { command, last, PATHS, pathsOf } from '../command.js';

export const regen = command({
  command: 'regen [paths..]',
  describe: 'Rewrite what `check` reports',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        'dry-run': { type: 'boolean', describe: 'Show the diff and write nothing' },
        all: { type: 'boolean', describe: 'Also adopt plain Codable types' },
        force: { type: 'boolean', describe: 'Overwrite hand edits in generated code' },
        refresh: { type: 'boolean', describe: "Rewrite and stamp every managed type with today's generators" },
        staged: {
          type: 'boolean',
          conflicts: ['stdin-filename'],
          describe: 'Mend what the next commit holds, in the index and on disk; unstaged work stays unstaged',
        },
        watch: {
          type: 'boolean',
          conflicts: ['dry-run', 'staged', 'stdin-filename'],
          describe: 'Keep going, and regenerate whatever each save bears on',
        },
        'stdin-filename': {
          type: 'string',
          requiresArg: true,
          coerce: last<string>,
          conflicts: ['dry-run'],
          describe: 'Filter standard input to standard output, as if it were this file',
        },
      })
      .example('$0 regen', 'Bring everything under this folder up to date')
      .example('$0 regen --watch Sources', 'Regenerate on every save, until Ctrl-C')
      .example('$0 regen --all --dry-run', 'See what adopting every plain Codable type would write'),
  handler: async (options) => {
    const paths = pathsOf(options);
    if (options.stdinFilename !== undefined) {
      if (paths.length > 0) throw new FlycodeError('--stdin-filename reads standard input, so it takes no paths.');
      const { runFilter } = await import('../run/filter.js');
      process.exitCode = await runFilter(options.stdinFilename, options);
    } else if (options.watch) {
      const { runWatch } = await import('../run/watch.js');
      await runWatch(paths, options);
    } else if (options.staged) {
      const { runRegenStaged } = await import('../run/staged.js');
      process.exitCode = await runRegenStaged(paths, options);
    } else {
      const { runRegen } = await import('../run/regen.js');
      process.exitCode = await runRegen(paths, options);
    }
  },
});
