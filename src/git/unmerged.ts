import { FlycodeError } from '../errors.js';
import { readGit } from './git.js';

/** A file's text on the two branches of a merge that has stopped at it. Undefined once it has been added. */
export function branchVersions(top: string, name: string): string[] | undefined {
  try {
    return [2, 3].map((stage) => readGit(top, ['cat-file', 'blob', `:${stage}:${name}`]).toString());
  } catch (error) {
    if (error instanceof FlycodeError) return undefined;
    throw error;
  }
}
