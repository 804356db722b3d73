import { FlycodeError } from '../../errors.js';
import { PART_NAMES, type PartName, withNeeded } from '../../project/runtime/parts.js';
import { nearest } from '../../spelling.js';
import { command, last } from '../command.js';

function partNamed(word: string): PartName {
  const part = PART_NAMES.find((name) => name === word);
  if (part) return part;
  throw new FlycodeError(`The runtime has no part "${word}". Did you mean \`${nearest(word, PART_NAMES)}\`?`);
}

const partsIn = (lists: string | string[]) =>
  withNeeded(
    [lists]
      .flat()
      .join()
      .split(/\s*,\s*/)
      .map(partNamed),
  );

export const runtime = command({
  command: 'runtime [file]',
  describe: 'Write FlycodeRuntime.swift, or print it',
  builder: (yargs) =>
    yargs
      .positional('file', { type: 'string', describe: 'The file to write, or the folder to put it in' })
      .options({
        update: { type: 'boolean', describe: "Replace the project's runtime, and keep its archives readable" },
        only: { type: 'string', requiresArg: true, describe: `Some of the parts: ${PART_NAMES.join(',')}` },
        archives: { choices: ['primitives', 'objects'] as const, describe: 'The form of numbers in archives' },
        nonisolated: { type: 'boolean', describe: 'For a module whose default isolation is MainActor' },
        force: { type: 'boolean', describe: 'Write in spite of a clash of names; update in spite of edits' },
      })
      .example('$0 runtime Sources/FlycodeRuntime.swift', 'Add the runtime to a target')
      .example('$0 runtime Sources --only archives', 'Add only what NSCoding and NSCopying need')
      .example('$0 runtime --update', 'Bring it up to date'),
  handler: async ({ file, update, only, archives, nonisolated, force }) => {
    const request = {
      ...(only !== undefined && { parts: partsIn(only) }),
      ...(archives !== undefined && { form: last(archives) }),
      ...(nonisolated !== undefined && { nonisolated }),
      force: force === true,
    };
    const { DEFAULT_OPTIONS, runtimeText } = await import('../../project/runtime/text.js');
    const { updateRuntime, writeRuntime } = await import('../../project/runtime/write.js');
    if (update) for await (const outcome of updateRuntime(file, request)) console.log(outcome);
    else if (file === undefined) process.stdout.write(runtimeText({ ...DEFAULT_OPTIONS, ...request }));
    else console.log(await writeRuntime(file, request));
  },
});
