import { existsSync } from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { writeBlobs } from './blobs.js';
import { fieldsOf, git, tryGit } from './git.js';

export interface Replacement {
  /** From the top of the work tree. */
  readonly path: string;
  /** The staged blob that the new content was made from. */
  readonly before: string;
  readonly content: Buffer;
}

interface IndexedFile {
  readonly mode: string;
  readonly id: string;
  readonly isSparse: boolean;
  readonly isAssumedUnchanged: boolean;
}

/**
 * Replaces staged blobs, all of them or none. Git does not lock the index while a hook runs, so an entry that
 * something else has staged meanwhile stops the whole step.
 */
export async function restage(top: string, replacements: readonly Replacement[]): Promise<void> {
  if (replacements.length === 0) return;
  const ids = await writeBlobs(
    top,
    replacements.map(({ content }) => content),
  );
  const entries = await mergedEntries(top);
  const updates = replacements.map(({ path: file, before }, index) => {
    const entry = entries.get(file);
    // A name that is not UTF-8 does not come back as git has it, and would be staged as a second file.
    if (file.includes('\uFFFD')) throw new FlycodeError(`${file}: the name is not UTF-8. Rename the file.`);
    if (entry?.id !== before) {
      throw new FlycodeError(`${file} was staged again while flycode ran, so the index was left alone. Try again.`);
    }
    return { ...entry, id: ids[index] ?? '', file };
  });

  // A new entry starts without flags, and a file outside a sparse checkout would then look deleted.
  const flagged = updates.filter((update) => update.isSparse || update.isAssumedUnchanged);
  const named = (list: typeof updates) => list.map(({ file }) => `./${file}`);
  const args = [
    // A sparse index holds a whole folder as one entry, and update-index would not find the file in it.
    ...(flagged.length > 0 ? ['-c', 'index.sparse=false'] : []),
    ...['update-index', '--verbose', '-z'],
    ...flagged.flatMap(({ mode, id, file }) => ['--cacheinfo', `${mode},${id},${file}`]),
    ...['--skip-worktree', ...named(flagged.filter((update) => update.isSparse))],
    ...['--assume-unchanged', ...named(flagged.filter((update) => update.isAssumedUnchanged))],
    '--index-info',
  ];
  const plain = updates.filter((update) => !update.isSparse && !update.isAssumedUnchanged);
  const input = Buffer.from(plain.map(({ mode, id, file }) => `${mode} ${id}\t${file}\0`).join(''));
  const { status, complaint } = await tryGit(top, args, input);
  if (status !== 0) throw new FlycodeError(`The regenerated code could not be staged.\n${complaint}`);
}

async function mergedEntries(top: string): Promise<Map<string, IndexedFile>> {
  const entries = new Map<string, IndexedFile>();
  for (const record of fieldsOf(await git(top, ['ls-files', '-z', '--stage', '-v', '--', '*.swift']))) {
    const tab = record.indexOf('\t');
    const [tag = '', mode = '', id = '', stage] = record.slice(0, tab).split(' ');
    const flags = { isSparse: tag.toUpperCase() === 'S', isAssumedUnchanged: tag !== tag.toUpperCase() };
    if (stage === '0') entries.set(record.slice(tab + 1), { mode, id, ...flags });
  }
  return entries;
}

/** Whether git is committing files from the work tree (`commit -a`, `commit <path>`) through an index of its own. */
export function indexIsTemporary(): boolean {
  return process.env.GIT_INDEX_FILE?.endsWith('.lock') ?? false;
}

/**
 * `git commit <path>` commits from a throwaway index, and holds the one that will be real afterwards in index.lock.
 * A fix that missed the second would show as a staged change that undoes it.
 */
export function indexAfterCommit(top: string): string | undefined {
  const temporary = path.resolve(top, process.env.GIT_INDEX_FILE ?? '');
  if (!/^next-index-\d+\.lock$/.test(path.basename(temporary))) return undefined;
  return [path.join(path.dirname(temporary), 'index.lock')].find((file) => existsSync(file));
}
