// Regenerates staged blobs, and then the same files on disk, each from its own text: unstaged work stays unstaged.
import fs from 'node:fs';
import path from 'node:path';
import type { Finding } from '../finding.js';
import { withVariables } from '../git/git.js';
import { indexAfterCommit, type Replacement, restage } from '../git/restage.js';
import { cacheFile } from '../project/cache.js';
import { replaceFile } from '../project/files.js';
import { indexSource } from '../project/git-source.js';
import { Project } from '../project/project.js';
import { reviewAll, type Visitor } from '../project/reviews.js';
import { SETTINGS_NAME } from '../project/settings.js';
import { openAround } from '../project/work-tree.js';
import type { Request } from '../review/review-whole.js';

/** Works out the new staged texts, and writes nothing. */
export function planFixes(project: Project, names: readonly string[], visitor: Visitor): Replacement[] {
  const replacements: Replacement[] = [];
  project.source.expect?.(names);
  reviewAll([{ project, files: names.filter((name) => project.isChecked(name)), folders: [] }], {
    ...visitor,
    request: { ...visitor.request, write: true },
    visit(review, _, settings, file) {
      visitor.visit(review, project, settings, file);
      const before = project.source.versions.get(file.path)?.id ?? '';
      if (review.text !== file.text) replacements.push({ path: file.path, before, content: Buffer.from(review.text) });
    },
  });
  return replacements;
}

/** Writes the index, then the disk. Gives what had to be left as it is on disk, which fails nothing. */
export async function applyFixes(
  top: string,
  replacements: readonly Replacement[],
  request: Request,
): Promise<Finding[]> {
  if (replacements.length === 0) return [];
  const names = replacements.map(({ path: name }) => name);
  await restage(top, replacements);
  const realIndex = indexAfterCommit(top);
  if (realIndex === undefined) return fixOnDisk(top, names, request);
  return withVariables({ GIT_INDEX_FILE: realIndex }, async () => {
    const silent = { request, visit: () => undefined, fail: () => undefined };
    const project = new Project(indexSource(top), { cache: cacheFile(top, true) });
    await restage(top, planFixes(project, names, silent));
    return fixOnDisk(top, names, request);
  });
}

async function fixOnDisk(top: string, names: readonly string[], request: Request): Promise<Finding[]> {
  const files = names.filter((name) => isPlainFile(path.join(top, name)));
  if (files.length === 0) return [];
  const { project } = await openAround(path.join(top, SETTINGS_NAME));
  const left: Finding[] = [];
  reviewAll([{ project, files, folders: [] }], {
    request: { ...request, write: true },
    fail: (finding) => left.push(finding),
    visit(review, _, __, file) {
      left.push(...review.remaining);
      replaceFile(project.absolute(file.path), file.text, review.text);
    },
  });
  return left;
}

/** False where the file is gone, or it or a folder above it has become a link to somewhere else. */
function isPlainFile(file: string): boolean {
  return fs.existsSync(file) && fs.realpathSync(file) === file && fs.statSync(file).isFile();
}
