// The Swift files of one work tree, as the world that each of them is reviewed in.
import fs from 'node:fs';
import path from 'node:path';
import { type SourceFile, sourceFile, type ProjectFiles } from '../model/source-file.js';
import { fingerprint } from '../fingerprint/hash.js';
import { branchVersions } from '../git/unmerged.js';
import { Cache } from './cache.js';
import { candidateFiles, keysWithSigns } from './candidates.js';
import { blobId, decodeSource, FileError, readBytes } from './files.js';
import { isRepository } from './listing.js';
import { NameIndex } from './name-index.js';
import { Shelf } from './shelf.js';
import { type FoundSettings, settingsFinder } from './settings.js';
import type { SettingsError } from './settings-format.js';

/** Only this much text is kept with its outline. The rest is read again when it is needed. */
const KEPT_TEXT = 24_000_000;
/** The outline of even the smallest file takes about this much room. */
const OUTLINE_SIZE = 4000;

export class Project implements ProjectFiles {
  readonly cache: Cache;
  readonly #shelf: Shelf | undefined;
  readonly #index = new NameIndex();
  readonly #ids = new Map<string, string>();
  readonly #parsed = new Map<string, SourceFile>();
  readonly #unsaved = new Map<string, SourceFile>();
  #leftOut = new Map<string, Buffer>();
  #parsedText = 0;
  #findSettings = settingsFinder();
  /** A file changed during the run, so what is found out now may not hold for the cache's idea of it. */
  #drifted = false;

  constructor(
    readonly root: string,
    useCache: boolean,
    /** Few files will be reviewed, and none updated. A cache needs every file's keys all the same. */
    sparing = false,
  ) {
    this.cache = new Cache(root, useCache);
    this.#shelf = sparing && !this.cache.isOn ? new Shelf() : undefined;
  }

  /** Learns the names in every file, and gives the files that are on the disk. */
  async index(files: readonly string[], step?: () => void): Promise<string[]> {
    const present = new Set(files.filter((name) => (step?.(), this.#learn(name))));
    if (present.size < files.length && isRepository(this.root)) {
      // What a sparse checkout leaves out is still part of the project.
      const { leftOutFiles } = await import('../git/listing.js');
      this.#leftOut = await leftOutFiles(this.root, new Set(files.filter((name) => !present.has(name))));
      for (const name of this.#leftOut.keys()) this.#learn(name);
    }
    this.cache.settle();
    return [...present];
  }

  /** False where there is no such file. */
  #learn(name: string): boolean {
    try {
      const bytes = this.#bytes(name);
      const id = this.cache.isOn ? blobId(bytes) : '';
      let text: string | undefined;
      const keys = () => keysWithSigns(this.#parse(name, text ?? decodeSource(bytes)));
      if (!this.#shelf?.add(name, (text = decodeSource(bytes)), bytes))
        this.#index.set(name, this.cache.keysOf(name, id, keys));
      this.#ids.set(name, id);
      return true;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      return isFile(this.absolute(name));
    }
  }

  #bytes(name: string): Buffer {
    const leftOut = this.#leftOut.get(name);
    return leftOut && !fs.existsSync(this.absolute(name)) ? leftOut : readBytes(this.absolute(name));
  }

  absolute(name: string): string {
    return path.join(this.root, name);
  }

  relative(file: string): string {
    return path.relative(this.root, file).replaceAll(path.sep, '/');
  }

  #parse(name: string, text: string): SourceFile {
    const file = sourceFile(name, text);
    this.release(name);
    this.#parsed.set(name, file);
    this.#parsedText += file.text.length + OUTLINE_SIZE;
    for (const oldest of this.#parsed.keys()) {
      if (this.#parsedText <= KEPT_TEXT || oldest === name) break;
      this.release(oldest);
    }
    return file;
  }

  /** Frees the memory that a file's outline takes. */
  release(name: string): void {
    const file = this.#parsed.get(name);
    if (file) this.#parsedText -= file.text.length + OUTLINE_SIZE;
    this.#parsed.delete(name);
  }

  /** Throws a `FileError`. */
  read(name: string): SourceFile {
    const known = this.#unsaved.get(name) ?? this.#parsed.get(name);
    if (known) return known;
    const bytes = this.#bytes(name);
    this.#drifted ||= this.cache.isOn && blobId(bytes) !== this.#ids.get(name);
    return this.#parse(name, decodeSource(bytes));
  }

  file(name: string): SourceFile | undefined {
    try {
      return this.read(name);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.#drifted = true;
      return undefined;
    }
  }

  branchesOf(name: string): string[] | undefined {
    return isRepository(this.root) ? branchVersions(this.root, name) : undefined;
  }

  pathsWith(key: string): readonly string[] {
    for (const [name, text] of this.#shelf?.take(key) ?? [])
      this.#index.set(name, keysWithSigns(this.#parse(name, text)));
    return this.#index.pathsWith(key);
  }

  /** Tells the files in which `check` can find nothing, as long as plain Codable types are left to the compiler. */
  quietFiles(): (name: string) => boolean {
    const candidates = candidateFiles(this);
    return (name) => this.#ids.has(name) && !candidates.has(name);
  }

  keysOf(name: string): readonly string[] {
    return this.#index.keysOf(name);
  }

  /** Takes note that a file was written, made or deleted. With `unsaved`, an editor's text stands in for the disk's. */
  update(name: string, unsaved?: string): SourceFile | undefined {
    this.#drifted = true;
    this.release(name);
    if (unsaved === undefined) this.#unsaved.delete(name);
    else this.#unsaved.set(name, sourceFile(name, unsaved));
    const file = this.file(name);
    this.#index.set(name, file && keysWithSigns(file));
    return file;
  }

  settingsOf(name: string): FoundSettings | SettingsError {
    return this.#findSettings(path.dirname(this.absolute(name)));
  }

  forgetSettings(): void {
    this.#findSettings = settingsFinder();
  }

  cleanTypes(name: string, { text }: FoundSettings): number | undefined {
    return this.cache.isOn ? this.cache.cleanTypes(name, text && fingerprint(text)) : undefined;
  }

  markClean(name: string, { text }: FoundSettings, types: number, asked: ReadonlySet<string>): void {
    if (this.cache.isOn && !this.#drifted) this.cache.markClean(name, text && fingerprint(text), types, asked);
  }
}

/** False for a dangling link, a folder, and a tracked file that was deleted or left out of a sparse checkout. */
function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EACCES';
  }
}
