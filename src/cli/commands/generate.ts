import { FlycodeError } from '../../errors.js';
import { command, last } from '../command.js';

/** The generators are loaded only for this command. */
async function names(): Promise<string> {
  const { GENERATORS, SNIPPETS } = await import('../../generators/index.js');
  return [...GENERATORS, ...SNIPPETS].map(({ name }) => name).join(', ');
}

export const generate = command({
  command: 'generate <generators> <file>',
  describe: 'Opt a type in, and generate at once',
  builder: async (yargs) =>
    yargs
      .positional('generators', {
        type: 'string',
        demandOption: true,
        describe: `With commas between: ${await names()}`,
      })
      .positional('file', { type: 'string', demandOption: true, describe: 'A Swift file' })
      .options({
        type: {
          type: 'string',
          requiresArg: true,
          coerce: last<string>,
          describe: 'The type, by name (default: every type that fits)',
        },
        line: {
          type: 'number',
          requiresArg: true,
          coerce: last<number>,
          conflicts: 'type',
          describe: 'The type around this line',
        },
      })
      .example('$0 generate init,codable Person.swift', 'Write an initializer and the Codable members')
      .example('$0 generate outlets Login.swift --line 12', 'Assert the outlets of the class at line 12'),
  handler: async ({ generators, file, type, line }) => {
    if (line !== undefined && !(Number.isInteger(line) && line > 0))
      throw new FlycodeError('--line needs a line number, counted from 1.');
    const { runGenerate } = await import('../run/generate.js');
    process.exitCode = await runGenerate(generators, file, { type, line });
  },
});
