// Paths and their keys, searched in the text that the cache holds. Parsing all of it would cost more than a commit's
// whole check, so only a run that asks a great deal does that.
import { MOST_SEARCHES } from './versions.js';

// A row is `/path\0key\0key\0`. No key starts with a slash.
const EMPTY = '\0';
const ROW = '\0/';
const field = (key: string) => (key.includes('\0') ? key.replaceAll('\0', ' ') : key);
const split = (keys: string) => (keys === '' ? [] : keys.slice(0, -1).split('\0'));

/** Most keys are of one file, and a set for each would take more room than all the rest. */
type Paths = Map<string, string | Set<string>>;

export class KeyTable {
  /** The rows that have not been parsed, after a leading `\0`. */
  #text: string;
  /** Rows that stand in for the text's. Their keys stay joined, as a key keeps alive the source that it was cut from. */
  readonly #rows = new Map<string, string>();
  /** `#rows` the other way round, made when it is first asked for. */
  #paths: Paths | undefined;
  readonly #foundInText = new Map<string, readonly string[]>();
  #searches = 0;

  constructor(text = EMPTY) {
    this.#text = text;
  }

  /** Counts a search of the text, and says whether there still is any. */
  #maySearch(): boolean {
    if (++this.#searches === MOST_SEARCHES) {
      for (const row of this.#text.slice(0, -1).split(ROW).slice(1)) {
        const path = row.slice(0, row.indexOf('\0'));
        if (!this.#rows.has(path)) this.#rows.set(path, `${row.slice(path.length + 1)}\0`);
      }
      [this.#text, this.#paths] = [EMPTY, undefined];
    }
    return this.#text !== EMPTY;
  }

  #inText(path: string): { start: number; end: number } | undefined {
    const start = this.#text.indexOf(`${ROW}${path}\0`) + 1;
    return start > 0 ? { start, end: this.#text.indexOf(ROW, start) + 1 || this.#text.length } : undefined;
  }

  keysOf(path: string): readonly string[] {
    const row = !this.#rows.has(path) && this.#maySearch() ? this.#inText(path) : undefined;
    return row ? split(this.#text.slice(row.start, row.end)).slice(1) : split(this.#rows.get(path) ?? '');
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

  #search(key: string): readonly string[] {
    const found = this.#text === EMPTY ? [] : this.#foundInText.get(key);
    if (found || !this.#maySearch()) return found ?? [];
    const paths = [];
    const wanted = `\0${field(key)}\0`;
    for (let at = this.#text.indexOf(wanted); at >= 0; at = this.#text.indexOf(wanted, at + 1)) {
      const start = this.#text.lastIndexOf(ROW, at) + ROW.length;
      paths.push(this.#text.slice(start, this.#text.indexOf('\0', start)));
    }
    this.#foundInText.set(key, paths);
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
    return this.#search(key).length > 0 || this.#inRows(key) !== undefined;
  }

  pathsWith(key: string): string[] {
    const paths = this.#search(key).filter((path) => !this.#rows.has(path));
    const inRows = this.#inRows(key);
    if (inRows === undefined) return paths;
    return typeof inRows === 'string' ? [...paths, inRows] : [...paths, ...inRows];
  }

  toString(): string {
    const replaced = [...this.#rows.keys()].flatMap((path) => this.#inText(path) ?? []);
    const parts = [];
    let at = 0;
    for (const { start, end } of replaced.sort((a, b) => a.start - b.start)) {
      parts.push(this.#text.slice(at, start));
      at = end;
    }
    parts.push(this.#text.slice(at));
    for (const [path, keys] of this.#rows) if (keys !== '') parts.push(`/${path}\0${keys}`);
    return parts.join('');
  }
}

function invert(paths: Paths, path: string, row: string): void {
  for (const key of split(row)) {
    const others = paths.get(key);
    if (others instanceof Set) others.add(path);
    else paths.set(key, others === undefined ? path : new Set([others, path]));
  }
}
