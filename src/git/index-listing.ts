import { fieldsOf, git, readGit } from './git.js';

/** The index's entries that match the patterns, as records of `<tag> <mode> <id> <stage>\t<path>\0`. */
export function indexListing(top: string, patterns: readonly string[]): string {
  return readGit(top, ['ls-files', '-z', '--stage', '-t', '--', ...patterns]).toString();
}

/** Those of the paths whose content passes through a filter on its way into the index. */
export async function filteredPaths(top: string, paths: readonly string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const input = Buffer.from(`${paths.join('\0')}\0`);
  const fields = fieldsOf(await git(top, ['check-attr', '-z', '--stdin', 'filter'], input));
  return new Set(paths.filter((_, index) => !/^(?:unspecified|unset)$/.test(fields[index * 3 + 2] ?? 'unset')));
}
