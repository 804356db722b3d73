// Which reviews look up which keys.
import { Key } from '../model/lookup-keys.js';
import { keysIn, type SourceFile } from '../model/source-file.js';
import type { KeyTable } from './key-table.js';

const DECLARES = Key.declares('');

/** For the key of a nested type, the key of the type around it. */
function outerKey(key: string): string | undefined {
  const dot = key.lastIndexOf('.');
  return dot > 0 && key.startsWith(DECLARES) ? key.slice(0, dot) : undefined;
}

const anythingIn = (outer: string) => `${outer}.*`;

/** Every name that a type uses is first sought inside that type. One key stands for those, which halves the table. */
export function condensed(asked: ReadonlySet<string>, file: SourceFile): Set<string> {
  const keys = new Set<string>();
  for (const key of asked) {
    const outer = outerKey(key);
    keys.add(outer !== undefined && keysIn(file).has(outer) ? anythingIn(outer) : key);
  }
  return keys;
}

/** The files whose reviews may have looked up one of the keys. */
export function askersOf(asks: KeyTable, keys: Iterable<string>): Set<string> {
  const paths = new Set<string>();
  for (const key of keys) {
    const outer = outerKey(key);
    for (const each of outer === undefined ? [key] : [key, anythingIn(outer)])
      for (const path of asks.pathsWith(each)) paths.add(path);
  }
  return paths;
}
