// The Swift files of one source, as the world that each of them is reviewed in.
import path from 'node:path';
import { Key } from '../model/lookup-keys.js';
import { type ProjectFiles, type SourceFile, sourceFile } from '../model/source-file.js';
import { type Cache, openCache } from './cache.js';
import { candidateFiles, linksOf } from './candidates.js';
import type { Dependencies } from './dependencies.js';
import { limitInlining } from './engine.js';
import { ALWAYS_REVIEWED, isAlwaysReviewed, outlineKeys } from './file-keys.js';
import { decodeSource, FileError, NO_SUCH_FILE, readIfPresent, unlessUnreadable } from './files.js';
import { headerKeys, headerKeysFor } from './header-keys.js';
import { RecentFiles } from './recent-files.js';
import { type FoundSettings, settingsFinder } from './settings.js';
import { requestOf, SettingsError } from './settings-format.js';
import { configuredFolder, isExcluded, isSwiftSource } from './skipped.js';
import type { Source } from './source.js';
import { type FoundTemplates, templateFinder } from './templates.js';

/** Called with a label and a number of steps, and gives what to call after each. */
export type Progress = (label: string, total: number) => () => void;

export interface ProjectOptions {
  /** The file of the cache, if one is to be used. */
  readonly cache?: string | undefined;
  readonly progress?: Progress | undefined;
}

/** With fewer files to read, a run is over before the engine optimises much. */
const MANY_FILES = 200;

export class Project implements ProjectFiles {
  readonly root: string;
  readonly dependencies: Dependencies;
  readonly #cache: Cache;
  readonly #recent = new RecentFiles();
  /** An editor's texts, which stand in for the source's. */
  readonly #buffers = new Map<string, string>();
  readonly #pathsByKey = new Map<string, readonly string[]>();
  #findSettings = this.#settingsFinder();
  #findTemplates: ((name: string) => FoundTemplates) | undefined;
  /** How many files were read or reviewed that the cache knew nothing of. */
  #work = 0;
  #wasUpdated = false;

  constructor(
    readonly source: Source,
    { cache, progress }: ProjectOptions = {},
  ) {
    this.root = source.root;
    const above = settingsFinder()(path.dirname(this.root));
    const context = above instanceof SettingsError ? above.message : JSON.stringify([above.folder, above.text]);
    this.#cache = openCache(cache, `${this.root} ${context}`);
    this.dependencies = this.#cache.dependencies;
    const differing = source.versions.differences(this.#cache.versions);
    if (differing.length > MANY_FILES) limitInlining();
    const isFirst = this.#cache.versions.text === '';
    const { affected, keysChanged } = this.#takeIn(differing, isFirst, progress?.('Reading', differing.length));
    for (const name of affected) this.dependencies.setDue(name, this.#mayBeManaged(name));
    if (!keysChanged) return;
    const keysOf = (name: string) => this.keysOf(name);
    for (const name of candidateFiles((key) => this.pathsWith(key), keysOf))
      if (!this.dependencies.isCandidate(name) && !this.isExcluded(name)) this.dependencies.setDue(name);
  }

  /**
   * Brings the table up to date with files that were written, made or deleted, and gives the files whose reviews no
   * longer hold. At first there is no review to drop, so a file is outlined only once it is asked for.
   */
  #takeIn(names: readonly string[], isFirst: boolean, step?: () => void) {
    const { dependencies, source } = this;
    const folders = names.flatMap((name) => configuredFolder(name) ?? []);
    const affected = new Set(
      [...names, ...folders.flatMap((each) => source.versions.names(each))].filter(isSwiftSource),
    );
    const keys = new Set<string>();
    let keysChanged = isFirst || folders.length > 0;
    source.expect?.(names);
    for (const name of names) {
      step?.();
      if (!isSwiftSource(name)) continue;
      const before = dependencies.outlined.keysOf(name);
      const now = this.#index(name, isFirst);
      keysChanged ||= before.join() !== now.join();
      if (!isFirst) for (const key of [...before, ...now]) keys.add(key);
    }
    this.#pathsByKey.clear();
    for (const name of dependencies.affectedBy(keys)) affected.add(name);
    return { affected, keysChanged };
  }

  /** Puts a file's keys in the table, and gives them unless `headersSuffice` and they do. */
  #index(name: string, headersSuffice: boolean): readonly string[] {
    let keys: string[] = [];
    let headers: Set<string> | undefined;
    try {
      const bytes = this.#bytes(name);
      const text = bytes && decodeSource(bytes);
      if (bytes && text !== undefined) {
        if (isAlwaysReviewed(text, bytes)) keys = [ALWAYS_REVIEWED];
        else if (headersSuffice) headers = headerKeys(text);
        if (!headers) {
          const file =
            this.#recent.get(name) ?? this.#recent.add(sourceFile(name, text), { isNeeded: !headersSuffice });
          keys = [...keys, ...outlineKeys(file), ...linksOf(file)];
        }
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      keys = [ALWAYS_REVIEWED];
    }
    this.dependencies.headers.set(name, headers);
    this.dependencies.outlined.set(name, keys);
    this.#work += 1;
    return keys;
  }

  /** Whether a file was a candidate, or has settings that make every file one. Keys make the other candidates. */
  #mayBeManaged(name: string): boolean {
    const found = this.settingsOf(name);
    if (!this.source.versions.get(name) || this.isExcluded(name)) return false;
    return this.dependencies.isCandidate(name) || found instanceof SettingsError || requestOf(found.settings).all;
  }

