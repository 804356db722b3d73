// `check --staged` and `regen --staged`.
import { FlycodeError } from '../../errors.js';
import { workTreeTop } from '../../git/repository.js';
import { managerHoldingWork } from '../../git/set-aside.js';
import { checkIndex } from '../../hook/check-index.js';
import { selector } from '../../hook/index-paths.js';
import { reportOf } from '../../project/check.js';
import { FORMATTERS } from '../../report/formats.js';
import { statusOf } from '../exit.js';
import { progress } from '../progress.js';
import type { CheckArguments } from './check.js';
import { fixStaged } from './fix-staged.js';
import type { RegenArguments } from './regen.js';
import { stagedText } from './staged-text.js';

async function checkStaged(purpose: string, paths: readonly string[], cache: boolean) {
  const top = await workTreeTop(purpose);
  return checkIndex({ top, cache, selects: selector(top, paths), progress });
}

export async function runCheckStaged(paths: readonly string[], { format, cache }: CheckArguments): Promise<number> {
  const report = reportOf(await checkStaged('`check --staged`', paths, cache));
  process.stdout.write((format === 'text' ? stagedText : FORMATTERS[format])(report));
  return statusOf(report.findings);
}

export async function runRegenStaged(paths: readonly string[], options: RegenArguments): Promise<number> {
  // A dry run writes nothing at all, not even a cache.
  const checked = await checkStaged('`regen --staged`', paths, !options.dryRun);
  const needsFix = checked.files.some(({ findings }) => findings.length > 0) || options.all || options.refresh;
  const manager = checked.project && needsFix && !options.dryRun && (await managerHoldingWork(checked.project.root));
  if (manager) {
    process.stdout.write(stagedText(reportOf(checked)));
    throw new FlycodeError(
      `${manager} sets unstaged work aside during a commit, and could not put it back on a changed index. ` +
        'Nothing was regenerated: run the command yourself, outside the commit.',
    );
  }
  return fixStaged(checked, options);
}
