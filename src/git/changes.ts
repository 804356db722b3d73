import { FlycodeError } from '../errors.js';
import { askGit, fieldsOf, git, readGit, tryGit } from './git.js';

/** A path that differs from an earlier commit, given from the top of the work tree. A rename is two of them. */
export interface Change {
  readonly path: string;
  /** The blob that was there, if it was a regular file. */
  readonly before: string | undefined;
  /** Whether a regular file is there now. */
  readonly isFile: boolean;
  readonly isUnmerged: boolean;
}

const isFileMode = (mode: string) => mode.startsWith('100');

function diff(top: string, ...what: string[]): Change[] {
  const fields = fieldsOf(readGit(top, ['diff', '--raw', '-z', '--no-abbrev', '--no-renames', ...what, '--']));
  const changes: Change[] = [];
  for (let index = 0; index < fields.length; index += 2) {
    const [oldMode = '', newMode = '', before, , status] = (fields[index] ?? '').slice(1).split(' ');
    changes.push({
      path: fields[index + 1] ?? '',
      before: isFileMode(oldMode) ? before : undefined,
      isFile: isFileMode(newMode),
      isUnmerged: status === 'U',
    });
  }
  return changes;
}

/** What the next commit changes. Before the first commit, that is everything in the index. */
export function stagedChanges(top: string, against?: string): Change[] {
  return diff(top, '--cached', ...(against ? [against] : []));
}

/** How the work tree differs from a commit, files that git does not track yet included. */
export async function changesSince(top: string, commit: string): Promise<Change[]> {
  const others = await git(top, ['ls-files', '-z', '--others', '--exclude-standard']);
  const untracked = fieldsOf(others).map((path) => ({ path, before: undefined, isFile: true, isUnmerged: false }));
  return [...untracked, ...diff(top, commit)];
}

/** The merge base of a reference and HEAD, or why this clone has none. A name that is simply wrong is an error. */
export async function mergeBase(top: string, ref: string): Promise<{ commit: string } | { lacking: string }> {
  if (ref === '' || ref.startsWith('-')) {
    throw new FlycodeError('--since needs a branch, tag or commit, such as `--since origin/main`.');
  }
  const commit = await askGit(top, ['merge-base', ref, 'HEAD']);
  if (commit !== undefined) return { commit };
  // CI services give zeros as the commit before the first push of a branch.
  if (/^0{40,}$/.test(ref)) return { lacking: 'There is no earlier commit to compare with' };
  const [shallow, known] = await Promise.all([
    askGit(top, ['rev-parse', '--is-shallow-repository']),
    tryGit(top, ['rev-parse', '--verify', `${ref}^{commit}`]),
  ]);
  if (shallow === 'true') return { lacking: `This clone is too shallow to have a merge base with ${ref}` };
  if (known.status === 0) return { lacking: `${ref} and HEAD have no merge base` };
  throw new FlycodeError(
    `--since ${ref}: git knows no such branch, tag or commit. Mend the name, or run \`git fetch\`.`,
  );
}
