// Paths and their keys, searched in the bytes that the cache holds. Parsing all of them would cost more than a
// commit's whole check, so only a run that asks a great deal does that.
import { MOST_SEARCHES } from './versions.js';

// A row is `/path\0key\0key\0`. No key starts with a slash.
const NO_ROWS = Buffer.from('\0');
const ROW = '\0/';
const field = (key: string) => (key.includes('\0') ? key.replaceAll('\0', ' ') : key);
const split = (keys: string) => (keys === '' ? [] : keys.slice(0, -1).split('\0'));

/** Most keys are of one file, and a set for each would take more room than all the rest. */
type Paths = Map<string, string | Set<string>>;

export class KeyTable {
  /** The rows that have not been parsed, after a leading `\0`. */
  #saved: Buffer;
  /** Rows that stand in for the saved ones. Their keys stay joined, as a key keeps alive the source it was cut from. */
  readonly #rows = new Map<string, string>();
  /** `#rows` the other way round, made when it is first asked for. */
  #paths: Paths | undefined;
  readonly #foundInSaved = new Map<string, readonly string[]>();
  #searches = 0;

  constructor(saved: Buffer = NO_ROWS) {
    this.#saved = saved;
  }

  /** Counts a search of the saved rows, and says whether there still are any. */
  #maySearch(): boolean {
    if (++this.#searches === MOST_SEARCHES) {
      for (const row of this.#saved.toString().slice(0, -1).split(ROW).slice(1)) {
        const path = row.slice(0, row.indexOf('\0'));
        if (!this.#rows.has(path)) this.#rows.set(path, `${row.slice(path.length + 1)}\0`);
      }
      [this.#saved, this.#paths] = [NO_ROWS, undefined];
      this.#foundInSaved.clear();
    }
    return this.#saved.length > NO_ROWS.length;
  }

  #savedRow(path: string): { start: number; end: number } | undefined {
    const start = this.#saved.indexOf(`${ROW}${path}\0`) + 1;
    return start > 0 ? { start, end: this.#saved.indexOf(ROW, start) + 1 || this.#saved.length } : undefined;
  }

  keysOf(path: string): readonly string[] {
    const row = !this.#rows.has(path) && this.#maySearch() ? this.#savedRow(path) : undefined;
    return row ? split(this.#saved.toString('utf8', row.start, row.end)).slice(1) : split(this.#rows.get(path) ?? '');
  }

  /** Gives the keys that the path had. With no keys, forgets it. */
  set(path: string, keys: Iterable<string> = []): readonly string[] {
    const before = this.keysOf(path);
    const row = [...keys, ''].map(field).join('\0');
    this.#rows.set(path, row);
    if (this.#paths) {
      for (const key of before) {
        const others = this.#paths.get(key);
        if (others === path) this.#paths.delete(key);
        else if (others instanceof Set) others.delete(path);
      }
      invert(this.#paths, path, row);
    }
    return before;
  }

  #inSaved(key: string): readonly string[] {
    const found = this.#foundInSaved.get(key);
    if (found || !this.#maySearch()) return found ?? [];
    const saved = this.#saved;
    const paths = [];
    const wanted = `\0${field(key)}\0`;
    for (let at = saved.indexOf(wanted); at >= 0; at = saved.indexOf(wanted, at + 1)) {
      const start = saved.lastIndexOf(ROW, at) + ROW.length;
      paths.push(saved.toString('utf8', start, saved.indexOf(0, start)));
    }
    this.#foundInSaved.set(key, paths);
    return paths;
  }

  #inRows(key: string): string | ReadonlySet<string> | undefined {
    if (!this.#paths) {
      this.#paths = new Map();
      for (const [path, row] of this.#rows) invert(this.#paths, path, row);
    }
    return this.#paths.get(field(key));
  }

  /** It may also be true of a key that no path has any longer. */
  mayHave(key: string): boolean {
    return this.#inSaved(key).length > 0 || this.#inRows(key) !== undefined;
  }

  pathsWith(key: string): string[] {
    const paths = this.#inSaved(key).filter((path) => !this.#rows.has(path));
    const inRows = this.#inRows(key);
    if (inRows === undefined) return paths;
    return typeof inRows === 'string' ? [...paths, inRows] : [...paths, ...inRows];
  }

  toBytes(): Buffer {
    const replaced = [...this.#rows.keys()].flatMap((path) => this.#savedRow(path) ?? []);
    const parts = [];
    let at = 0;
    for (const { start, end } of replaced.sort((a, b) => a.start - b.start)) {
      parts.push(this.#saved.subarray(at, start));
      at = end;
    }
    const rows = Array.from(this.#rows, ([path, keys]) => (keys === '' ? '' : `/${path}\0${keys}`));
    return Buffer.concat([...parts, this.#saved.subarray(at), Buffer.from(rows.join(''))]);
  }
}

function invert(paths: Paths, path: string, row: string): void {
  for (const key of split(row)) {
    const others = paths.get(key);
    if (others instanceof Set) others.add(path);
    else paths.set(key, others === undefined ? path : new Set([others, path]));
  }
}
