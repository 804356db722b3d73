import { readGit } from './git.js';

/** The index's entries that match the patterns, as records of `<tag> <mode> <id> <stage>\t<path>\0`. */
export function indexListing(top: string, patterns: readonly string[]): string {
  return readGit(top, ['ls-files', '-z', '--stage', '-t', '--', ...patterns]).toString();
}
