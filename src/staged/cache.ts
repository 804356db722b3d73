// What an earlier run learned about the index. It holds no verdict: it only says which files need not be read.
import { cachePath, readCache, writeCache } from '../project/cache-file.js';
import { type Node, parsedShapes } from '../swift/grammar.js';
import { KeyTable } from './key-table.js';
import { Listing } from './listing.js';

export interface Knowledge {
  /** The index that the tables describe. */
  readonly listing: Listing;
  /** The keys that each file has. */
  readonly has: KeyTable;
  /** The keys that each file's review looked up. */
  readonly asks: KeyTable;
}

const NAME = 'index-cache';

export const noKnowledge = (): Knowledge => ({ listing: new Listing(''), has: new KeyTable(), asks: new KeyTable() });

/** `outer` stands for the settings above the repository, which bear on reviews and are in no listing. */
export function recall(top: string, outer: string): Knowledge {
  const text = readCache(cachePath(top, NAME))?.toString();
  if (text === undefined) return noKnowledge();
  let at = text.indexOf('\n') + 1;
  const lengths = JSON.parse(text.slice(0, at)) as number[];
  const [settings, listing = '', has, asks] = lengths.map((length) => text.slice(at, (at += length)));
  if (settings !== outer) return noKnowledge();
  return { listing: new Listing(listing), has: new KeyTable(has), asks: new KeyTable(asks) };
}

export function remember(top: string, outer: string, { listing, has, asks }: Knowledge): void {
  const parts = [outer, listing.text, has.toString(), asks.toString()];
  writeCache(cachePath(top, NAME), `${JSON.stringify(parts.map(({ length }) => length))}\n${parts.join('')}`);
}

const SHAPES = 'shape-cache';
const MOST_SHAPES = 400;

/** Gives the parser the shapes of earlier runs, and gives what saves any new ones. */
export function recallShapes(top: string): () => void {
  const file = cachePath(top, SHAPES);
  const shapes = JSON.parse(readCache(file)?.toString() ?? '[]') as [string, Node | null][];
  for (const [shape, node] of shapes) parsedShapes.set(shape, node ?? undefined);
  const known = parsedShapes.size;
  return () => {
    if (parsedShapes.size === known) return;
    // The shortest shapes are the commonest.
    const kept = [...parsedShapes].sort(([a], [b]) => a.length - b.length).slice(0, MOST_SHAPES);
    writeCache(file, JSON.stringify(kept));
  };
}
