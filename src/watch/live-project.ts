// A project that follows the disk and an editor's buffers, for the watcher and the language server.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { blobId, readBytes, unlessUnreadable } from '../project/files.js';
import { configurationFiles, foldersOf, foldersUp, listSwiftFiles } from '../project/listing.js';
import type { Project } from '../project/project.js';
import { SETTINGS_NAME } from '../project/settings.js';
import { configuredFolder, isSwiftSource } from '../project/skipped.js';
import { openOnDisk, secondNames } from '../project/work-tree.js';
import { isFolder, watchFolders } from './folders.js';

/** A save is several steps, and is taken to be over after this long without one. */
const QUIET_MS = 60;
/** A file that never rests does not hold the others up for longer. */
const LONGEST_WAIT_MS = 240;
const POLL_MS = 300;
/** The system drops events when too many come at once, so after this many every file is looked at. */
const FLOOD = 200;
const MOST_LISTINGS = 3;

export interface LiveOptions {
  /** Files that count although git ignores them. */
  readonly extra?: () => readonly string[];
  readonly warn: (message: string) => void;
}

/** Differs whenever the file may. Undefined where there is no file. */
function signatureOf(file: string): string | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}

export class LiveProject {
  /** Set by `open`. */
  project!: Project;
  #files = new Map<string, string | undefined>();
  #folders = new Set<string>();
  #settings = '';
  readonly #buffers = new Map<string, string>();
  /** The id of what flycode itself last wrote to a file. */
  readonly #written = new Map<string, string>();
  /** When each file was last heard of. */
  readonly #heard = new Map<string, number>();
  #lastHeard = 0;
  #events = 0;
  #mustList = false;
  #isPolling = false;
  #wake: (() => void) | undefined;

  private constructor(
    private readonly root: string,
    private readonly options: LiveOptions,
  ) {}

  /** Watches before it reads, so that no change falls between the two. */
  static async open(root: string, options: LiveOptions): Promise<LiveProject> {
    const live = new LiveProject(root, options);
    watchFolders(root, {
      changed: live.hear,
      failed(reason) {
        options.warn(`Cannot watch ${root} (${reason}), so it is searched for changes at intervals.`);
        live.#isPolling = true;
        live.#wake?.();
      },
    });
    await live.#list();
    live.#settings = live.#settingsSignature();
    live.project = await openOnDisk(root, live.names);
    live.project.save();
    return live;
  }

  get names(): string[] {
    return [...this.#files.keys()];
  }

  has(name: string): boolean {
    return this.#files.get(name) !== undefined;
  }

  get hasNews(): boolean {
    return this.#mustList || this.#heard.size > 0;
  }

  /** Whether a save of this file may still be going on. The next change names it. */
  isUnsettled(name: string): boolean {
    return this.#heard.has(name);
  }

  /** Takes note that a file or folder changed on disk. The empty name stands for everything. */
  hear = (name: string): void => {
    if ((this.#events += 1) > FLOOD && this.hasNews) this.#mustList = true;
    if (isSwiftSource(name) && !this.#folders.has(`${name}/`)) {
      if (this.#isOwnWrite(name)) return;
      this.#heard.set(name, performance.now());
      this.#mustList ||= !this.#files.has(name);
    } else if (
      configuredFolder(name) !== undefined ||
      ['.gitignore', '.flycode', 'generators'].includes(path.posix.basename(name)) ||
      this.#folders.has(`${name}/`) ||
      isFolder(path.join(this.root, name))
    ) {
      this.#mustList = true;
    } else return;
    this.#lastHeard = performance.now();
    this.#wake?.();
  };

  /** Waits for news, and then for it to end. */
  async quiet(): Promise<void> {
    while (!this.hasNews) {
      if (this.#isPolling) {
        await sleep(POLL_MS + this.#files.size / 5);
        this.#mustList = true;
      } else await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const latest = performance.now() + LONGEST_WAIT_MS;
    for (let left; (left = Math.min(latest, this.#lastHeard + QUIET_MS) - performance.now()) > 0;)
      await sleep(left + 1);
  }

  /** Brings the project up to date with all that was heard, and gives the files that it affects, the latest saved first. */
  async catchUp(): Promise<ReadonlySet<string>> {
    const listed: string[] = [];
    const settings = this.#settings;
    for (let count = 0; this.#mustList && count < MOST_LISTINGS; count += 1) {
      this.#mustList = false;
      for (const name of await this.#list()) if (!this.#isOwnWrite(name)) listed.push(name);
      this.#settings = this.#settingsSignature();
    }
    const names = new Set<string>();
    for (const [name, time] of [...this.#heard].sort(([, one], [, other]) => other - one)) {
      if (performance.now() - time >= QUIET_MS) this.#heard.delete(name);
      if (!this.#files.has(name)) continue;
      this.#files.set(name, signatureOf(this.project.absolute(name)));
      names.add(name);
    }
    for (const name of listed) names.add(name);
    this.#events = 0;
    const affected = this.#update([...names]);
    return settings === this.#settings ? affected : new Set([...affected, ...this.names, ...this.#buffers.keys()]);
  }

  /** An editor's text stands in for the file's until this is called without one. Gives the files that it affects. */
  setBuffer(name: string, text?: string): ReadonlySet<string> {
    if (text === undefined) this.#buffers.delete(name);
    else this.#buffers.set(name, text);
    return this.#update([name]);
  }

  /** Takes in what flycode wrote, so that hearing of it is no news. */
  wrote(name: string, text: string): void {
    this.#written.set(name, blobId(Buffer.from(text)));
    this.#update([name]);
  }

  #isOwnWrite(name: string): boolean {
    const id = this.#written.get(name);
    const bytes = id !== undefined && this.has(name) && unlessUnreadable(() => readBytes(this.project.absolute(name)));
    if (bytes && blobId(bytes) === id) return true;
    this.#written.delete(name);
    return false;
  }

  #update(names: readonly string[]): ReadonlySet<string> {
    // A file that is there but not listed, being ignored, must declare nothing.
    const textOf = (name: string) => this.#buffers.get(name) ?? (this.#files.has(name) ? undefined : '');
    return this.project.update(new Map(names.map((name) => [name, textOf(name)])));
  }

  /** Lists the files anew, and gives those that came, went or changed. */
  async #list(): Promise<string[]> {
    const listed = new Set([...(await listSwiftFiles(this.root)).files, ...(this.options.extra?.() ?? [])]);
    const links = secondNames(this.root, listed);
    const names = [...listed].filter((name) => !links.has(name));
    const before = this.#files;
    const now = new Map(names.map((name) => [name, signatureOf(path.join(this.root, name))]));
    this.#files = now;
    this.#folders = foldersOf(names);
    return [...new Set([...before.keys(), ...names])].filter((name) => before.get(name) !== now.get(name));
  }

  #settingsSignature(): string {
    const above = [...foldersUp(this.root)].map((folder) => path.join(folder, SETTINGS_NAME));
    const inside = configurationFiles(this.root, [...this.names, ...this.#buffers.keys()]);
    return [...above, ...inside.map((name) => path.join(this.root, name))]
      .flatMap((file) => signatureOf(file) ?? [])
      .join();
  }
}
