// Undoes an editor's "Accept Both", which leaves two halves of a generated member with declarations between them.
import type { MergeVersions } from '../../model/source-file.js';
import { type Conflict, isConflict, linesIn, type Merged, mergeLines } from './three-way.js';

const sideOf = (merged: Merged, side: 'ours' | 'theirs') =>
  merged.flatMap((part) => (isConflict(part) ? part[side] : part));

/** Git makes one conflict of two that are no more than this many lines apart. */
const NEAR = 3;

/** The lines that git may have shown between markers. Its conflicts need not be cut exactly as ours are. */
function linesInConflict(merged: Merged): Set<string> {
  const isNearConflict = (_: unknown, at: number) =>
    merged.slice(Math.max(0, at - NEAR), at + NEAR + 1).some(isConflict);
  const near = merged.filter(isNearConflict);
  return new Set([...sideOf(near, 'ours'), ...sideOf(near, 'theirs')]);
}

/** Whether `lines` hold all of both sides, each in its order, and nothing else. Outside conflicts a line stands once. */
function holdsBothSides(lines: readonly string[], merged: Merged): boolean {
  const [a, b] = [sideOf(merged, 'ours'), sideOf(merged, 'theirs')];
  const inConflict = linesInConflict(merged);
  let places = [{ inA: 0, inB: 0 }];
  for (const line of lines) {
    const next = places.flatMap(({ inA, inB }) => [
      ...(a[inA] === line && inConflict.has(line) ? [{ inA: inA + 1, inB }] : []),
      ...(b[inB] === line && inConflict.has(line) ? [{ inA, inB: inB + 1 }] : []),
      ...(a[inA] === line && b[inB] === line ? [{ inA: inA + 1, inB: inB + 1 }] : []),
    ]);
    places = [...new Map(next.map((place) => [`${place.inA} ${place.inB}`, place])).values()];
  }
  return places.some(({ inA, inB }) => inA === a.length && inB === b.length);
}

/**
 * The file with its conflict markers back, if all that was done to it was to keep both sides of every conflict.
 * The side that was put first stays first.
 */
export function withMarkersBack(text: string, { ours, theirs, base }: MergeVersions): string | undefined {
  const lines = linesIn(text);
  const merged = mergeLines({ ours: linesIn(ours), theirs: linesIn(theirs), base: linesIn(base ?? '') });
  if (!merged.some(isConflict) || !holdsBothSides(lines, merged)) return undefined;

  const [our, their] = [sideOf(merged, 'ours'), sideOf(merged, 'theirs')];
  const parting = our.findIndex((line, index) => line !== their[index]);
  const isOursFirst = lines[parting] === our[parting];
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const marker = (sign: string) => sign.repeat(7) + newline;
  const marked = (conflict: Conflict) => {
    const [first, second] = isOursFirst ? [conflict.ours, conflict.theirs] : [conflict.theirs, conflict.ours];
    return [marker('<'), ...first, marker('='), ...second, marker('>')];
  };
  return merged.flatMap((part) => (isConflict(part) ? marked(part) : part)).join('');
}
