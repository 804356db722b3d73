// The files of a work tree, or of any folder.
import fs from 'node:fs';
import path from 'node:path';
import { leftOutFiles } from '../git/listing.js';
import { mergeVersions } from '../git/unmerged.js';
import { blobId, readIfPresent, unlessUnreadable } from './files.js';
import { configurationFiles, isRepository, templatesOnDisk } from './listing.js';
import { isSwiftSource } from './skipped.js';
import type { Source } from './source.js';
import { record, Versions } from './versions.js';

/** This much of the Swift that is read first is not read from the disk again. */
export const HELD_BYTES = 8_000_000;
/** The id of a file that was not, or could not be, read. */
const UNREAD = '-';

/** False for a dangling link, a folder, and a tracked file that was deleted or left out of a sparse checkout. */
function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'EACCES';
  }
}

/** `sources` are the Swift files. Only a cache has a use for the ids of their contents, which take reading them all. */
export async function diskSource(root: string, sources: readonly string[], needsIds: boolean): Promise<Source> {
  const held = new Map<string, Buffer>();
  let leftOut = new Map<string, Buffer>();
  let [heldBytes, isAsListed] = [0, true];
  const load = (name: string) => {
    const bytes = readIfPresent(path.join(root, name)) ?? leftOut.get(name);
    if (bytes && isSwiftSource(name) && (heldBytes += bytes.length) <= HELD_BYTES) held.set(name, bytes);
    return bytes;
  };
  const idOf = (name: string) => {
    const bytes = needsIds && unlessUnreadable(() => load(name));
    if (bytes) return blobId(bytes);
    return isFile(path.join(root, name)) ? UNREAD : undefined;
  };

  const ids = new Map([...sources, ...configurationFiles(root, sources)].sort().map((name) => [name, idOf(name)]));
  const missing = sources.filter((name) => ids.get(name) === undefined);
  // What a sparse checkout leaves out is still part of the project.
  if (missing.length > 0 && isRepository(root)) leftOut = await leftOutFiles(root, new Set(missing));
  for (const [name, bytes] of leftOut) ids.set(name, blobId(bytes));
  return {
    root,
    versions: new Versions([...ids].map(([name, id]) => (id === undefined ? '' : record(name, id))).join('')),
    read(name) {
      if (held.has(name)) return held.get(name);
      let id: string | undefined = UNREAD;
      try {
        const bytes = load(name);
        id = bytes && (needsIds ? blobId(bytes) : UNREAD);
        return bytes;
      } finally {
        isAsListed &&= id === ids.get(name);
      }
    },
    templatesIn: (folder) => templatesOnDisk(root, folder),
    isChecked: (name) => ids.get(name) !== undefined && !leftOut.has(name),
    isAsListed: () => isAsListed,
    forget: (name) => held.delete(name),
    mergeVersionsOf: (name) => (isRepository(root) ? mergeVersions(root, name) : undefined),
  };
}
