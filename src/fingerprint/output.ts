// The v1 output fingerprint.
import { type Access, ACCESS_LEVELS, defaultAccess, isWider } from '../swift/access.js';
import type { MemberId } from '../model/entity.js';
import { OUTLETS_BEGIN, OUTLETS_END } from '../model/markers.js';
import type { Member } from '../generators/generator.js';
import { canonical, canonicalMember } from './canonical.js';
import type { Existing } from '../generators/existing.js';
import { fingerprint } from './hash.js';

/** The canonical text of each generated member. */
export type Output = ReadonlyMap<MemberId, string>;

export function outputFingerprint(output: Output): string {
  const ids = [...output.keys()].sort();
  return fingerprint(ids.map((id) => `${id} ${output.get(id) ?? ''}`).join('\n'));
}

/** The members of a private type are as visible as the type. */
const limitOf = (access: Access) => (isWider(access, 'private') ? access : 'fileprivate');

export const impliedAccess = (existing: Existing | undefined) =>
  existing && existing.id !== 'defaults' ? defaultAccess(existing.holder.declaration) : 'internal';

export function existingOutput(members: ReadonlyMap<MemberId, Existing>, access: Access): Output {
  const read = (member: Existing) =>
    canonicalMember(member.generated, { limit: limitOf(access), implied: impliedAccess(member) });
  return new Map([...members].map(([id, member]) => [id, read(member)]));
}

/** A member's first line. An extension with the same access makes the modifier redundant, which draws a warning. */
export function openingLine({ id, access, header, marker }: Member, implied: Access): string {
  if (id === 'outlets') return OUTLETS_BEGIN;
  return `${access && access !== implied ? `${access} ` : ''}${header} {${marker && ` ${marker}`}`;
}

export function generatedLines(member: Member, implied: Access): string[] {
  return [openingLine(member, implied), ...member.body, ...(member.id === 'outlets' ? [OUTLETS_END] : [])];
}

export function todaysOutput(members: readonly Member[], access: Access, implied: (id: MemberId) => Access): Output {
  const read = (member: Member) =>
    canonicalMember(generatedLines(member, implied(member.id)).join('\n'), {
      limit: limitOf(access),
      implied: implied(member.id),
    });
  return new Map(members.map((member) => [member.id, read(member)]));
}

const ENDINGS = [/super \. init \( (?:dictionary : \w+ )?\)/, /if ! awake \( with : dict \) \{ nil \}/];

/** A person may add the custom-code comment above the end of `init?(dictionary:)`, which was generated all the same. */
function withEndingsRestored(output: Output, members: ReadonlyMap<MemberId, Existing>): Output[] {
  const custom = members.get('dictionaryInit')?.custom;
  if (custom === undefined) return [];
  const endings = ENDINGS.flatMap((ending) => ending.exec(canonical(custom)) ?? []);
  return [new Map([...output, ['dictionaryInit', [output.get('dictionaryInit'), ...endings].join(' ')]])];
}

/** Whether the code is as it was stamped. Where the inputs changed, the type may have had another access level then. */
export function isAsStamped(
  stamped: string,
  members: ReadonlyMap<MemberId, Existing>,
  access: Access,
  sameInput: boolean,
): boolean {
  return [access, ...(sameInput ? [] : ACCESS_LEVELS.slice(1))].some((level) => {
    const output = existingOutput(members, level);
    if (outputFingerprint(output) === stamped) return true;
    return withEndingsRestored(output, members).some((restored) => outputFingerprint(restored) === stamped);
  });
}
