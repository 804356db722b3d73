// `check --staged` and `regen --staged`.
import { FlycodeError } from '../../errors.js';
import { workTreeTop } from '../../git/repository.js';
import { managerHoldingWork } from '../../git/set-aside.js';
import { FORMATTERS } from '../../report/formats.js';
import { judgeIndex, reportOf } from '../../staged/judge.js';
import { selector } from '../../staged/paths.js';
import { statusOf } from '../exit.js';
import { progress } from '../progress.js';
import type { CheckArguments } from './check.js';
import { fixJudged } from './fix-staged.js';
import type { RegenArguments } from './regen.js';
import { stagedText } from './staged-text.js';

async function judge(purpose: string, paths: readonly string[], cache: boolean) {
  const top = await workTreeTop(purpose);
  return judgeIndex({ top, cache, selects: selector(top, paths), progress });
}

export async function runCheckStaged(paths: readonly string[], { format, cache }: CheckArguments): Promise<number> {
  const report = reportOf(await judge('`check --staged`', paths, cache));
  process.stdout.write((format === 'text' ? stagedText : FORMATTERS[format])(report));
  return statusOf(report.findings);
}

export async function runRegenStaged(paths: readonly string[], options: RegenArguments): Promise<number> {
  // A dry run writes nothing at all, not even a cache.
  const judgement = await judge('`regen --staged`', paths, !options.dryRun);
  const needsFix = judgement.files.some(({ findings }) => findings.length > 0) || options.all || options.refresh;
  const manager = judgement.view && needsFix && !options.dryRun && (await managerHoldingWork(judgement.view.top));
  if (manager) {
    process.stdout.write(stagedText(reportOf(judgement)));
    throw new FlycodeError(
      `${manager} sets unstaged work aside during a commit, and could not put it back on a changed index. ` +
        'Nothing was regenerated: run the command yourself, outside the commit.',
    );
  }
  return fixJudged(judgement, options);
}
