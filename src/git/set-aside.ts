import { existsSync } from 'node:fs';
import { gitPath } from './repository.js';

const PATCHES = { lefthook: 'info/lefthook-unstaged.patch', 'lint-staged': 'lint-staged_unstaged.patch' };

/**
 * The hook manager, if any, that has taken unstaged work off the disk while it runs its hooks. It holds that work as
 * a patch against the index, which may not apply once the index has changed.
 */
export async function managerHoldingWork(top: string): Promise<string | undefined> {
  if (process.env.PRE_COMMIT === '1') return 'pre-commit';
  // Outside a commit, a patch is only what an earlier failure left behind.
  if (process.env.GIT_INDEX_FILE === undefined) return undefined;
  const holders = await Promise.all(
    Object.entries(PATCHES).map(async ([name, patch]) => (existsSync(await gitPath(top, patch)) ? [name] : [])),
  );
  return holders.flat()[0];
}
