// What the pre-commit hook does. It prints nothing for a commit that is in order, and loads nothing that prints.
import { existsSync } from 'node:fs';
import { errorMessage } from '../../errors.js';
import { stagedChanges } from '../../git/changes.js';
import { gitPath, isAtTop, workTreeTop } from '../../git/repository.js';
import { managerHoldingWork } from '../../git/set-aside.js';
import { openStaged } from '../../hook/audit-index.js';
import { checkIndex, type IndexCheck } from '../../hook/check-index.js';
import { indexNames } from '../../hook/index-paths.js';
import { reportOf } from '../../project/check.js';
import { Exit, statusOf } from '../exit.js';
import { allowClosedOutput, progress, say } from '../progress.js';
import { auditCommit } from './hook-audit.js';

interface HookOptions {
  readonly fix: boolean;
  /** Whether a refusal may raise a desktop notification. */
  readonly notifies: boolean;
}

/** `files` are checked as the index has them, whether or not they are staged. */
export async function runHook(files: readonly string[], { fix, notifies }: HookOptions): Promise<number> {
  const notify = async (message: string) => {
    if (notifies) (await import('../../hook/notify.js')).notifyWithoutTerminal(message);
  };
  const left: { message: string }[] = [];
  try {
    const status = await guard(files, fix, left);
    if (left[0]) await notify(left[0].message);
    return status;
  } catch (error) {
    await notify(errorMessage(error));
    throw error;
  }
}

/** Why a commit must not go on although all was fixed. Git settled these things before it ran the hook. */
async function reasonToStop(top: string): Promise<string | undefined> {
  // `git merge` names each merged commit in such a variable.
  if (Object.keys(process.env).some((name) => name.startsWith('GITHEAD_')))
    return 'Git would commit the merge without this. Run `git commit` to finish it.';
  const isEmpty =
    process.env.GIT_INDEX_FILE !== undefined &&
    stagedChanges(top).length === 0 &&
    !existsSync(await gitPath(top, 'MERGE_HEAD'));
  return isEmpty ? 'Regenerating undid all that was staged, so there is nothing to commit.' : undefined;
}

async function guard(files: readonly string[], fix: boolean, left: { message: string }[]): Promise<number> {
  const top = isAtTop() ? process.cwd() : await workTreeTop('The hook');
  const checked = checkIndex({ top, cache: true, also: files.map(indexNames(top)), progress });
  const status = await checkOrFix(top, checked, fix, left);
  const { project, changes } = checked;
  const mayBeRestaged = fix && reportOf(checked).findings.length > 0;
  const staged = mayBeRestaged ? openStaged(top, true, progress) : project && { project, changes };
  const stopping = staged ? await auditCommit(staged) : [];
  left.push(...stopping);
  return Math.max(status, stopping.length > 0 ? Exit.drift : Exit.clean);
}

async function checkOrFix(
  top: string,
  checked: IndexCheck,
  fix: boolean,
  left: { message: string }[],
): Promise<number> {
  const report = reportOf(checked);
  if (report.findings.length === 0) return Exit.clean;
  allowClosedOutput();
  const manager = fix ? await managerHoldingWork(top) : undefined;
  if (fix && manager === undefined) {
    const { fixStaged } = await import('./fix-staged.js');
    const status = await fixStaged(checked, {}, (finding) => left.push(finding));
    const reason = status === Exit.clean ? await reasonToStop(top) : undefined;
    if (reason === undefined) return status;
    say(reason);
    left.push(...report.findings.slice(0, 1));
    return Exit.drift;
  }
  if (manager) say(`Nothing was regenerated, because ${manager} sets unstaged work aside during a commit.`);
  const { stagedText } = await import('./staged-text.js');
  process.stdout.write(stagedText(report));
  left.push(...report.findings.slice(0, 1));
  return statusOf(report.findings);
}
