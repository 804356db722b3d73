import { command, last } from '../command.js';

export const eject = command({
  command: 'eject <file>',
  describe: 'Keep the generated code, and stop managing it',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', demandOption: true, describe: 'A Swift file' })
      .options({
        type: {
          type: 'string',
          requiresArg: true,
          coerce: last<string>,
          describe: 'The type, by name (default: every managed type)',
        },
      })
      .example('$0 eject Person.swift --type Person', "Remove Person's markers and stamp"),
  handler: async ({ file, type }) => {
    const { runEject } = await import('../run/eject.js');
    await runEject(file, type);
  },
});
