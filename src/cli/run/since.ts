import { changesSince, mergeBase } from '../../git/changes.js';
import { workTreeTop } from '../../git/repository.js';
import { checkChanges, checkSelections, reportOf } from '../../project/check.js';
import { isSettings } from '../../project/skipped.js';
import { isUnder } from '../../project/work-tree.js';
import { FORMATTERS } from '../../report/formats.js';
import { printable } from '../../report/text.js';
import { statusOf } from '../exit.js';
import { clearProgress, progress, say } from '../progress.js';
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
  const changes = await changesSince(top, base.commit);
  const outcomes = selections.map((selection) => {
    const { project, files, folders } = selection;
    // Another repository does not have the commit, and is checked in full.
    if (project.root !== top) return checkSelections([selection], step);
    const selected = new Set(files);
    const selects = (name: string) =>
      isSettings(name) ? folders.some((folder) => isUnder(folder, name)) : selected.has(name);
    return checkChanges(project, changes, { selects, progress });
  });
  const report = reportOf(...outcomes);
  clearProgress();
  process.stdout.write(FORMATTERS[options.format](report));
  return statusOf(report.findings);
}
