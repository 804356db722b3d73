#!/usr/bin/env node
import yargs from 'yargs';
import { FlycodeError } from '../errors.js';
import { keepCachesIn } from '../project/cache-folder.js';
import { last } from './command.js';
import { adopt } from './commands/adopt.js';
import { audit } from './commands/audit.js';
import { check } from './commands/check.js';
import { eject } from './commands/eject.js';
import { expand } from './commands/expand.js';
import { find } from './commands/find.js';
import { generate } from './commands/generate.js';
import { hook } from './commands/hook.js';
import { init } from './commands/init.js';
import { list } from './commands/list.js';
import { lsp } from './commands/lsp.js';
import { newFiles } from './commands/new.js';
import { regen } from './commands/regen.js';
import { runtime } from './commands/runtime.js';
import { runToExit } from './exit.js';
import { allowClosedOutput } from './progress.js';

void runToExit(async () => {
  allowClosedOutput();
  await yargs(process.argv.slice(2))
    .scriptName('flycode')
    .usage(
      'Finds drift in the coders and == of Swift types, and writes them so that they stay current.\n\n$0 <command>',
    )
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'populate--': true })
    .option('cache-path', {
      type: 'string',
      requiresArg: true,
      coerce: last<string>,
      describe: "Keep the cache in this folder, and not in git's directory",
    })
    .middleware(({ cachePath }) => {
      if (cachePath !== undefined) keepCachesIn(cachePath);
    })
    .command(regen)
    .command(check)
    .command(audit)
    .command(generate)
    .command(adopt)
    .command(eject)
    .command(list)
    .command(init)
    .command(hook)
    .command(runtime)
    .command(expand)
    .command(newFiles)
    .command(find)
    .command(lsp)
    .demandCommand(1, 'Name a command')
    .recommendCommands()
    .strict()
    .version(FLYCODE_VERSION)
    .alias('h', 'help')
    // yargs lays out the help of every command that it runs, and wrapping is most of that work.
    .wrap(
      process.argv.some((word) => /^(?:--help|-h|help)$/.test(word))
        ? Math.min(110, process.stdout.columns || 110)
        : null,
    )
    .fail((message, error: Error | undefined) => {
      if (error && error.name !== 'YError') throw error;
      throw new FlycodeError(`${message.replace(/\.$/, '')}\nRun \`flycode --help\`, or add --help to a command.`);
    })
    .parseAsync();
});
