import { command } from '../command.js';

export const runtime = command({
  command: 'runtime [file]',
  describe: 'Write FlycodeRuntime.swift, or print it',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', describe: 'The file to write, or the folder to put it in' })
      .example('$0 runtime Sources/FlycodeRuntime.swift', 'Add the runtime to a target'),
  handler: async ({ file }) => {
    const { runtimeText, writeRuntime } = await import('../../project/runtime.js');
    if (file === undefined) process.stdout.write(runtimeText());
    else console.log(writeRuntime(file));
  },
});
