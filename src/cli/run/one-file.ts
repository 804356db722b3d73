// What `generate` and `eject` share: one named file, with its project and settings.
import { FlycodeError } from '../../errors.js';
import { sourceFile } from '../../model/source-file.js';
import { readSource } from '../../project/files.js';
import { settingsFor } from '../../project/settings.js';
import { requestOf } from '../../project/settings-format.js';
import { openAround } from '../../project/work-tree.js';

export async function openFile(given: string) {
  const text = readSource(given);
  if (!given.endsWith('.swift')) throw new FlycodeError(`${given} is not a Swift file.`);
  const request = requestOf(settingsFor(given));
  const { project, name } = await openAround(given);
  return { project, file: sourceFile(name, text), request };
}

/** Puts the file's name before the message of a mistake. */
export function inFile<Result>(given: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof FlycodeError)
      error.message = `${given}${error.message.replace(/^(?:line (\d+): )?/, (_, line?: string) => (line ? `:${line}: ` : ': '))}`;
    throw error;
  }
}
