import type { MergeVersions } from '../model/source-file.js';
import type { Versions } from './versions.js';

/** Where a project's files come from: the disk, git's index or a commit. Names are paths from the root, with `/`. */
export interface Source {
  readonly root: string;
  /** Its Swift files, settings and templates. */
  readonly versions: Versions;
  /** Undefined where there is no such file. Throws a `FileError`. */
  read(name: string): Buffer | undefined;
  /** The paths of the generators' templates that a folder has in its `.flycode`. The folder is empty or ends in `/`. */
  templatesIn(folder: string): readonly string[];
  /** False for a file that others may build on, but that is not itself checked or rewritten here. */
  isChecked(name: string): boolean;
  /** False once `read` has given other bytes than `versions` stands for. */
  isAsListed(): boolean;
  /** Names files that may be read soon, for a source that gets many at once more cheaply. */
  expect?(names: readonly string[]): void;
  /** Drops what is held of a file that has changed. */
  forget?(name: string): void;
  /** Undefined where no merge has stopped at the file. */
  mergeVersionsOf?(name: string): MergeVersions | undefined;
}
