// The versions of a file that a merge, rebase, cherry-pick or stash has stopped at.
import { FlycodeError } from '../errors.js';
import type { MergeVersions } from '../model/source-file.js';
import { fieldsOf, lineOf, readGit } from './git.js';

/** Git's numbers for the common ancestor and the two branches. */
const STAGES = ['1', '2', '3'];

function ask(top: string, ...args: string[]): Buffer | undefined {
  try {
    return readGit(top, args);
  } catch (error) {
    if (error instanceof FlycodeError) return undefined;
    throw error;
  }
}

const idOf = (top: string, object: string) => {
  const output = ask(top, 'rev-parse', '--verify', '--quiet', object);
  return output && lineOf(output);
};

function stagesIn(top: string, name: string, listing: string): (string | undefined)[] | undefined {
  const entries = fieldsOf(ask(top, 'ls-files', '-z', listing, '--', `:(literal)${name}`) ?? Buffer.alloc(0));
  const fields = entries.map((entry) => entry.split(/[ \t]/, 3));
  return fields.length > 0 ? STAGES.map((stage) => fields.find((each) => each[2] === stage)?.[1]) : undefined;
}

/** `git add` keeps the stages, to be able to undo itself. They are of the merge in hand only while HEAD is its start. */
function addedStages(top: string, name: string) {
  const stages = stagesIn(top, name, '--resolve-undo');
  return stages && stages[1] === idOf(top, `HEAD:${name}`) ? stages : undefined;
}

/** With `-X ours` and its like, git chooses sides itself, and the file is never unmerged. */
function mergedCommits(top: string, name: string) {
  const base = ask(top, 'merge-base', 'HEAD', 'MERGE_HEAD');
  return base && [lineOf(base), 'HEAD', 'MERGE_HEAD'].map((commit) => idOf(top, `${commit}:${name}`));
}

export function mergeVersions(top: string, name: string): MergeVersions | undefined {
  const ids = stagesIn(top, name, '--unmerged') ?? addedStages(top, name) ?? mergedCommits(top, name) ?? [];
  const [base, ours, theirs] = ids.map((id) => id && ask(top, 'cat-file', 'blob', id)?.toString());
  return ours === undefined || theirs === undefined ? undefined : { base, ours, theirs };
}
