// What is wrong with the next commit: the staged files, and those that depend on them.
import { type Change, stagedChanges } from '../git/changes.js';
import { filteredPaths } from '../git/filters.js';
import { cacheFile } from '../project/cache.js';
import { bearsOnReviews } from '../project/changes.js';
import { type ChangeOptions, checkChanges, type Checked, unreadableFile } from '../project/check.js';
import { FileError } from '../project/files.js';
import { indexSource } from '../project/git-source.js';
import { Project } from '../project/project.js';

export interface IndexOptions extends ChangeOptions {
  readonly top: string;
  readonly cache: boolean;
  /** Brings the cache up to date even where nothing is staged. */
  readonly warms?: boolean;
}

export interface IndexCheck extends Checked {
  /** Undefined where nothing is staged that matters. */
  readonly project: Project | undefined;
  readonly changes: readonly Change[];
}

const UNMERGED = 'it is still unmerged. Run `flycode regen`, resolve any other conflicts, and `git add` it';

export function checkIndex(options: IndexOptions): IndexCheck {
  const { top, cache, selects = () => true, also = [], warms, progress } = options;
  const changes = stagedChanges(top).filter(bearsOnReviews);
  if (changes.length + also.length === 0 && !warms) return { project: undefined, changes, files: [], faults: [] };
  const project = new Project(indexSource(top, changes), { cache: cacheFile(top, cache), progress });
  const unmerged = new Set(changes.filter(({ isUnmerged }) => isUnmerged).map(({ path }) => path));
  const { files, faults } = checkChanges(project, changes, {
    ...options,
    selects: (name) => selects(name) && !unmerged.has(name),
  });
  // What a filter such as git-crypt has stored is not the source, and nothing is wrong with it.
  const filtered = filteredPaths(
    top,
    files.flatMap(({ name, isReadable }) => (isReadable ? [] : name)),
  );
  const refused = [...unmerged].filter(selects).map((name) => unreadableFile(project, name, new FileError(UNMERGED)));
  return { project, changes, files: [...refused, ...files.filter(({ name }) => !filtered.has(name))], faults };
}
