// Mends what the check of the index found, and says what was done.
import type { Finding } from '../../finding.js';
import type { IndexCheck } from '../../hook/check-index.js';
import { applyFixes, planFixes } from '../../hook/fix-index.js';
import { shownPath } from '../../project/reviews.js';
import { findingText, printable } from '../../report/text.js';
import { counted } from '../../spelling.js';
import { Exit } from '../exit.js';
import { progress, say } from '../progress.js';
import { Tally } from '../tally.js';
import type { RegenArguments } from './regen.js';

const MOST_NAMED = 20;

export async function fixStaged(
  { project, files, faults }: IndexCheck,
  options: RegenArguments,
  onLeft?: (finding: Finding) => void,
): Promise<number> {
  const { all, force, refresh, dryRun } = options;
  const tally = new Tally();
  const leave = (finding: Finding) => {
    tally.leave(finding);
    onLeft?.(finding);
  };
  [...faults, ...files.flatMap(({ findings, isReadable }) => (isReadable ? [] : findings))].forEach(leave);
  if (project) {
    const diff = dryRun ? (await import('../../report/diff.js')).unifiedDiff : undefined;
    const shown = (name: string) => shownPath(project.absolute(name));
    const names = files
      .filter(({ findings, isReadable }) => isReadable && (findings.length > 0 || all || refresh))
      .map(({ name }) => name);
    const replacements = planFixes(project, names, {
      request: { all, force, refresh },
      step: progress('Regenerating', names.length),
      fail: leave,
      visit(review, _, __, original) {
        const changed = review.text !== original.text;
        if (changed && diff) say(diff(shown(original.path), original.text, review.text));
        tally.add(shown(original.path), review, project, changed);
        for (const finding of review.remaining) onLeft?.(finding);
      },
    });
    if (!dryRun) {
      const leftOnDisk = await applyFixes(project.root, replacements, { all, force, refresh });
      const fixed = replacements.map(({ path }) => printable(shown(path))).sort();
      for (const file of fixed.slice(0, MOST_NAMED)) say(`Regenerated and staged ${file}`);
      if (fixed.length > MOST_NAMED) say(`… and ${counted(fixed.length - MOST_NAMED, 'more file')}`);
      if (leftOnDisk.length > 0) say('What is staged is up to date, but this was left as it is on disk:');
      for (const finding of leftOnDisk) say(findingText(finding));
    }
  }
  tally.summarise(dryRun ? 'Would regenerate' : 'Regenerated', all);
  return Math.max(tally.status, dryRun && tally.files > 0 ? Exit.drift : Exit.clean);
}
