import { command, pathsOf } from '../command.js';

const global = { type: 'boolean', describe: 'Allow changes to a hooks folder outside the repository' } as const;
const fix = { type: 'boolean', describe: 'Regenerate stale code and let the commit go on' } as const;

const install = command({
  command: 'install',
  describe: 'Install the pre-commit hook, keeping any that is there',
  builder: (yargs) =>
    yargs
      .options({ fix, global })
      .example('$0 hook install', 'Block commits with stale generated code')
      .example('$0 hook install --fix', 'Regenerate it instead'),
  handler: async (options) => {
    const { runInstall } = await import('../run/install.js');
    await runInstall('`flycode hook install`', { fix: options.fix ?? false, global: options.global });
  },
});

const uninstall = command({
  command: 'uninstall',
  describe: 'Remove the hook, and put back what was there',
  builder: (yargs) => yargs.options({ global }).example('$0 hook uninstall', 'Stop checking commits'),
  handler: async (options) => {
    const { findPlaces } = await import('../../hook/places.js');
    const { uninstallHook } = await import('../../hook/uninstall.js');
    console.log(uninstallHook(await findPlaces('`flycode hook uninstall`'), options.global ?? false).join('\n'));
  },
});

const run = command({
  command: 'run [paths..]',
  describe: 'Do what the hook does, for a hook manager',
  builder: (yargs) =>
    yargs
      .positional('paths', { type: 'string', array: true, describe: 'Files to judge too, as the index has them' })
      .options({ fix })
      .example('$0 hook run', 'Fail if the next commit has stale generated code'),
  handler: async (options) => {
    const { runHook } = await import('../run/hook.js');
    // Git names the index to its commit hooks. Without that, a person or a CI job is running this, and no commit.
    const notifies = process.env.GIT_INDEX_FILE !== undefined;
    process.exitCode = await runHook(pathsOf(options), { fix: options.fix ?? false, notifies });
  },
});

export const hook = command({
  command: 'hook',
  describe: 'Install or remove the pre-commit hook',
  builder: (yargs) =>
    yargs
      .command(install)
      .command(uninstall)
      .command(run)
      .demandCommand(1, 'Say `flycode hook install` or `flycode hook uninstall`')
      .example('$0 hook install', 'Block commits with stale generated code'),
  handler: () => undefined,
});
