// What a regeneration would change, line by line.
import type { MemberId } from '../model/entity.js';
import type { Member } from '../generators/generator.js';
import { splitLines } from '../swift/lines.js';
import { canonical } from '../fingerprint/canonical.js';
import type { Existing } from '../generators/existing.js';
import { generatedLines, impliedAccess } from '../fingerprint/output.js';

export interface Difference {
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

const MOST_SEARCHES = 300;

/** The lines that the other side has no twin for. A line that a formatter wrapped is found inside a longer one. */
export function unmatched(lines: readonly string[], others: readonly string[]): string[] {
  const counts = new Map<string, number>();
  const forms = others.map(canonical);
  for (const form of forms) counts.set(form, (counts.get(form) ?? 0) + 1);
  const whole = ` ${canonical(others.join('\n'))} `;
  let searches = 0;
  return lines.filter((line) => {
    const form = canonical(line);
    const count = counts.get(form);
    if (count) counts.set(form, count - 1);
    if (count || !/\w/.test(form)) return false;
    return count === 0 || (searches += 1) > MOST_SEARCHES || !whole.includes(` ${form.replace(/ ,$/, '')} `);
  });
}

export const trimmed = (lines: readonly string[]) => lines.flatMap(splitLines).map((line) => line.trim());

export function difference(
  existing: ReadonlyMap<MemberId, Existing>,
  members: readonly Member[],
  changed: ReadonlySet<MemberId>,
): Difference {
  const sides = [...changed].map((id) => {
    const [old, member] = [existing.get(id), members.find((each) => each.id === id)];
    const lines = member
      ? [...generatedLines(member, impliedAccess(old)), ...(old?.custom === undefined ? (member.tail ?? []) : [])]
      : [];
    return { before: trimmed(old ? [old.generated] : []), after: trimmed(lines) };
  });
  return {
    added: sides.flatMap(({ before, after }) => (before.length > 0 ? unmatched(after, before) : after.slice(0, 1))),
    removed: sides.flatMap(({ before, after }) => unmatched(before, after)),
  };
}
