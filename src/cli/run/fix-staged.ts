// Mends what the index was judged to need, and says what was done.
import type { Finding } from '../../finding.js';
import { shownPath } from '../../project/reviews.js';
import { findingText, printable } from '../../report/text.js';
import { counted } from '../../spelling.js';
import { applyFixes, planFixes } from '../../staged/fix.js';
import type { Judgement } from '../../staged/judge.js';
import { Exit } from '../exit.js';
import { progress, say } from '../progress.js';
import { Tally } from '../tally.js';
import type { RegenArguments } from './regen.js';

const MOST_NAMED = 20;

export async function fixJudged(
  { view, files, faults }: Judgement,
  options: RegenArguments,
  onLeft?: (finding: Finding) => void,
): Promise<number> {
  const { all, force, refresh, dryRun } = options;
  const tally = new Tally();
  for (const finding of [...faults, ...files.flatMap(({ findings, isReadable }) => (isReadable ? [] : findings))]) {
    tally.leave(finding);
    onLeft?.(finding);
  }
  if (view) {
    const diff = dryRun ? (await import('../../report/diff.js')).unifiedDiff : undefined;
    const shown = (name: string) => shownPath(view.absolute(name));
    const names = files
      .filter(({ findings, isReadable }) => isReadable && (findings.length > 0 || all || refresh))
      .map(({ name }) => name);
    const step = progress('Regenerating', names.length);
    const replacements = planFixes(view, names, { all, force, refresh }, (review, original) => {
      const file = shown(original.path);
      const remaining = review.remaining.map((finding) => ({ ...finding, file }));
      const changed = review.text !== original.text;
      if (changed && diff) say(diff(file, original.text, review.text));
      tally.add(file, { ...review, remaining }, view, changed);
      for (const finding of remaining) onLeft?.(finding);
      step();
    });
    if (!dryRun) {
      const leftOnDisk = await applyFixes(view, replacements, { all, force, refresh });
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
