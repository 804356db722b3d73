// The one table of what each file declares and what its review looked up, and so of which files a change affects.
import { Key } from '../model/lookup-keys.js';
import { KeyTable } from './key-table.js';

// A row of `reviews` starts with one of these, or with the number of managed types where there was nothing to report.
const DUE = 'due';
const REPORTED = 'reported';

/** Every name that a type uses is first sought inside that type. One key stands for those, which halves the table. */
function anythingInside(key: string): { outer: string; key: string } | undefined {
  const dot = Key.isDeclaration(key) ? key.lastIndexOf('.') : -1;
  return dot > 0 ? { outer: key.slice(0, dot), key: `${key.slice(0, dot)}.*` } : undefined;
}

export class Dependencies {
  /** The keys of each file that has been outlined. */
  readonly outlined: KeyTable;
  /** The header keys of each of the others. */
  readonly headers: KeyTable;
  /** How each review ended, and the keys that it looked up. A file with no row can have no managed type. */
  readonly #reviews: KeyTable;

  constructor([outlined, headers, reviews]: readonly Buffer[] = []) {
    this.outlined = new KeyTable(outlined);
    this.headers = new KeyTable(headers);
    this.#reviews = new KeyTable(reviews);
  }

  toBytes(): Buffer[] {
    return [this.outlined, this.headers, this.#reviews].map((table) => table.toBytes());
  }

  /** The files whose last review may have looked up one of the keys. No other review depends on a file with them. */
  affectedBy(keys: Iterable<string>): Set<string> {
    const sought = new Set([...keys].flatMap((key) => [key, anythingInside(key)?.key ?? key]));
    return new Set([...sought].flatMap((key) => this.#reviews.pathsWith(key)));
  }

  /** `cleanTypes` is the number of managed types, where there was nothing to report. Says whether the file was due. */
  setReview(name: string, asked: Iterable<string>, cleanTypes?: number): boolean {
    const own = new Set(this.outlined.keysOf(name));
    const keys = new Set([String(cleanTypes ?? REPORTED)]);
    for (const key of asked) {
      const inside = anythingInside(key);
      keys.add(inside && own.has(inside.outer) ? inside.key : key);
    }
    return this.#reviews.set(name, keys)[0] === DUE;
  }

  /** A file is due where it may have managed types, and no review of it holds any longer. */
  setDue(name: string, isDue = true): void {
    this.#reviews.set(name, isDue ? [DUE] : []);
  }

  due(): string[] {
    return this.#reviews.pathsWith(DUE);
  }

  /** The files whose last review had findings. */
  reported(): string[] {
    return this.#reviews.pathsWith(REPORTED);
  }

  isCandidate(name: string): boolean {
    return this.#reviews.keysOf(name).length > 0;
  }

  /** The number of a file's managed types, where it is certain to have nothing to report. */
  cleanTypes(name: string): number | undefined {
    const [outcome = '0'] = this.#reviews.keysOf(name);
    return outcome === DUE || outcome === REPORTED ? undefined : Number(outcome);
  }
}
