// Hand edits in one side of a merge conflict. Such code is a mixture of two branches, which no stamp describes.
import type { Entity } from '../../model/entity.js';
import { type Difference, trimmed, unmatched } from '../difference.js';
import type { Existing } from '../../generators/existing.js';
import { affected } from '../explain.js';
import { looksGenerated } from '../../fingerprint/zcode/generated-lines.js';

export interface Merge {
  /** The file's text on each branch, where git still has them. */
  readonly branches: readonly string[] | undefined;
  readonly editedOnBranch: boolean;
}

/** A line that changes as properties are added, whoever they are about. */
const FRAME = /\/\/ Generated|^(?:let dict|_ = |(?:try )?super\.init)/;

export function isEditedInMerge(
  { branches, editedOnBranch }: Merge,
  entity: Entity,
  existing: Iterable<Existing>,
  { added, removed }: Difference,
): boolean {
  if (branches) return editedOnBranch || unmatched([...new Set(removed)], trimmed(branches)).length > 0;
  // Without the branches, only what a generator wrote for a property that is now gone is safe to drop.
  const { gone, changed } = affected(entity, existing, { added: added.filter((line) => FRAME.test(line)), removed });
  return changed.length > 0 || !removed.every((line) => looksGenerated(line) && (gone.length > 0 || FRAME.test(line)));
}
