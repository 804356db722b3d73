// The output fingerprint: a hash of generated code, as formatters leave it.
import type { Existing, ExistingMembers } from '../generators/existing.js';
import type { Member, MemberKind } from '../generators/generator.js';
import { linesOf } from '../generators/lines.js';
import { type Access, ACCESS_LEVELS, defaultAccess, isWider } from '../swift/access.js';
import { canonicalMember, canonicalWords, type Surroundings } from './canonical.js';
import { fingerprint } from './hash.js';
import { withReturnsMarked } from './returns.js';
import { spellings } from './spellings.js';

/** The canonical text of each generated member. */
export type Output = ReadonlyMap<MemberKind, string>;

/** Gives a member's canonical text. Each version of the stamp has its own. */
export type Reader = (code: string, surroundings: Surroundings) => string;

const read: Reader = (code, surroundings) =>
  canonicalMember(canonicalWords(code, withReturnsMarked(spellings(code))), surroundings);

export function outputFingerprint(output: Output): string {
  const members = [...output].sort(([a], [b]) => (a.id < b.id ? -1 : 1));
  return fingerprint(members.map(([{ id }, text]) => `${id} ${text}`).join('\n'));
}

/** The members of a private type are as visible as the type. */
const limitOf = (access: Access) => (isWider(access, 'private') ? access : 'fileprivate');

/** The levels that a type may have had when it was stamped. Where no input changed, that is the one it has. */
export const possibleLevels = (access: Access, isSameInput: boolean) => [
  access,
  ...(isSameInput ? [] : ACCESS_LEVELS.slice(1)),
];

export const impliedAccess = (existing: Existing | undefined) =>
  existing && !existing.kind.heading ? defaultAccess(existing.holder.declaration) : 'internal';

export function existingOutput(members: ExistingMembers, access: Access, reader = read): Output {
  const textOf = (member: Existing) =>
    reader(member.generated, { limit: limitOf(access), implied: impliedAccess(member) });
  return new Map([...members].map(([kind, member]) => [kind, textOf(member)]));
}

/** A member's first line. An extension with the same access makes the modifier redundant, which draws a warning. */
export function openingLine({ kind, access, header, marker }: Member, implied: Access): string {
  return (
    kind.region?.begin ?? `${access && access !== implied ? `${access} ` : ''}${header} {${marker && ` ${marker}`}`
  );
}

export function generatedLines(member: Member, implied: Access): string[] {
  const { region } = member.kind;
  return [openingLine(member, implied), ...linesOf(member.body), ...(region ? [region.end] : [])];
}

export function todaysOutput(
  members: readonly Member[],
  access: Access,
  impliedFor: (kind: MemberKind) => Access,
): Output {
  const textOf = (member: Member, implied: Access) =>
    read(generatedLines(member, implied).join('\n'), { limit: limitOf(access), implied });
  return new Map(members.map((member) => [member.kind, textOf(member, impliedFor(member.kind))]));
}
