#!/usr/bin/env node
import yargs from 'yargs';
import { FlycodeError } from '../errors.js';
import { expand } from './commands/expand.js';
import { hook } from './commands/hook.js';
import { runtime } from './commands/runtime.js';
import { runToExit } from './exit.js';

void runToExit(async () => {
  await yargs(process.argv.slice(2))
    .scriptName('flycode')
    .usage('Writes the boilerplate of Swift models and keeps it current.\n\n$0 <command>')
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'populate--': true })
    .command(hook)
    .command(runtime)
    .command(expand)
    .demandCommand(1, 'Name a command')
    .recommendCommands()
    .strict()
    .version(FLYCODE_VERSION)
    .alias('h', 'help')
    .wrap(Math.min(110, process.stdout.columns || 110))
    .fail((message, error: Error | undefined) => {
      if (error && error.name !== 'YError') throw error;
      throw new FlycodeError(`${message.replace(/\.$/, '')}\nRun \`flycode --help\`, or add --help to a command.`);
    })
    .parseAsync();
});
