// A project that follows the disk and an editor's buffers, for the watcher and the language server.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { blobId, FileError, readBytes } from '../project/files.js';
import { foldersUp, listSwiftFiles } from '../project/listing.js';
import { Project } from '../project/project.js';
import { SETTINGS_NAME } from '../project/settings.js';
import { isSwiftSource } from '../project/skipped.js';
import { withoutSecondNames } from '../project/work-tree.js';
import { isFolder, watchFolders } from './folders.js';

/** A save is several steps, and is taken to be over after this long without one. */
const QUIET_MS = 60;
/** A file that never rests does not hold the others up for longer. */
const LONGEST_WAIT_MS = 240;
const POLL_MS = 300;
/** The system drops events when too many come at once, so after this many every file is looked at. */
const FLOOD = 200;
const MOST_LISTINGS = 3;

export interface Change {
  /** The files that were written, made or deleted, the latest first. */
  readonly names: ReadonlySet<string>;
  /** The keys that they had or have now. */
  readonly keys: ReadonlySet<string>;
  readonly settings: boolean;
}

/** Whether a review that looked up these keys may come out differently now. */
export function bearsOn({ keys, settings }: Change, asked: Iterable<string>): boolean {
  if (settings) return true;
  for (const key of asked) if (keys.has(key)) return true;
  return false;
}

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
  readonly project: Project;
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
    root: string,
    private readonly options: LiveOptions,
  ) {
    this.project = new Project(root, true);
  }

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
    await live.project.index([...live.#files.keys()]);
    live.project.cache.save();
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
    if (isSwiftSource(name) && !this.#folders.has(name)) {
      if (this.#isOwnWrite(name)) return;
      this.#heard.set(name, performance.now());
      this.#mustList ||= !this.#files.has(name);
    } else if (
      [SETTINGS_NAME, '.gitignore'].includes(path.posix.basename(name)) ||
      this.#folders.has(name) ||
      isFolder(this.project.absolute(name))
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

  /** Brings the project up to date with all that was heard. */
  async catchUp(): Promise<Change> {
    const listed: string[] = [];
    const settings = this.#settings;
    for (let count = 0; this.#mustList && count < MOST_LISTINGS; count += 1) {
      this.#mustList = false;
      for (const name of await this.#list()) if (!this.#isOwnWrite(name)) listed.push(name);
      this.#settings = this.#settingsSignature();
      this.project.forgetSettings();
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
    return { ...this.#update(names), settings: settings !== this.#settings };
  }

  /** An editor's text stands in for the file's until this is called without one. */
  setBuffer(name: string, text?: string): Change {
    if (text === undefined) this.#buffers.delete(name);
    else this.#buffers.set(name, text);
    return this.#update(new Set([name]));
  }

  /** Takes in what flycode wrote, so that hearing of it is no news. */
  wrote(name: string, text: string): void {
    this.#written.set(name, blobId(Buffer.from(text)));
    this.#update(new Set([name]));
  }

  #isOwnWrite(name: string): boolean {
    const id = this.#written.get(name);
    try {
      if (id !== undefined && this.has(name) && blobId(readBytes(this.project.absolute(name))) === id) return true;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
    this.#written.delete(name);
    return false;
  }

  #update(names: ReadonlySet<string>): Change {
    const keys = new Set<string>();
    for (const name of names) {
      const before = this.project.keysOf(name);
      // A file that is there but not listed, being ignored, must declare nothing.
      this.project.update(name, this.#buffers.get(name) ?? (this.#files.has(name) ? undefined : ''));
      for (const key of [...before, ...this.project.keysOf(name)]) keys.add(key);
    }
    return { names, keys, settings: false };
  }

  /** Lists the files anew, and gives those that came, went or changed. */
  async #list(): Promise<string[]> {
    const { project } = this;
    const listed = new Set([...(await listSwiftFiles(project.root)).files, ...(this.options.extra?.() ?? [])]);
    const names = withoutSecondNames(project, [...listed], new Set(), () => false);
    const before = this.#files;
    const now = new Map(names.map((name) => [name, signatureOf(project.absolute(name))]));
    this.#files = now;
    this.#folders = new Set(['']);
    for (const name of names) {
      for (let end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1))
        this.#folders.add(name.slice(0, end));
    }
    return [...new Set([...before.keys(), ...names])].filter((name) => before.get(name) !== now.get(name));
  }

  #settingsSignature(): string {
    const folders = [...foldersUp(this.project.root), ...[...this.#folders].map((each) => this.project.absolute(each))];
    return folders.flatMap((folder) => signatureOf(path.join(folder, SETTINGS_NAME)) ?? []).join();
  }
}
