// Hand edits in one side of a merge conflict. Such code is a mixture of two branches, which no stamp describes.
import { type Difference, trimmed, unmatched } from '../difference.js';
import { affectedProperties } from '../explain.js';
import { looksGenerated } from '../../fingerprint/zcode/generated-lines.js';
import type { Subject } from '../subject.js';

export interface Merge {
  /** The file's text on each branch, where git still has them. */
  readonly branches: readonly string[] | undefined;
  readonly editedOnBranch: boolean;
}

/** A line that changes as properties are added, whoever they are about. */
const FRAME = /\/\/ Generated|^(?:let dict|_ = |(?:try )?super\.init)/;

export function isEditedInMerge(
  { branches, editedOnBranch }: Merge,
  subject: Subject,
  { removed }: Difference,
): boolean {
  if (branches) return editedOnBranch || unmatched([...new Set(removed)], trimmed(branches)).length > 0;
  // Without the branches, only what a generator wrote for a property that is now gone is safe to drop.
  const members = [...subject.existing.values()];
  const { gone } = affectedProperties(subject, members);
  const changed = members.flatMap((member) => affectedProperties(subject, [member]).changed);
  return changed.length > 0 || !removed.every((line) => looksGenerated(line) && (gone.length > 0 || FRAME.test(line)));
}
