// Resolves a merge: people's own lines are merged without the generated code, which is then written anew.
import { type ProjectFiles, sourceFile } from '../../model/source-file.js';
import { type Request, type Review, reviewWhole } from '../review-whole.js';
import type { Sides } from './conflict-markers.js';
import { mergeOwnLines, type Versions } from './own-lines.js';
import { type Conflict, isConflict } from './three-way.js';
import { typeKey } from './version.js';

export interface Resolution {
  /** Of the merged file, with our side of each conflict that is left. */
  readonly review: Review;
  /** The new text, with markers around the conflicts that are left. */
  readonly text: string;
  readonly hasConflicts: boolean;
}

/** The `typeKey`s of the types whose generated code differs between the sides. */
export function mixedTypes({ ours, theirs }: Versions): Set<string> {
  const differing = [...ours.parts, ...theirs.parts].filter(
    ([key]) => ours.parts.get(key)?.text !== theirs.parts.get(key)?.text,
  );
  return new Set(differing.map(([, { owner }]) => owner));
}

/** While generators work, our side of a conflict stands between two of these comments, which they leave alone. */
const FENCE = '// flycode conflict ';
const FENCED = new RegExp(`${FENCE}(\\d+)\\n[^]*?${FENCE}\\1\\n`, 'g');

/** Undefined where the generated code cannot be told apart from the conflict. */
export function resolve(
  sides: Sides,
  versions: Versions,
  projectFiles: ProjectFiles,
  request: Request,
): Resolution | undefined {
  const { path, text: original } = versions.ours.review.file;
  const merged = original.includes(FENCE) ? undefined : mergeOwnLines(versions);
  if (!merged) return undefined;
  const conflicts: Conflict[] = merged.filter(isConflict);
  const fence = (conflict: Conflict) => `${FENCE}${conflicts.indexOf(conflict)}\n`;
  const fenced = merged.map((part) =>
    isConflict(part) ? fence(part) + part.ours.join('').replace(/(?<=[^\r\n])$/, '\n') + fence(part) : part,
  );
  const mixed = mixedTypes(versions);
  const review = reviewWhole(sourceFile(path, fenced.join('')), projectFiles, {
    ...request,
    write: true,
    isMixed: (type) => mixed.has(typeKey(type)),
  });
  let restored = 0;
  const text = review.text.replace(FENCED, (found, index: string) => {
    const conflict = conflicts[Number(index)];
    const isIntact = conflict && fenced.includes(found);
    restored += isIntact ? 1 : 0;
    return isIntact ? sides.marked(conflict) : found;
  });
  return restored === conflicts.length ? { review, text, hasConflicts: conflicts.length > 0 } : undefined;
}
