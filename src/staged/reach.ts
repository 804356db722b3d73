// Which files a set of changes answers for. Drift in any other file is not theirs, and is not reported with them.
import path from 'node:path';
import { lineOf } from '../model/conformance.js';
import { keysIn, type SourceFile, type ProjectFiles } from '../model/source-file.js';
import type { Change } from '../git/changes.js';
import { FileError } from '../project/files.js';
import type { FoundSettings } from '../project/settings.js';
import { requestOf, SettingsError } from '../project/settings-format.js';
import { isSwiftSource } from '../project/skipped.js';
import { reviewFile } from '../review/review-file.js';
import type { Review } from '../review/review-whole.js';
import { NameIndex } from '../project/name-index.js';
import { isSettings, parseBlob } from './view.js';

export const matters = ({ path: name }: Change) => isSwiftSource(name) || isSettings(name);

/** The folders of the settings files among `names`, each empty or ending in `/`. */
export const settingsFolders = (names: Iterable<string>) =>
  [...names].filter(isSettings).map((name) => name.slice(0, name.lastIndexOf('/') + 1));

interface Sources {
  readonly top: string;
  /** The world after the changes. */
  readonly projectFiles: ProjectFiles;
  readonly keysOf: (name: string) => readonly string[];
  readonly blob: (id: string) => Buffer | undefined;
}

export class Reach {
  /** Every key that a changed file has, or had before. */
  readonly keys = new Set<string>();
  readonly #changes: ReadonlyMap<string, Change>;
  readonly #folders: readonly string[];
  readonly #keysBefore = new NameIndex();

  /** The changes' earlier blobs must be loaded. */
  constructor(
    changes: readonly Change[],
    private readonly sources: Sources,
  ) {
    this.#changes = new Map(changes.map((change) => [change.path, change]));
    this.#folders = settingsFolders(this.#changes.keys());
    for (const name of [...this.#changes.keys()].filter(isSwiftSource)) {
      const before = this.#fileBefore(name);
      if (before) this.#keysBefore.set(name, [...keysIn(before)]);
      for (const key of [...this.#keysBefore.keysOf(name), ...sources.keysOf(name)]) this.keys.add(key);
    }
  }

  #fileBefore(name: string): SourceFile | undefined {
    const id = this.#changes.get(name)?.before;
    const bytes = id === undefined ? undefined : this.sources.blob(id);
    const file = bytes && parseBlob(name, bytes);
    return file instanceof FileError ? undefined : file;
  }

  /** Whether the file itself changed, or the settings that it goes by. Nearer settings hide a change above them. */
  holds(name: string, settings: FoundSettings | SettingsError): boolean {
    if (this.#changes.has(name)) return true;
    const found = settings instanceof SettingsError ? path.dirname(settings.file) : settings.folder;
    return this.#folders.some(
      (folder) => name.startsWith(folder) && found.length <= path.resolve(this.sources.top, folder).length,
    );
  }

  /**
   * Whether the findings of an unchanged file are the changes' to answer for. They are where one of its types is built
   * on a changed declaration. A file that merely looked up one of the names must also have fared differently before.
   */
  causes(review: Review, { settings }: FoundSettings, file: SourceFile): boolean {
    if (review.findings.length === 0 || ![...review.asked].some((key) => this.keys.has(key))) return false;
    if (this.#isBuiltOnChange(review)) return true;
    const { projectFiles } = this.sources;
    const before: ProjectFiles = {
      pathsWith: (key) => [
        ...projectFiles.pathsWith(key).filter((name) => !this.#changes.has(name)),
        ...this.#keysBefore.pathsWith(key),
      ],
      file: (name) => (this.#changes.has(name) ? this.#fileBefore(name) : projectFiles.file(name)),
    };
    const said = ({ findings }: Review) => JSON.stringify(findings.map(({ message, diff }) => [message, diff]));
    return said(reviewFile(file, before, requestOf(settings))) !== said(review);
  }

  #isBuiltOnChange({ types, context: { hierarchy } }: Review): boolean {
    return types
      .filter(({ verdict }) => verdict && verdict !== 'fresh')
      .flatMap(({ type }) => lineOf(hierarchy, type))
      .flatMap(({ parts, protocols }) => [...parts, ...protocols.keys()])
      .some((part) => typeof part !== 'string' && this.#changes.has(part.file.path));
  }
}

export const blobsBefore = (changes: readonly Change[]) =>
  changes.flatMap(({ path: name, before }) => (before !== undefined && isSwiftSource(name) ? [before] : []));
