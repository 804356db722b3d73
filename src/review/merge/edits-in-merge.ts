// Hand edits in generated code that git has mixed from two branches, and that no stamp describes.
import { canonical } from '../../fingerprint/canonical.js';
import { generatedLines, impliedAccess } from '../../fingerprint/output.js';
import { spellings } from '../../fingerprint/spellings.js';
import type { Existing } from '../../generators/existing.js';
import { splitLines } from '../../swift/lines.js';
import { trimmed, unmatched } from '../difference.js';
import { memberOf, type Subject } from '../subject.js';
import { mergeLines } from './three-way.js';

/** One member's generated lines on each branch, and in their common ancestor. */
export interface MemberHistory {
  readonly ours: Existing | undefined;
  readonly theirs: Existing | undefined;
  readonly base: Existing | undefined;
}

/** Tokens, less layout. The canonical form would hide a `return` or a modifier that a person has added. */
const linesOf = (member: Existing | undefined) =>
  splitLines(member?.generated ?? '')
    .map((line) => spellings(line).join(' '))
    .filter(Boolean);

const onlyOnce = (lines: readonly string[]) => {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => counts.get(line) === 1);
};

export function isSubsequence(part: readonly string[], whole: readonly string[]): boolean {
  let at = 0;
  return part.every((line) => (at = whole.indexOf(line, at) + 1) > 0);
}

/**
 * Whether a member is what git made of the branches, with either side of each conflict or both. It has no other line,
 * and in their order it has all that merged cleanly.
 */
export function isMixOfBranches(member: Existing, history: MemberHistory): boolean {
  const [lines, ours, theirs, base] = [member, history.ours, history.theirs, history.base].map(linesOf) as [
    string[],
    string[],
    string[],
    string[],
  ];
  const count = (all: readonly string[], line: string) => all.filter((each) => each === line).length;
  const isFromBranch = (line: string) =>
    count(lines, line) <=
    count(ours, line) +
      count(theirs, line) -
      (count(base, line) > 0 ? Math.min(count(ours, line), count(theirs, line), 1) : 0);
  if (![...new Set(lines)].every(isFromBranch)) return false;
  if ([ours, theirs].some((branch) => branch.join() === lines.join() && (ours.length === 0 || theirs.length === 0)))
    return true;
  // Where lines repeat, git may pair them otherwise than is done here, and then only the shared ones are certain.
  const repeats = [ours, theirs].some((branch) => onlyOnce(branch).length < branch.length);
  const merged = mergeLines({
    ours: onlyOnce(ours),
    theirs: onlyOnce(theirs),
    base: repeats ? undefined : onlyOnce(base),
  });
  const fewestKept = (line: string) =>
    count(ours, line) + count(theirs, line) - Math.max(count(base, line), count(ours, line), count(theirs, line));
  const isWhole = [...new Set(ours)].every(
    (line) => count(lines, line) >= Math.min(fewestKept(line), count(base, line)),
  );
  return (
    isWhole &&
    isSubsequence(
      merged.filter((part) => typeof part === 'string'),
      lines,
    )
  );
}

/** Without the branches: whether two sides of a member hold, between them, today's lines for their merge and no other. */
export function isMixOfToday(sides: readonly Existing[], today: Subject): boolean {
  const member = sides[0] && memberOf(today, sides[0].kind);
  if (!member) return false;
  const [header = '', ...body] = trimmed(generatedLines(member, impliedAccess(sides[0])));
  const pieces = (line: string) => line.split(/[(),]/).map(canonical);
  const written = sides.map(({ generated }) => trimmed([generated]));
  const hasOnlyTodays = written.every(
    ([first = '', ...rest]) =>
      pieces(first).every((piece) => pieces(header).includes(piece)) && unmatched(rest, body).length === 0,
  );
  // A member that only one branch has knows nothing of the other's properties.
  return hasOnlyTodays && (sides.length === 1 || unmatched([...new Set(body)], written.flat()).length === 0);
}
