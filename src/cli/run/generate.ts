import { replaceFile } from '../../project/files.js';
import { shownFrom } from '../../project/reviews.js';
import { printable } from '../../report/text.js';
import type { Choice } from '../../review/choose-types.js';
import { type OptedIn, optIn } from '../../review/opt-in.js';
import { keywordOffset } from '../../review/subject.js';
import { locator } from '../../swift/lines.js';
import { Exit } from '../exit.js';
import { say } from '../progress.js';
import { Tally } from '../tally.js';
import { inFile, openFile } from './one-file.js';

export async function runGenerate(generators: string, given: string, choice: Choice): Promise<number> {
  const names = generators.split(',').map((name) => name.trim());
  const { project, file, request } = await openFile(given);
  const { review, taken, skipped } = inFile(given, () => optIn(file, project, names, choice, request));
  replaceFile(given, file.text, review.text);
  const tally = new Tally();
  tally.add(given, shownFrom(project, review), project, review.text !== file.text);
  tally.adviseOnRuntime();
  const position = locator(file.text);
  for (const { type, generator, reason } of skipped) {
    const place = `${given}:${position(keywordOffset(type)).line}`;
    say(printable(`${place}: Skipped ${generator} for ${type.declaration.qualified}: ${reason}.`));
  }
  for (const [list, types] of typesByGenerators(taken, review)) {
    if (review.text !== file.text) say(`Generated ${list} for ${types.join(', ')} in ${given}.`);
    else say(`Nothing to add: ${types.join(', ')} already has the members of ${list}, generated or written by hand.`);
  }
  // Who names a type asks for just that one, so passing over it is a failure.
  const isChosen = choice.type !== undefined || choice.line !== undefined;
  return isChosen && skipped.length > 0 ? Exit.failed : tally.status;
}

/** The types that were opted in without a finding, under each list of generators. */
function typesByGenerators(taken: OptedIn['taken'], { remaining }: OptedIn['review']): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [name, generators] of taken) {
    const list = generators.join(', ');
    if (!remaining.some(({ type }) => type === name)) groups.set(list, [...(groups.get(list) ?? []), name]);
  }
  return groups;
}
