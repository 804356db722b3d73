// Paths and their keys, searched in the text that the cache holds. Parsing all of it would cost more than a commit's
// whole check, so only a run that asks a great deal does that.
import { MOST_SEARCHES } from './listing.js';

// A row is `/path\0key\0key\0`. No key starts with a slash.
const ROW = '\0/';
const field = (key: string) => key.replaceAll('\0', ' ');
const split = (keys: string) => keys.split('\0').slice(0, -1);

export class KeyTable {
  /** The rows that have not been parsed, after a leading `\0`. */
  #text: string;
  /** The other rows' keys, still joined: an array of them would keep alive the source that they were cut from. */
  readonly #rows = new Map<string, string>();
  /** Where the text has rows that were taken out. */
  #taken: [start: number, end: number][] = [];
  /** `#rows` the other way round, made when it is first asked for. */
  #paths: Map<string, string[]> | undefined;
  readonly #found = new Map<string, readonly string[]>();
  #searches = 0;

  constructor(text = '\0') {
    this.#text = text;
  }

  /** Counts a search of the text, and says whether there still is any. */
  #maySearch(): boolean {
    if (++this.#searches === MOST_SEARCHES) {
      for (let start = this.#text.indexOf(ROW); start >= 0; start = this.#text.indexOf(ROW, start + 1))
        this.#take(start);
      [this.#text, this.#taken] = ['\0', []];
    }
    return this.#text.length > 1;
  }

  #pathAt(start: number): string {
    return this.#text.slice(start + ROW.length, this.#text.indexOf('\0', start + 1));
  }

  #take(start: number): void {
    const path = this.#pathAt(start);
    if (this.#rows.has(path)) return;
    const next = this.#text.indexOf(ROW, start + 1);
    const end = next < 0 ? this.#text.length - 1 : next;
    this.#taken.push([start, end]);
    this.#rows.set(path, this.#text.slice(start + ROW.length + path.length + 1, end + 1));
    this.#paths = undefined;
  }

  keysOf(path: string): readonly string[] {
    const start = !this.#rows.has(path) && this.#maySearch() ? this.#text.indexOf(`${ROW}${path}\0`) : -1;
    if (start >= 0) this.#take(start);
    return split(this.#rows.get(path) ?? '');
  }

  /** Gives the keys that the path had. With no keys, forgets it. */
  set(path: string, keys: Iterable<string>): readonly string[] {
    const before = this.keysOf(path);
    this.#rows.set(path, [...keys, ''].map(field).join('\0'));
    this.#paths = undefined;
    this.#found.clear();
    return before;
  }

  #inRows(key: string): readonly string[] {
    if (!this.#paths) {
      const paths = (this.#paths = new Map<string, string[]>());
      for (const [path, keys] of this.#rows)
        for (const each of split(keys)) if (!paths.get(each)?.push(path)) paths.set(each, [path]);
    }
    return this.#paths.get(field(key)) ?? [];
  }

  pathsWith(key: string): readonly string[] {
    const known = this.#found.get(key);
    if (known || !this.#maySearch()) return known ?? this.#inRows(key);
    const paths = [...this.#inRows(key)];
    const wanted = `\0${field(key)}\0`;
    for (let at = this.#text.indexOf(wanted); at >= 0; at = this.#text.indexOf(wanted, at + 1)) {
      const path = this.#pathAt(this.#text.lastIndexOf(ROW, at));
      if (!this.#rows.has(path)) paths.push(path);
    }
    this.#found.set(key, paths);
    return paths;
  }

  toString(): string {
    const parts = [];
    let at = 0;
    for (const [start, end] of this.#taken.toSorted(([a], [b]) => a - b)) {
      parts.push(this.#text.slice(at, start));
      at = end;
    }
    parts.push(this.#text.slice(at));
    for (const [path, keys] of this.#rows) if (keys !== '') parts.push(`/${path}\0${keys}`);
    return parts.join('');
  }
}
