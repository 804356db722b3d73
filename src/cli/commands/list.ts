import { command, last, PATHS, pathsOf } from '../command.js';

export const list = command({
  command: 'list [paths..]',
  describe: 'List managed types, their generators and verdicts',
  builder: (yargs) =>
    yargs
      .positional('paths', PATHS)
      .options({
        all: { type: 'boolean', default: false, describe: 'Add every other type, with why it is left alone' },
        format: {
          choices: ['text', 'json'],
          default: 'text',
          coerce: last<'text' | 'json'>,
          requiresArg: true,
          describe: 'How to print the list',
        },
      })
      .example('$0 list --all', 'See why a type is not managed'),
  handler: async (options) => {
    const { runList } = await import('../run/list.js');
    process.exitCode = await runList(pathsOf(options), options.all, options.format);
  },
});
