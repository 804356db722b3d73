// Hook managers take unstaged work off the disk while they run their hooks. They hold it as a patch against the
// index, which may not apply once the index has changed.
import fs from 'node:fs';
import path from 'node:path';
import { askGit, fieldsOf, git } from './git.js';
import { gitPath } from './repository.js';

const modified = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

/** Version 17 has a folder for each run. */
async function lintStagedPatches(top: string): Promise<string[]> {
  const runs = await gitPath(top, 'lint-staged');
  const folders = fs.existsSync(runs) ? fs.readdirSync(runs) : [];
  return [`${runs}_unstaged.patch`, ...folders.map((run) => path.join(runs, run, 'unstaged.patch'))];
}

/**
 * lint-staged 16 leaves its patch behind when it is done. One in use was made from what is staged now, since
 * lint-staged stages nothing until its tasks are over, and its result is not back on the disk.
 */
async function holdsSwiftWork(top: string, patch: string): Promise<boolean> {
  const staged = fieldsOf(await git(top, ['ls-files', '-z', '--stage', '--', '*.swift']));
  for (const [, before = '', after = ''] of fs.readFileSync(patch, 'latin1').matchAll(/^index (\w+)\.\.(\w+)/gm)) {
    for (const entry of staged.filter((each) => each.split(' ')[1]?.startsWith(before))) {
      const onDisk = await askGit(top, ['hash-object', '--', entry.slice(entry.indexOf('\t') + 1)]);
      if (onDisk?.startsWith(after) === false) return true;
    }
  }
  return false;
}

/** The manager that is holding unstaged work at this moment, if any. */
export async function managerHoldingWork(top: string): Promise<string | undefined> {
  if (process.env.PRE_COMMIT === '1') return 'pre-commit';
  // Outside a commit, a patch is only what an earlier run left behind.
  if (process.env.GIT_INDEX_FILE === undefined) return undefined;
  // Git writes this file once the hook has passed, so an older patch is that of an earlier commit.
  const lastCommit = modified(await gitPath(top, 'COMMIT_EDITMSG'));
  const isRecent = (patch: string) => modified(patch) > lastCommit;
  if (isRecent(await gitPath(top, 'info/lefthook-unstaged.patch'))) return 'lefthook';
  for (const patch of (await lintStagedPatches(top)).filter(isRecent)) {
    if (await holdsSwiftWork(top, patch)) return 'lint-staged';
  }
  return undefined;
}
