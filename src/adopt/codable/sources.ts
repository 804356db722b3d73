// The bodies of a type's coders: those that a person wrote, and those that the compiler writes in their absence.
import { DECODE } from '../../generators/codable/members.js';
import { isSupplied } from '../../generators/conformance.js';
import { storedProperties } from '../../generators/facts.js';
import type { Declared, MemberKind } from '../../generators/generator.js';
import { identifier } from '../../generators/swift.js';
import { conditionalExtension, conforms, hasForeignSuperclass } from '../../model/conformance.js';
import { isKnownProtocol } from '../../model/frameworks.js';
import { isConstant, typeOf } from '../../model/property.js';
import { parseBody } from '../../swift/body/parse.js';
import { parametersOf } from '../../swift/signatures.js';
import { withoutDelegation } from '../behaviour/delegation.js';
import type { Source } from '../behaviour/reading.js';
import { rawTypeOf } from '../behaviour/types.js';
import { stop, type Subject } from '../group.js';
import { statementsOf } from '../shell.js';
import { DECODING, ENCODING } from './containers.js';
import { keyTable, ownKeys } from './keys.js';

export function sourceOf(subject: Subject, member: Declared): Source {
  const dialect = member.kind === DECODE ? DECODING : ENCODING;
  const parameter = parametersOf(member.declaration)[0]?.name ?? '_';
  return {
    text: member.holder.file.text,
    statements: withoutDelegation(subject, statementsOf(member)),
    parameter,
    dialect,
  };
}

/** Why it is not certain that the compiler writes a member, and how. */
function doubtAbout({ context, type }: Subject, kind: MemberKind): string | undefined {
  const { hierarchy } = context;
  const { protocols, superclass } = hierarchy.of(type);
  const { declaration } = type;
  if (isSupplied(context, type, kind) || protocols.has('RawRepresentable') || protocols.has('OptionSet'))
    return 'a protocol supplies it';
  const unknown = [...protocols.keys()].find(
    (each) => typeof each === 'string' && !isKnownProtocol(each) && each !== rawTypeOf(type),
  );
  if (typeof unknown === 'string') return `${unknown} may supply it`;
  const isInherited = typeof superclass === 'object' && conforms(hierarchy, superclass, kind.protocol ?? '');
  if (isInherited || hasForeignSuperclass(hierarchy, type)) return 'it may be inherited';
  if (declaration.attributes.some(({ name }) => /^\p{Lu}/u.test(name))) return 'an attribute may change it';
  if (conditionalExtension(hierarchy, type, [kind.protocol ?? ''])) return 'it exists only under a `where` clause';
  if (declaration.keyword === 'enum')
    return rawTypeOf(type) ? undefined : 'no directive codes an enum as the compiler does';
  const odd = storedProperties(context, type).find(({ wrapper, conditions }) => wrapper ?? conditions.length > 0);
  return odd && `\`${odd.name}\` has a property wrapper or a condition`;
}

function compilersLines(subject: Subject, kind: MemberKind, at: Declared): string[] {
  const { context, type } = subject;
  const rawType = rawTypeOf(type);
  if (rawType && kind !== DECODE)
    return ['var container = encoder.singleValueContainer()', 'try container.encode(rawValue)'];
  if (rawType) {
    const value = `Self(rawValue: try decoder.singleValueContainer().decode(${rawType}.self))`;
    return [`guard let value = ${value} else { throw DecodingError.dataCorrupted(context) }`, 'self = value'];
  }
  const keys = keyTable(subject, ownKeys(subject), at.declaration);
  const coded = storedProperties(context, type).filter(
    (each) => keys.has(each.name) && !(kind === DECODE && isConstant(each)),
  );
  const lines = coded.map((property) => {
    const { wrapped, optional } = typeOf(property);
    const [suffix, key] = [optional ? 'IfPresent' : '', `forKey: .${identifier(property.name)}`];
    return kind === DECODE
      ? `self.${property.code} = try container.decode${suffix}(${wrapped}.self, ${key})`
      : `try container.encode${suffix}(self.${property.code}, ${key})`;
  });
  const opening = kind === DECODE ? 'let container = try decoder' : 'var container = encoder';
  return [`${opening}.container(keyedBy: CodingKeys.self)`, ...lines];
}

/** The generator writes both coders, so one that the compiler wrote has to stay the same too. */
export function compilersSource(subject: Subject, kind: MemberKind, at: Declared): Source {
  const name = kind === DECODE ? '`init(from:)`' : '`encode(to:)`';
  const doubt = doubtAbout(subject, kind);
  if (doubt) stop(at.declaration, `${name} would be generated too, but ${doubt}`);
  const text = `{\n${compilersLines(subject, kind, at).join('\n')}\n}`;
  const statements =
    parseBody(text, { start: 0, end: text.length }) ?? stop(at.declaration, `the compiler's ${name} is not understood`);
  return kind === DECODE
    ? { text, statements, parameter: 'decoder', dialect: DECODING }
    : { text, statements, parameter: 'encoder', dialect: ENCODING };
}
