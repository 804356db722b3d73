// What earlier runs found out about the files of a work tree: their keys, and which of them had nothing to report.
import { cachePath, readCache, writeCache } from './cache-file.js';

/** A file had no findings under these settings, and looked up these keys on the way. */
type Clean = readonly [settings: string, types: number, asked: string];
type Entry = [id: string, keys: string, clean?: Clean];

const SEPARATOR = '\n';
const split = (keys: string) => (keys === '' ? [] : keys.split(SEPARATOR));

export class Cache {
  readonly #file: string | undefined;
  readonly #before: Map<string, Entry>;
  readonly #now = new Map<string, Entry>();
  #changed = false;

  constructor(root: string, enabled: boolean) {
    this.#file = enabled ? cachePath(root, 'work-tree-cache') : undefined;
    this.#before = new Map(JSON.parse(readCache(this.#file)?.toString() ?? '[]') as [string, Entry][]);
  }

  get isOn(): boolean {
    return this.#file !== undefined;
  }

  keysOf(path: string, id: string, compute: () => readonly string[]): readonly string[] {
    const old = this.#before.get(path);
    const entry: Entry = old?.[0] === id ? old : [id, compute().join(SEPARATOR)];
    this.#now.set(path, entry);
    return split(entry[1]);
  }

  /** To be called once every file's keys were asked for. Drops each verdict that a changed file may have had a part in. */
  settle(): void {
    const touched = new Set<string>();
    const compare = (these: Map<string, Entry>, those: Map<string, Entry>) => {
      for (const [path, entry] of these) {
        if (those.get(path) === entry) continue;
        this.#changed = true;
        for (const key of split(entry[1])) touched.add(key);
      }
    };
    compare(this.#before, this.#now);
    compare(this.#now, this.#before);
    for (const entry of touched.size > 0 ? this.#now.values() : []) {
      if (entry[2] && split(entry[2][2]).some((key) => touched.has(key))) entry.length = 2;
    }
  }

  /** The number of its managed types, where the file is known to have nothing to report. */
  cleanTypes(path: string, settings: string): number | undefined {
    const clean = this.#now.get(path)?.[2];
    return clean?.[0] === settings ? clean[1] : undefined;
  }

  markClean(path: string, settings: string, types: number, asked: ReadonlySet<string>): void {
    const entry = this.#now.get(path);
    if (!entry) return;
    entry[2] = [settings, types, [...asked].join(SEPARATOR)];
    this.#changed = true;
  }

  save(): void {
    if (this.#changed && this.isOn) writeCache(this.#file, JSON.stringify([...this.#now]));
    this.#changed = false;
  }
}
