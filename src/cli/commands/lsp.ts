import { command } from '../command.js';

export const lsp = command({
  command: 'lsp',
  describe: 'Serve an editor as a language server, on standard input and output',
  builder: (yargs) =>
    yargs
      .options({
        stdio: { type: 'boolean', describe: 'Changes nothing; many editors pass it' },
        // VS Code's client adds this, and the protocol's library reads it.
        clientProcessId: { type: 'number', hidden: true },
      })
      .example('$0 lsp', 'The command to give an editor for Swift and Objective-C files'),
  handler: async () => {
    if (process.stdin.isTTY) console.error('flycode: waiting for an editor on standard input. Press Ctrl-C to stop.');
    const { serve } = await import('../../lsp/server.js');
    serve();
  },
});
