import { mergeBase } from '../../git/changes.js';
import { workTreeTop } from '../../git/repository.js';
import { FORMATTERS } from '../../report/formats.js';
import { printable } from '../../report/text.js';
import { checkSince } from '../../staged/since.js';
import { statusOf } from '../exit.js';
import { clearProgress, say } from '../progress.js';
import { select } from '../select.js';
import { type CheckArguments, runCheck } from './check.js';

export async function runCheckSince(ref: string, paths: readonly string[], options: CheckArguments): Promise<number> {
  const top = await workTreeTop('`check --since`');
  const base = await mergeBase(top, ref);
  if ('lacking' in base) {
    say(`flycode: ${printable(base.lacking)}, so every file is checked.`, process.stderr);
    return runCheck(paths, options);
  }
  const { selections, step } = await select(paths, 'Checking', { cache: options.cache });
  const report = await checkSince(top, base.commit, selections, step);
  clearProgress();
  process.stdout.write(FORMATTERS[options.format](report));
  return statusOf(report.findings);
}
