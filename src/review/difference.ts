// What a regeneration would change: which members, and which of their lines.
import { canonical } from '../fingerprint/canonical.js';
import { existingOutput, generatedLines, impliedAccess, todaysOutput } from '../fingerprint/output.js';
import type { Existing } from '../generators/existing.js';
import type { MemberKind } from '../generators/generator.js';
import { splitLines } from '../swift/lines.js';
import { memberOf, type Subject } from './subject.js';

/** The fingerprint passes over `required`, as formatters drop it from a final class. Any other class needs it. */
export function lacksRequired(subject: Subject, { kind, declaration, holder }: Existing): boolean {
  const canBeSubclassed = holder.declaration.keyword === 'class' && !holder.declaration.modifiers.includes('final');
  if (!canBeSubclassed || declaration.keyword !== 'init' || declaration.modifiers.includes('required')) return false;
  return /^(?:\w+ )*required /.test(memberOf(subject, kind)?.header ?? '');
}

/** Whether a member stands in its type, and has to move to an extension. */
export const isMisplaced = ({ context, type }: Subject, { kind, holder }: Existing) =>
  holder === type && kind.place?.(context, type) === 'newExtension';

/** The members whose code is not today's: those that differ, are absent, or are no longer wanted. */
export function changedMembers(subject: Subject): Set<MemberKind> {
  const { access, existing, members } = subject;
  const before = existingOutput(existing, access);
  const present = members().filter(({ kind }) => existing.has(kind));
  const today = todaysOutput(present, access, (kind) => impliedAccess(existing.get(kind)));
  const isCurrent = (old: Existing | undefined) =>
    old && before.get(old.kind) === today.get(old.kind) && !lacksRequired(subject, old) && !isMisplaced(subject, old);
  return new Set(
    [...members().map(({ kind }) => kind), ...existing.keys()].filter((kind) => !isCurrent(existing.get(kind))),
  );
}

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

export function difference(subject: Subject, changed: ReadonlySet<MemberKind>): Difference {
  const sides = [...changed].map((kind) => {
    const [old, member] = [subject.existing.get(kind), memberOf(subject, kind)];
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
