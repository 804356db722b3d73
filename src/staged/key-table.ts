// Paths and their keys, searched in the text that the cache holds. Parsing all of it would cost more than a commit's
// whole check, so only a run that asks a great deal does that.
import { MOST_SEARCHES } from './listing.js';

// A row is `/path\0key\0key\0`. No key starts with a slash.
const ROW = '\0/';
const field = (key: string) => key.replaceAll('\0', ' ');

/** V8 keeps a whole source text alive for as long as a name that was cut from it. */
const copied = (keys: Iterable<string>) => [...keys].map(field).join('\0').split('\0').filter(Boolean);

export class KeyTable {
  /** The rows that have not been parsed, after a leading `\0`. */
  #text: string;
  readonly #keys = new Map<string, readonly string[]>();
  readonly #paths = new Map<string, Set<string>>();
  readonly #found = new Map<string, readonly string[]>();
  /** Where the text has rows that `#keys` has replaced. */
  #replaced: [start: number, end: number][] = [];
  #searches = 0;

  constructor(text = '\0') {
    this.#text = text;
  }

  #add(path: string, keys: readonly string[]): void {
    this.#keys.set(path, keys);
    for (const key of keys) this.#paths.set(key, (this.#paths.get(key) ?? new Set<string>()).add(path));
  }

  #search(wanted: string, from = 0): number {
    return this.#text.indexOf(wanted, from);
  }

  #beforeSearch(): void {
    if (++this.#searches !== MOST_SEARCHES) return;
    for (const row of this.#text.slice(0, -1).split(ROW).slice(1)) {
      const [path = '', ...keys] = row.split('\0');
      if (!this.#keys.has(path)) this.#add(path, keys);
    }
    [this.#text, this.#replaced] = ['\0', []];
  }

  /** Moves a path's row, if it has one, out of the text. */
  keysOf(path: string): readonly string[] {
    if (!this.#keys.has(path)) this.#beforeSearch();
    const start = this.#keys.has(path) ? -1 : this.#search(`${ROW}${path}\0`);
    if (start >= 0) {
      const next = this.#search(ROW, start + 1);
      const end = next < 0 ? this.#text.length - 1 : next;
      this.#replaced.push([start, end]);
      this.#add(path, this.#text.slice(start, end).split('\0').slice(2));
    }
    return this.#keys.get(path) ?? [];
  }

  /** Gives the keys that the path had. With no keys, forgets it. */
  set(path: string, keys: Iterable<string>): readonly string[] {
    const before = this.keysOf(path);
    for (const key of before) this.#paths.get(key)?.delete(path);
    this.#add(path, copied(keys));
    this.#found.clear();
    return before;
  }

  pathsWith(key: string): readonly string[] {
    const known = this.#found.get(key);
    if (known) return known;
    this.#beforeSearch();
    const paths = [...(this.#paths.get(field(key)) ?? [])];
    const wanted = `\0${field(key)}\0`;
    for (let at = this.#search(wanted); at >= 0; at = this.#search(wanted, at + 1)) {
      const start = this.#text.lastIndexOf(ROW, at) + ROW.length;
      const path = this.#text.slice(start, this.#search('\0', start));
      if (!this.#keys.has(path)) paths.push(path);
    }
    this.#found.set(key, paths);
    return paths;
  }

  toString(): string {
    const parts = [];
    let at = 0;
    for (const [start, end] of this.#replaced.toSorted(([a], [b]) => a - b)) {
      parts.push(this.#text.slice(at, start));
      at = end;
    }
    parts.push(this.#text.slice(at));
    for (const [path, keys] of this.#keys) if (keys.length > 0) parts.push(`/${path}\0${keys.join('\0')}\0`);
    return parts.join('');
  }
}