  isExcluded(name: string): boolean {
    const found = this.settingsOf(name);
    const hasExclusions = !(found instanceof SettingsError) && found.settings.exclude !== undefined;
    return hasExclusions && isExcluded(this.absolute(name), found);
  }

  /** Whether a file is one to report on and rewrite. */
  isChecked(name: string): boolean {
    return isSwiftSource(name) && this.source.isChecked(name) && !this.isExcluded(name);
  }

  absolute(name: string): string {
    return path.join(this.root, name);
  }

  relative(file: string): string {
    return path.relative(this.root, file).replaceAll(path.sep, '/');
  }

  #bytes(name: string): Buffer | undefined {
    const buffer = this.#buffers.get(name);
    return buffer === undefined ? this.source.read(name) : Buffer.from(buffer);
  }

  /** Throws a `FileError`. */
  text(name: string): string {
    const bytes = this.#bytes(name);
    if (!bytes) throw new FileError(NO_SUCH_FILE);
    return decodeSource(bytes);
  }

  /** Throws a `FileError`. */
  read(name: string): SourceFile {
    return this.#recent.get(name) ?? this.#recent.add(sourceFile(name, this.text(name)));
  }

  file(name: string): SourceFile | undefined {
    return unlessUnreadable(() => this.read(name));
  }

  /** Frees the memory that a file's outline takes. */
  release(name: string): void {
    this.#recent.delete(name);
  }

  mergeVersionsOf(name: string) {
    return this.source.mergeVersionsOf?.(name);
  }

  /** In the order of their names, so that the order in which files were read has no say in a review. */
  pathsWith(key: string): readonly string[] {
    const found = this.#pathsByKey.get(key);
    if (found) return found;
    if (Key.isDeclaration(key) && !this.#mayBeDeclared(Key.nameIn(key))) return [];
    const unread = this.#unreadWith(key);
    this.source.expect?.(unread);
    for (const name of unread) this.#index(name, false);
    const paths = this.dependencies.outlined.pathsWith(key).sort();
    this.source.expect?.(paths);
    if (paths.length > 0) this.#pathsByKey.set(key, paths);
    return paths;
  }

  /** False for most names that are sought, such as `String` and `User.String`: nothing in any scope is named so. */
  #mayBeDeclared(name: string): boolean {
    const { headers, outlined } = this.dependencies;
    const key = Key.named(name);
    return outlined.mayHave(key) || headers.mayHave(key);
  }

  /** The files that have not been outlined, and whose headers do not rule a key out. */
  #unreadWith(key: string): readonly string[] {
    const { headers } = this.dependencies;
    let names: readonly string[] | undefined;
    for (const alternatives of headerKeysFor(key)) {
      const having = new Set<string>();
      for (const each of alternatives) for (const name of headers.pathsWith(each)) having.add(name);
      if (having.size === 0) return [];
      names = names?.filter((name) => having.has(name)) ?? [...having];
    }
    return names ?? [];
  }

  keysOf(name: string): readonly string[] {
    const { headers, outlined } = this.dependencies;
    return headers.keysOf(name).length > 0 ? this.#index(name, false) : outlined.keysOf(name);
  }

  /** Settings above the root are in no source, so they come from the disk. */
  #settingsFinder() {
    const find = settingsFinder((file) => {
      const name = this.relative(file);
      return name.startsWith('../') ? readIfPresent(file) : this.#bytes(name);
    });
    const byFolder = new Map<string, FoundSettings | SettingsError>();
    return (folder: string) => {
      const found = byFolder.get(folder) ?? find(path.resolve(this.root, folder));
      byFolder.set(folder, found);
      return found;
    };
  }

  settingsOf(name: string): FoundSettings | SettingsError {
    return this.#findSettings(path.dirname(name));
  }

  foundTemplates(name: string): FoundTemplates {
    this.#findTemplates ??= templateFinder(this.source, (template) => this.text(template));
    return this.#findTemplates(name);
  }

  templatesOf(name: string) {
    return this.foundTemplates(name).templates;
  }

  /**
   * Takes note that files were written, made or deleted, or with a text, that an editor's buffer stands in for one.
   * Gives the files whose reviews no longer hold.
   */
  update(texts: ReadonlyMap<string, string | undefined>): Set<string> {
    this.#wasUpdated = true;
    this.#findSettings = this.#settingsFinder();
    this.#findTemplates = undefined;
    for (const [name, text] of texts) {
      this.release(name);
      this.source.forget?.(name);
      if (text === undefined) this.#buffers.delete(name);
      else this.#buffers.set(name, text);
    }
    return this.#takeIn([...texts.keys()], false).affected;
  }

  /** Keeps how a review ended and what it looked up. `cleanTypes` is for one that had nothing to report. */
  record(name: string, asked: Iterable<string>, cleanTypes?: number): void {
    if (this.dependencies.setReview(name, asked, cleanTypes)) this.#work += 1;
  }

  /** Writes the cache, unless the table may have come to describe other texts than the source listed. */
  save(): void {
    if (this.source.isAsListed() && !this.#wasUpdated) this.#cache.save(this.source.versions, this.#work);
    this.#work = 0;
  }
}
