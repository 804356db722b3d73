// Which protocols a type adopts, and which of their members something already implements.
import type { Declaration } from '../swift/outline.js';
import type { MemberId } from './entity.js';
import { isKnownProtocol } from './frameworks.js';
import { identify } from '../generators/members.js';
import { nameOf, type TypeInfo, type TypeHierarchy } from './type-hierarchy.js';
import { type Resolved, within } from './resolver.js';
import type { Located } from './source-file.js';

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
function requirements(hierarchy: TypeHierarchy, protocol: Located): Set<MemberId | undefined> {
  const refined = [...hierarchy.of(protocol).protocols.keys()].filter((each) => typeof each !== 'string');
  return new Set(
    [protocol, ...refined].flatMap((each) =>
      each.declaration.members.map((member) => identify(hierarchy.resolver, member, within(each))),
    ),
  );
}

/** Of the project's own protocols, only a `DictionaryConvertible` with `init?(dictionary:)` is the one that is meant. */
export function adopted(hierarchy: TypeHierarchy, { protocols }: TypeInfo, name: string): Resolved | undefined {
  if (protocols.has(name)) return name;
  if (name !== 'DictionaryConvertible') return undefined;
  return [...protocols.keys()].find(
    (each) => typeof each !== 'string' && nameOf(each) === name && requirements(hierarchy, each).has('dictionaryInit'),
  );
}

export const lineOf = (hierarchy: TypeHierarchy, type: Located) => [hierarchy.of(type), ...hierarchy.ancestors(type)];

/** Whether it adopts a protocol itself or through a superclass in the project. */
export function conforms(hierarchy: TypeHierarchy, type: Located, name: string): boolean {
  return lineOf(hierarchy, type).some((info) => adopted(hierarchy, info, name));
}

export const isCodable = (hierarchy: TypeHierarchy, type: Located) =>
  conforms(hierarchy, type, 'Decodable') || conforms(hierarchy, type, 'Encodable');

export const declares = ({ handWritten, marked }: TypeInfo, id: MemberId) =>
  handWritten.has(id) || marked.some((member) => member.id === id);

/** The members that extensions of its protocols, or of a superclass outside the project, give it. */
export function suppliedMembers(hierarchy: TypeHierarchy, type: Located): Set<MemberId | undefined> {
  const line = lineOf(hierarchy, type);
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
    .flatMap((each) => hierarchy.resolver.extensionsOf(each))
    .filter((extension) => hierarchy.selfConstraints(extension).every(holds));
  return new Set(
    extensions.flatMap((extension) =>
      extension.declaration.members.map((member) => identify(hierarchy.resolver, member, within(extension))),
    ),
  );
}

/** An initializer that Zcode's protocol would not have asked for shows that the name is another library's. */
function isOtherLibrarys({ type, handWritten }: TypeInfo): boolean {
  const tokens = handWritten.get('dictionaryInit')?.declaration.tokens;
  if (!tokens || tokens.some(({ text }) => text === 'JSONDictionary')) return false;
  const isThirdParty = ({ keyword, name }: Declaration) =>
    keyword === 'import' && !/^(?:Foundation|UIKit|AppKit|Cocoa|SwiftUI|Core\w+)$/.test(name);
  return tokens[1]?.text !== '?' || type.file.outline.members.some(isThirdParty);
}

/** Whether it adopts a protocol itself that asks for one of `members`, and nothing implements that member. */
export function lacksRequirement(hierarchy: TypeHierarchy, type: Located, members: readonly MemberId[]): boolean {
  return members.some((id) => {
    const protocol = adopted(hierarchy, hierarchy.of(type), PROTOCOL_OF[id] ?? '');
    if (protocol === undefined || (typeof protocol !== 'string' && !requirements(hierarchy, protocol).has(id)))
      return false;
    if (protocol === 'DictionaryConvertible' && isOtherLibrarys(hierarchy.of(type))) return false;
    return !lineOf(hierarchy, type).some((info) => declares(info, id)) && !suppliedMembers(hierarchy, type).has(id);
  });
}
