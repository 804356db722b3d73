// From the paths that a person names to paths in the index. They need not be on disk.
import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { fieldsOf, readGit } from '../git/git.js';
import { indexListing } from '../git/index-listing.js';
import { listedNames } from '../project/listed-name.js';
import { isSettings } from '../project/skipped.js';
import { realPath } from '../project/work-tree.js';

/** Gives a function that turns a path into its name in the index. */
export function indexNames(top: string): (given: string) => string {
  const listedName = listedNames(top, () => fieldsOf(readGit(top, ['ls-files', '-z'])));
  return (given) => listedName(fromTop(top, given));
}

function fromTop(top: string, given: string): string {
  const isFolder = fs.existsSync(given) && fs.statSync(given).isDirectory();
  const name = path.relative(top, isFolder ? fs.realpathSync.native(given) : realPath(given)).replaceAll(path.sep, '/');
  if (name.split('/')[0] === '..') throw new FlycodeError(`${given} is outside this repository, so it is not staged.`);
  return name;
}

/** Tells whether a path from the top is one of those named, or under one. With none named, takes the current folder. */
export function selector(top: string, paths: readonly string[]): (name: string) => boolean {
  const selected = new Set<string>();
  const indexName = indexNames(top);
  for (const given of paths.length > 0 ? paths : ['.']) {
    const name = indexName(given);
    if (!fs.existsSync(given) && indexListing(top, [`:(literal)${name}`]) === '')
      throw new FlycodeError(`${given}: there is no such file or folder, on disk or in the index.`);
    selected.add(isSettings(name) ? path.posix.dirname(name) : name || '.');
  }
  return (name) => {
    for (let at = name; at !== '.'; at = path.posix.dirname(at)) if (selected.has(at)) return true;
    return selected.has('.');
  };
}
