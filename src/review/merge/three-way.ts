// Merges lines as git does: changes that overlap or touch are a conflict.
import { diffArrays } from 'diff';

export interface Conflict {
  readonly ours: readonly string[];
  readonly theirs: readonly string[];
  /** Undefined where the common ancestor is not known. */
  readonly base: readonly string[] | undefined;
}

/** A line that is settled, or a conflict. */
export type Merged = readonly (string | Conflict)[];

export const isConflict = (part: string | Conflict) => typeof part !== 'string';

const areSame = (a: readonly string[], b: readonly string[] | undefined) =>
  a.length === b?.length && a.every((line, index) => line === b[index]);

/** For each line of `from` that `to` still has, its index there. */
function keptLines(from: readonly string[], to: readonly string[]): Map<number, number> {
  const kept = new Map<number, number>();
  let [here, there] = [0, 0];
  for (const { added, removed, count } of diffArrays([...from], [...to])) {
    if (!added && !removed) for (let step = 0; step < count; step += 1) kept.set(here + step, there + step);
    if (!added) here += count;
    if (!removed) there += count;
  }
  return kept;
}

/** The lines of the one side that changed anything. Undefined where both did, or it cannot be told. */
export function onlyChange({ ours, theirs, base }: Conflict): readonly string[] | undefined {
  if (areSame(ours, theirs) || areSame(theirs, base)) return ours;
  return areSame(ours, base) ? theirs : undefined;
}

export function mergeLines({ ours, theirs, base }: Conflict): Merged {
  const from = base ?? ours;
  const [inOurs, inTheirs] = [keptLines(from, ours), keptLines(from, theirs)];
  const merged: (string | Conflict)[] = [];
  let start = { base: 0, ours: 0, theirs: 0 };
  for (let at = 0; at <= from.length; at += 1) {
    const [our, their] = at === from.length ? [ours.length, theirs.length] : [inOurs.get(at), inTheirs.get(at)];
    if (our === undefined || their === undefined) continue;
    const between = {
      ours: ours.slice(start.ours, our),
      theirs: theirs.slice(start.theirs, their),
      base: base?.slice(start.base, at),
    };
    merged.push(...(onlyChange(between) ?? [between]), ...from.slice(at, at + 1));
    start = { base: at + 1, ours: our + 1, theirs: their + 1 };
  }
  return merged;
}

/** Each line with its line break. */
export const linesIn = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
