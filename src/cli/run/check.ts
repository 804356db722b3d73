import { checkSelections, reportOf } from '../../project/check.js';
import { type Format, FORMATTERS } from '../../report/formats.js';
import { statusOf } from '../exit.js';
import { select } from '../select.js';

export interface CheckArguments {
  readonly format: Format;
  readonly cache: boolean;
}

export async function runCheck(paths: readonly string[], { format, cache }: CheckArguments): Promise<number> {
  const { selections, step } = await select(paths, 'Checking', { cache });
  const report = reportOf(checkSelections(selections, step));
  process.stdout.write(FORMATTERS[format](report));
  return statusOf(report.findings);
}
