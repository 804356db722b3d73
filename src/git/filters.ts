// Git can pass a file through a filter on its way into the index. What git-crypt stores there is not the source.
import { FlycodeError } from '../errors.js';
import { fieldsOf, lineOf, readGit } from './git.js';

/** Those of the paths that have a filter. */
export function filteredPaths(top: string, paths: readonly string[]): Set<string> {
  if (paths.length === 0) return new Set();
  const input = Buffer.from(`${paths.join('\0')}\0`);
  const fields = fieldsOf(readGit(top, ['check-attr', '-z', '--stdin', 'filter'], input));
  return new Set(paths.filter((_, index) => !/^(?:unspecified|unset)$/.test(fields[index * 3 + 2] ?? 'unset')));
}

/** Whether a file is on disk just as its filter stored it, as in a clone that has no key. */
export function isStillEncrypted(top: string, name: string): boolean {
  try {
    if (filteredPaths(top, [name]).size === 0) return false;
    const onDisk = lineOf(readGit(top, ['hash-object', '--no-filters', '--', name]));
    return onDisk === lineOf(readGit(top, ['rev-parse', `:0:${name}`]));
  } catch (error) {
    if (error instanceof FlycodeError) return false;
    throw error;
  }
}
