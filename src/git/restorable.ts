// Whether git could give a file's present text back after it has been replaced.
import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { lineOf, readGit } from './git.js';

/** True where the index or the last commit has that text. */
export function isRestorable(file: string): boolean {
  const target = fs.realpathSync(file);
  const name = `./${path.basename(target)}`;
  const ask = (...args: string[]) => {
    try {
      return lineOf(readGit(path.dirname(target), args));
    } catch (error) {
      if (error instanceof FlycodeError) return undefined;
      throw error;
    }
  };
  // Filters and the conversion of line ends may have applied when it was added, or not.
  const ids = [ask('hash-object', '--', name), ask('hash-object', '--no-filters', '--', name)];
  return [':0', 'HEAD'].some((version) =>
    ids.includes(ask('rev-parse', '--verify', '--quiet', `${version}:${name}`) ?? ''),
  );
}
