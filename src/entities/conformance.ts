// Which protocols a type adopts, and which of their members something already implements.
import type { Declaration } from '../swift/outline.js';
import type { MemberId } from './entity.js';
import { isKnownProtocol } from './known.js';
import { identify } from './members.js';
import { nameOf, type Profile, type Profiles } from './profile.js';
import { type Resolved, within } from './resolver.js';
import type { Located } from './world.js';

export const PROTOCOL_OF: Readonly<Partial<Record<MemberId, string>>> = {
  dictionaryInit: 'DictionaryConvertible',
  dictionaryRepresentation: 'DictionaryConvertible',
  coderInit: 'NSCoding',
  coderEncode: 'NSCoding',
  secureCoding: 'NSSecureCoding',
  copy: 'NSCopying',
  decode: 'Decodable',
  encode: 'Encodable',
};

/** The members that a protocol of the project asks for, also through those that it refines. */
function requirements(profiles: Profiles, protocol: Located): Set<MemberId | undefined> {
  const refined = [...profiles.of(protocol).protocols.keys()].filter((each) => typeof each !== 'string');
  return new Set(
    [protocol, ...refined].flatMap((each) =>
      each.declaration.members.map((member) => identify(profiles.resolver, member, within(each))),
    ),
  );
}

/** Of the project's own protocols, only a `DictionaryConvertible` with `init?(dictionary:)` is the one that is meant. */
export function adopted(profiles: Profiles, { protocols }: Profile, name: string): Resolved | undefined {
  if (protocols.has(name)) return name;
  if (name !== 'DictionaryConvertible') return undefined;
  return [...protocols.keys()].find(
    (each) => typeof each !== 'string' && nameOf(each) === name && requirements(profiles, each).has('dictionaryInit'),
  );
}

export const lineOf = (profiles: Profiles, type: Located) => [profiles.of(type), ...profiles.ancestors(type)];

/** Whether it adopts a protocol itself or through a superclass in the project. */
export function conforms(profiles: Profiles, type: Located, name: string): boolean {
  return lineOf(profiles, type).some((profile) => adopted(profiles, profile, name));
}

export const isCodable = (profiles: Profiles, type: Located) =>
  conforms(profiles, type, 'Decodable') || conforms(profiles, type, 'Encodable');

export const declares = ({ handWritten, marked }: Profile, id: MemberId) =>
  handWritten.has(id) || marked.some((member) => member.id === id);

/** The members that extensions of its protocols, or of a superclass outside the project, give it. */
export function suppliedMembers(profiles: Profiles, type: Located): Set<MemberId | undefined> {
  const line = lineOf(profiles, type);
  const supertypes = new Set(
    line.flatMap(({ protocols, superclass }) => [...protocols.keys(), superclass ?? 'AnyObject']),
  );
  const holds = (constraint: Resolved) =>
    supertypes.has(constraint) ||
    constraint === type ||
    (typeof constraint === 'string' &&
      !/codable|^NS.*(?:Coding|Copying)|^RawRep/i.test(constraint) &&
      (isKnownProtocol(constraint) || line.at(-1)?.superclass !== undefined));
  const extensions = [...supertypes]
    .filter((each) => typeof each === 'string' || each.declaration.keyword === 'protocol')
    .flatMap((each) => profiles.resolver.extensionsOf(each))
    .filter((extension) => profiles.selfConstraints(extension).every(holds));
  return new Set(
    extensions.flatMap((extension) =>
      extension.declaration.members.map((member) => identify(profiles.resolver, member, within(extension))),
    ),
  );
}

/** An initializer that Zcode's protocol would not have asked for shows that the name is another library's. */
function isOtherLibrarys({ type, handWritten }: Profile): boolean {
  const tokens = handWritten.get('dictionaryInit')?.declaration.tokens;
  if (!tokens || tokens.some(({ text }) => text === 'JSONDictionary')) return false;
  const isThirdParty = ({ keyword, name }: Declaration) =>
    keyword === 'import' && !/^(?:Foundation|UIKit|AppKit|Cocoa|SwiftUI|Core\w+)$/.test(name);
  return tokens[1]?.text !== '?' || type.file.outline.members.some(isThirdParty);
}

/** Whether it adopts a protocol itself that asks for one of `members`, and nothing implements that member. */
export function lacksRequirement(profiles: Profiles, type: Located, members: readonly MemberId[]): boolean {
  return members.some((id) => {
    const protocol = adopted(profiles, profiles.of(type), PROTOCOL_OF[id] ?? '');
    if (protocol === undefined || (typeof protocol !== 'string' && !requirements(profiles, protocol).has(id)))
      return false;
    if (protocol === 'DictionaryConvertible' && isOtherLibrarys(profiles.of(type))) return false;
    return !lineOf(profiles, type).some((profile) => declares(profile, id)) && !suppliedMembers(profiles, type).has(id);
  });
}
