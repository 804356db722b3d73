import { command } from '../command.js';

export const init = command({
  command: 'init',
  describe: 'Set up a repository: the hook, and the runtime if a type needs it',
  builder: (yargs) =>
    yargs
      .options({ fix: { type: 'boolean', describe: 'Have the hook regenerate stale code instead of blocking' } })
      .example('$0 init', 'Install the hook, and see what to do next'),
  handler: async ({ fix }) => {
    const { runInit } = await import('../run/init.js');
    await runInit(fix);
  },
});
