// The Swift files of the index, as the world that each of them is reviewed in.
import path from 'node:path';
import { keysIn, type SourceFile, sourceFile, type ProjectFiles } from '../model/source-file.js';
import { readBlobs } from '../git/blobs.js';
import { decodeSource, FileError } from '../project/files.js';
import { type FoundSettings, readSettingsFromDisk, SETTINGS_NAME, settingsFinder } from '../project/settings.js';
import { SettingsError } from '../project/settings-format.js';
import { isExcluded, isSwiftSource, SKIPPED_FOLDERS } from '../project/skipped.js';
import type { KeyTable } from './key-table.js';
import type { Listing } from './listing.js';

/** Outlines take many times the room of their text, so only this much text is kept parsed. */
const KEPT_TEXT = 1_000_000;

export const isSettings = (name: string) =>
  path.posix.basename(name) === SETTINGS_NAME && !name.split('/').some((part) => SKIPPED_FOLDERS.has(part));

export function parseBlob(name: string, bytes: Buffer): SourceFile | FileError {
  try {
    return sourceFile(name, decodeSource(bytes));
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

export class StagedView implements ProjectFiles {
  readonly #parsed = new Map<string, SourceFile>();
  #parsedText = 0;
  /** The blobs that the work in hand has wanted and not found. */
  #missed: string[] = [];
  #findSettings = this.#settingsFinder();

  constructor(
    readonly top: string,
    readonly listing: Listing,
    private readonly keys: KeyTable,
    private readonly blobs: Map<string, Buffer>,
  ) {}

  absolute(name: string): string {
    return path.join(this.top, name);
  }

  load(ids: readonly string[]): void {
    const wanted = ids.filter((id) => !this.blobs.has(id));
    for (const [id, bytes] of readBlobs(this.top, wanted)) this.blobs.set(id, bytes);
    this.#findSettings = this.#settingsFinder();
  }

  /** Undefined until it is loaded, which `each` sees to. */
  blob(id: string): Buffer | undefined {
    if (!this.blobs.has(id)) this.#missed.push(id);
    return this.blobs.get(id);
  }

  /**
   * One call to git for each blob would be slow. So `work` runs on what is loaded, and again if it wanted more: only a
   * result that wanted nothing is given to `take`. Items finish in no particular order.
   */
  each<Item, Result>(
    items: Iterable<Item>,
    work: (item: Item) => Result,
    take: (result: Result, item: Item) => void,
  ): void {
    for (let pending = [...items]; pending.length > 0;) {
      this.#missed = [];
      pending = pending.filter((item) => {
        const missed = this.#missed.length;
        const result = work(item);
        if (this.#missed.length > missed) return true;
        take(result, item);
        return false;
      });
      if (pending.length > 0) this.load(this.#missed);
    }
  }

  read(name: string): SourceFile | FileError | undefined {
    const known = this.#parsed.get(name);
    if (known) return known;
    const entry = this.listing.get(name);
    const bytes = entry && this.blob(entry.id);
    const file = bytes && parseBlob(name, bytes);
    if (!file || file instanceof FileError) return file;
    this.#parsedText += file.text.length;
    for (const { path: oldest, text } of this.#parsed.values()) {
      if (this.#parsedText <= KEPT_TEXT) break;
      this.#parsed.delete(oldest);
      this.#parsedText -= text.length;
    }
    this.#parsed.set(name, file);
    return file;
  }

  file(name: string): SourceFile | undefined {
    const file = this.read(name);
    return file instanceof FileError ? undefined : file;
  }

  keysOf(name: string): string[] {
    const file = isSwiftSource(name) ? this.file(name) : undefined;
    return file ? [...keysIn(file)] : [];
  }

  pathsWith(key: string): readonly string[] {
    return this.keys.pathsWith(key);
  }

  /** The text of a settings file. An empty one is how the index holds a file that `git add -N` has only announced. */
  settingsText(name: string): string | undefined {
    const entry = this.listing.get(name);
    return (entry && this.blob(entry.id)?.toString()) || undefined;
  }

  /** Settings above the repository are in no commit, so they are read from disk, as the work tree's view reads them. */
  #settingsFinder() {
    return settingsFinder((file) => {
      const name = path.relative(this.top, file);
      return name.startsWith(`..${path.sep}`) ? readSettingsFromDisk(file) : this.settingsText(name);
    });
  }

  settingsOf(name: string): FoundSettings | SettingsError {
    const missed = this.#missed.length;
    const found = this.#findSettings(path.dirname(this.absolute(name)));
    if (this.#missed.length > missed) this.#findSettings = this.#settingsFinder();
    return found;
  }

  /** The settings of a file that is to be judged; undefined for one that is gone, excluded or a link. */
  settingsToJudge(name: string): FoundSettings | SettingsError | undefined {
    if (!isSwiftSource(name) || this.listing.get(name)?.isLink !== false) return undefined;
    const settings = this.settingsOf(name);
    return settings instanceof SettingsError || !isExcluded(this.absolute(name), settings) ? settings : undefined;
  }
}
