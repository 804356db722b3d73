// What a regeneration would change, in lines and in words.
import type { Entity, MemberId } from '../entities/entity.js';
import type { Member } from '../generators/generator.js';
import { quoted } from '../spelling.js';
import { splitLines } from '../swift/lines.js';
import { canonical, canonicalWords } from './canonical.js';
import type { Existing } from './existing.js';
import { generatedLines, impliedAccess } from './output.js';

export interface Difference {
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

const MOST_SEARCHES = 300;

/** The lines that the other side has no twin for. A line that a formatter wrapped is found inside a longer one. */
function unmatched(lines: readonly string[], others: readonly string[]): string[] {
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

const trimmed = (lines: readonly string[]) => lines.flatMap(splitLines).map((line) => line.trim());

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

const MOST_NAMES = 5;

function listed(names: readonly string[], one: string, many: string): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return [`${quoted(names.slice(0, MOST_NAMES))}${more} ${names.length === 1 ? one : many}`];
}

const ASSIGNED =
  /^(?:if let v = .*|(?:self\.)?`?([\p{L}\p{N}_]+)`? = .*|.* = `?([\p{L}\p{N}_]+)`?\??\.jsonValue|try \w+\.encode\w*\(`?([\p{L}\p{N}_]+)`?,.*|assert\((\w+) != nil.*|(?:@objc )?public var `?(\w+).*|case (?:let )?\.(\w+).*)$/u;

/** Which properties the difference is about, as the end of a sentence. */
export function explain(
  entity: Entity,
  existing: ReadonlyMap<MemberId, Existing>,
  { added, removed }: Difference,
  names: readonly string[],
): string {
  const wordsOf = (lines: readonly string[]) => new Set(lines.flatMap(canonicalWords));
  const subjectsOf = (lines: readonly string[]) =>
    new Set(
      lines
        .flatMap((line) => ASSIGNED.exec(line)?.slice(1).filter(Boolean) ?? [])
        .filter((name) => !/^(?:dict\d*|_|self)$/.test(name)),
    );
  const before = subjectsOf(trimmed([...existing.values()].map(({ generated }) => generated)));
  const [everything, addedWords, removedWords] = [
    wordsOf([...existing.values()].map(({ generated }) => generated)),
    wordsOf(added),
    wordsOf(removed),
  ];
  const isNew = (name: string) =>
    addedWords.has(name) &&
    (!everything.has(name) || (before.size > 0 && !before.has(name) && !removedWords.has(name)));
  const known = new Set(names);
  const reasons = [
    ...listed(names.filter(isNew), 'is not in its generated code', 'are not in its generated code'),
    ...listed(
      [...subjectsOf(removed)].filter((name) => !known.has(name)),
      'is gone, but is still in its generated code',
      'are gone, but are still in its generated code',
    ),
    ...listed(
      names.filter((name) => !isNew(name) && (addedWords.has(name) || removedWords.has(name))),
      'has changed',
      'have changed',
    ),
  ];
  const all = reasons.length > 1 && entity.init ? reasons.filter((reason) => !reason.endsWith('changed')) : reasons;
  return all.join('; ');
}
