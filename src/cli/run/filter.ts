// `regen --stdin-filename`: standard input to standard output, for an editor's format-on-save.
import { buffer } from 'node:stream/consumers';
import { sourceFile } from '../../model/source-file.js';
import { decodeSource, FileError } from '../../project/files.js';
import { fileErrorFinding, reviewIn, settingsFinding, shownFrom } from '../../project/reviews.js';
import { SettingsError } from '../../project/settings-format.js';
import { isSwiftSource } from '../../project/skipped.js';
import { openAround } from '../../project/work-tree.js';
import { Tally } from '../tally.js';
import type { RegenArguments } from './regen.js';

/** Whatever goes wrong, the input comes out again, as an editor may put the output in place of its buffer. */
export async function runFilter(given: string, { all, force, refresh }: RegenArguments): Promise<number> {
  const input = await buffer(process.stdin);
  const tally = new Tally(process.stderr);
  let output: Buffer | string = input;
  try {
    const { project, name } = await openAround(given);
    const found = project.settingsOf(name);
    if (found instanceof SettingsError) tally.leave(settingsFinding(found));
    else if (isSwiftSource(`${name}.swift`) && !project.isExcluded(name)) {
      const file = sourceFile(name, decodeSource(input));
      const review = reviewIn(project, file, found, { all, force, refresh, write: true });
      tally.add(given, shownFrom(project, review), project, review.text !== file.text);
      output = review.text;
    }
    project.save();
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    tally.leave(fileErrorFinding(given, error));
  } finally {
    process.stdout.write(output);
  }
  return tally.status;
}
