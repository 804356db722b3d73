// The other half of a coder: the member that reads what it writes, or the reverse. The compiler may write it.
import { conforms } from '../../model/conformance.js';
import { isConstant } from '../../model/property.js';
import { canCoexist, type Declaration } from '../../swift/outline.js';
import { codingOf } from './coded.js';
import { type CodingKey, codingKeysOf, isSameKey, keysDeclaredIn } from './keys.js';
import { asMember, type Member } from './members.js';
import { reachOf } from './reach.js';
import { perMember, type StoredProperty, type Subject } from './subject.js';

export interface Counterpart {
  /** Undefined where the compiler writes it. */
  readonly member: Member | undefined;
  /** The keys of each property that it codes. An access whose key is computed gives undefined. */
  readonly keys: ReadonlyMap<string, readonly (CodingKey | undefined)[]>;
}

export function keysByProperty(subject: Subject, member: Member): Counterpart['keys'] {
  const keys = new Map<string, (CodingKey | undefined)[]>();
  for (const { property, key, parents = [] } of codingOf(subject, member).coded) {
    keys.set(property.name, [...(keys.get(property.name) ?? []), key, ...parents]);
  }
  return keys;
}

/** Whether the compiler writes `init(from:)` or `encode(to:)`: neither the type nor one of its supertypes has it. */
export function compilerWrites(subject: Subject, does: 'read' | 'write'): boolean {
  const { hierarchy, type } = subject;
  const isCoder = (member: Member | undefined) => member?.format === 'codable' && member.does === does;
  const supplied = subject
    .helpersNamed(does === 'read' ? 'init' : 'encode')
    .map((helper) => asMember(helper, () => false));
  const protocol = does === 'read' ? 'Decodable' : 'Encodable';
  return (
    hierarchy.of(type).protocols.has(protocol) &&
    !hierarchy.ancestors(type).some((ancestor) => conforms(hierarchy, ancestor.type, protocol)) &&
    !supplied.some(isCoder)
  );
}

/** The key of each property that the compiler codes. Undefined where `CodingKeys` cannot be read. */
export function compilersKeys(subject: Subject): Map<string, CodingKey> | undefined {
  const declared = codingKeysOf(subject);
  if (declared === 'unknown') return undefined;
  const own = [...subject.properties.values()].filter(({ holder, lazy }) => holder === subject.type && !lazy);
  const byName = new Map(declared ? keysDeclaredIn(declared).map((key) => [key.name, key]) : []);
  return new Map(
    own.flatMap((property) => {
      const name = storageName(property);
      const key = declared ? byName.get(name) : { name, text: name, siblings: [] };
      return key ? [[property.name, key] as const] : [];
    }),
  );
}

/** `@Observable` keeps each variable that it tracks under a name with an underscore. */
function storageName({ name, mutable, declaration, holder }: StoredProperty): string {
  const has = ({ attributes }: Declaration, attribute: string) => attributes.some((each) => each.name === attribute);
  const isTracked = mutable && has(holder.declaration, 'Observable') && !has(declaration, 'ObservationIgnored');
  return isTracked ? `_${name}` : name;
}

const codersOf = (subject: Subject, { format, declaration }: Member, does: 'read' | 'write'): Counterpart[] =>
  subject.members
    .filter((other) => other.format === format && other.does === does && reachOf(subject, other))
    .filter((other) => canCoexist(other.declaration.conditions, declaration.conditions))
    .map((other) => ({ member: other, keys: keysByProperty(subject, other) }));

export const counterpartOf = perMember((subject: Subject, member: Member): Counterpart | undefined => {
  if (member.does !== 'read' && member.does !== 'write') return undefined;
  const does = member.does === 'read' ? 'write' : 'read';
  const candidates = codersOf(subject, member, does);
  if (member.format === 'dictionary') {
    const match = bestMatch(keysByProperty(subject, member), candidates);
    return match && bestMatch(match.keys, codersOf(subject, member, member.does))?.member === member
      ? match
      : undefined;
  }
  if (member.format === 'archive' || !compilerWrites(subject, does)) return candidates[0];
  const keys = [...(compilersKeys(subject) ?? [])].filter(([name]) => {
    const property = subject.properties.get(name);
    return property && !isConstant(property);
  });
  return { member: undefined, keys: new Map(keys.map(([name, key]) => [name, [key]])) };
});

/** A type may have several dictionaries, for different readers. Two members are a pair if half of their keys agree. */
function bestMatch(own: Counterpart['keys'], candidates: readonly Counterpart[]): Counterpart | undefined {
  const agreeing = ({ keys }: Counterpart) =>
    [...own].filter(([name, mine]) => mine.some((a) => keys.get(name)?.some((b) => a && b && isSameKey(a, b)))).length;
  const [best] = candidates.toSorted((a, b) => agreeing(b) - agreeing(a));
  return best && agreeing(best) > 0 && agreeing(best) * 2 >= Math.min(own.size, best.keys.size) ? best : undefined;
}
