import { replaceFile } from '../../project/files.js';
import { shownFrom } from '../../project/reviews.js';
import type { Choice } from '../../review/choose-types.js';
import { optIn } from '../../review/opt-in.js';
import { say } from '../progress.js';
import { Tally } from '../tally.js';
import { inFile, openFile } from './one-file.js';

export async function runGenerate(generators: string, given: string, choice: Choice): Promise<number> {
  const names = generators.split(',').map((name) => name.trim());
  const { project, file, request } = await openFile(given);
  const { review, types } = inFile(given, () => optIn(file, project, names, choice, request));
  const changed = review.text !== file.text;
  replaceFile(given, file.text, review.text);
  const tally = new Tally();
  tally.add(given, shownFrom(project, review), project, changed);
  tally.adviseOnRuntime();
  const done = types.filter((name) => !review.remaining.some(({ type }) => type === name)).join(', ');
  if (changed && done) say(`Generated ${names.join(', ')} for ${done} in ${given}.`);
  else if (done)
    say(`Nothing to add: ${done} already has the members of ${names.join(', ')}, generated or written by hand.`);
  return tally.status;
}
