// Regenerates staged blobs, and then the same files on disk, each from its own text: unstaged work stays unstaged.
import fs from 'node:fs';
import type { SourceFile } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import { withVariables } from '../git/git.js';
import { indexAfterCommit, type Replacement, restage } from '../git/restage.js';
import { FileError, replaceFile } from '../project/files.js';
import { fileErrorFinding, settingsFinding, shownPath } from '../project/reviews.js';
import { SETTINGS_NAME } from '../project/settings.js';
import { requestOf, SettingsError } from '../project/settings-format.js';
import { openAround } from '../project/work-tree.js';
import { reviewFile } from '../review/review-file.js';
import type { Request, Review } from '../review/review-whole.js';
import { openIndex } from './open.js';
import type { StagedView } from './view.js';

/** Works out the new staged texts, and writes nothing. `visit` sees each review, in no particular order. */
export function planFixes(
  view: StagedView,
  names: readonly string[],
  request: Request,
  visit?: (review: Review, original: SourceFile) => void,
): Replacement[] {
  const replacements: Replacement[] = [];
  const regenerate = (name: string) => {
    const settings = view.settingsToJudge(name);
    const file = view.file(name);
    if (!file || !settings || settings instanceof SettingsError) return undefined;
    const review = reviewFile(file, view, { ...request, ...requestOf(settings.settings, request.all), write: true });
    return { file, review };
  };
  view.each(names, regenerate, (result, name) => {
    if (!result) return;
    const { file, review } = result;
    visit?.(review, file);
    const before = view.listing.get(name)?.id ?? '';
    if (review.text !== file.text) replacements.push({ path: name, before, content: Buffer.from(review.text) });
  });
  return replacements;
}

/** Writes the index, then the disk. Gives what had to be left as it is on disk, which fails nothing. */
export async function applyFixes(
  view: StagedView,
  replacements: readonly Replacement[],
  request: Request,
): Promise<Finding[]> {
  if (replacements.length === 0) return [];
  const { top } = view;
  const names = replacements.map(({ path }) => path);
  await restage(top, replacements);
  const realIndex = indexAfterCommit(top);
  if (realIndex === undefined) return fixOnDisk(view, names, request);
  return withVariables({ GIT_INDEX_FILE: realIndex }, async () => {
    const real = openIndex(top, { cache: true, names }).view;
    await restage(top, planFixes(real, names, request));
    return fixOnDisk(real, names, request);
  });
}

async function fixOnDisk(view: StagedView, names: readonly string[], request: Request): Promise<Finding[]> {
  const present = names.filter((name) => isPlainFile(view.absolute(name)));
  if (present.length === 0) return [];
  const { project } = await openAround(view.absolute(SETTINGS_NAME));
  project.cache.save();
  const left: Finding[] = [];
  const attempt = <Result>(name: string, work: () => Result) => {
    try {
      return work();
    } catch (error) {
      if (error instanceof FileError) return fileErrorFinding(shownPath(view.absolute(name)), error);
      throw error;
    }
  };
  const regenerate = (name: string) =>
    attempt(name, () => {
      const settings = project.settingsOf(name);
      if (settings instanceof SettingsError) return settingsFinding(settings);
      const file = project.read(name);
      const review = reviewFile(file, project, {
        ...request,
        ...requestOf(settings.settings, request.all),
        write: true,
      });
      return { before: file.text, review };
    });
  view.each(present, regenerate, (result, name) => {
    if (!('review' in result)) return void left.push(result);
    const file = view.absolute(name);
    left.push(...result.review.remaining.map((finding) => ({ ...finding, file: shownPath(file) })));
    const failure = attempt(name, () => {
      replaceFile(file, result.before, result.review.text);
    });
    if (failure) left.push(failure);
  });
  return left;
}

/** False where the file is gone, or it or a folder above it has become a link to somewhere else. */
function isPlainFile(file: string): boolean {
  return fs.existsSync(file) && fs.realpathSync(file) === file && fs.statSync(file).isFile();
}
