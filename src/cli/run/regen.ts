import { FileError } from '../../project/files.js';
import { fileErrorFinding, reviewAll, shownPath } from '../../project/reviews.js';
import type { Selection } from '../../project/work-tree.js';
import { Writer } from '../../project/writer.js';
import { Exit } from '../exit.js';
import { say } from '../progress.js';
import { select } from '../select.js';
import { Tally } from '../tally.js';

export interface RegenArguments {
  readonly all?: boolean | undefined;
  readonly force?: boolean | undefined;
  readonly refresh?: boolean | undefined;
  readonly dryRun?: boolean | undefined;
}

/** Rewrites the selected files, or with `dryRun` prints their diffs. */
export async function regenerateSelections(
  selections: readonly Selection[],
  options: RegenArguments,
  tally: Tally,
  step?: () => void,
): Promise<void> {
  const { all, force, refresh, dryRun } = options;
  const diff = dryRun ? (await import('../../report/diff.js')).unifiedDiff : undefined;
  const writer = new Writer();
  const typesIn = new Map<string, number>();
  try {
    reviewAll(selections, {
      request: { all, force, refresh, write: true },
      step,
      fail: tally.leave,
      visit(review, project, _, original) {
        const file = project.absolute(original.path);
        const changed = review.text !== original.text;
        if (changed && diff) say(diff(shownPath(file), original.text, review.text));
        else if (changed) writer.replace({ file, before: original.text, after: review.text });
        const before = tally.types;
        tally.add(shownPath(file), review, project, changed);
        typesIn.set(file, tally.types - before);
      },
    });
  } finally {
    for (const { file, reason } of await writer.finish()) {
      tally.files -= 1;
      tally.types -= typesIn.get(file) ?? 0;
      tally.leave(fileErrorFinding(shownPath(file), new FileError(reason)));
    }
  }
}

export async function runRegen(paths: readonly string[], options: RegenArguments): Promise<number> {
  // A dry run writes nothing at all, not even a cache.
  const { selections, step } = await select(paths, 'Regenerating', { cache: !options.dryRun });
  const tally = new Tally();
  await regenerateSelections(selections, options, tally, step);
  tally.summarise(options.dryRun ? 'Would regenerate' : 'Regenerated', options.all);
  return Math.max(tally.status, options.dryRun && tally.files > 0 ? Exit.drift : Exit.clean);
}
