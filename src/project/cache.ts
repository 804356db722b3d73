// What a run leaves for the next, on any source: the table of dependencies, the versions of the files that it is true
// of, and the parser's shapes, with which a commit seldom has to load the parser.
import { hash } from 'node:crypto';
import path from 'node:path';
import { type Node, parsedShapes } from '../swift/grammar.js';
import { cachePath, readCache, writeCache } from './cache-file.js';
import { chosenCacheFolder } from './cache-folder.js';
import { Dependencies } from './dependencies.js';
import { Versions } from './versions.js';

const MOST_SHAPES = 400;
/** Outlining or reviewing one file again costs about as much as saving the cache for this much of `Versions.text`. */
const LISTING_PER_FILE = 40_000;

export function cacheFile(root: string, isWanted: boolean): string | undefined {
  if (!isWanted) return undefined;
  const folder = chosenCacheFolder();
  if (folder === undefined) return cachePath(root, 'project-cache');
  return path.join(folder, `project-cache-${hash('sha1', root)}`);
}

export interface Cache {
  readonly versions: Versions;
  readonly dependencies: Dependencies;
  /** Saves `dependencies` as true of these versions, unless redoing the work on `files` files would be cheaper. */
  readonly save: (versions: Versions, files: number) => void;
}

/** `context` is whatever bears on reviews and is in no source. A cache from another context is not used. */
export function openCache(file: string | undefined, context: string): Cache {
  const [listing, shapes, ...tables] = partsOf(readCache(file, context) ?? Buffer.from('[]\n'));
  for (const [shape, node] of JSON.parse(shapes?.toString() ?? '[]') as [string, Node | null][])
    parsedShapes.set(shape, node ?? undefined);
  const shapeCount = parsedShapes.size;
  const dependencies = new Dependencies(tables);
  const save = ({ text }: Versions, files: number) => {
    const hasNewShapes = parsedShapes.size > shapeCount;
    if (file === undefined || (files * LISTING_PER_FILE <= text.length && !hasNewShapes)) return;
    // The newest shapes are those of the files that are being worked on.
    const newestShapes = JSON.stringify([...parsedShapes].slice(-MOST_SHAPES));
    const parts = [Buffer.from(text), Buffer.from(newestShapes), ...dependencies.toBytes()];
    const lengths = JSON.stringify(parts.map(({ length }) => length));
    writeCache(file, Buffer.concat([Buffer.from(`${lengths}\n`), ...parts]), context);
  };
  return { versions: new Versions(listing?.toString() ?? ''), dependencies, save };
}

function partsOf(bytes: Buffer): Buffer[] {
  let at = bytes.indexOf('\n') + 1;
  return (JSON.parse(bytes.toString('utf8', 0, at)) as number[]).map((length) => bytes.subarray(at, (at += length)));
}
