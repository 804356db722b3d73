// Why `flycode generate codable` leaves a type alone. A directive in the type overrules each of these.
import { conforms, isCodable } from '../../model/conformance.js';
import { isKnownProtocol, isNeverCodable } from '../../model/frameworks.js';
import { ignores } from '../../model/property-directive.js';
import { isStorage } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { subclassesOf } from '../../model/subclasses.js';
import { nameOf } from '../../model/type-hierarchy.js';
import { isMetatype, namesIn } from '../../swift/named-types.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf } from '../../swift/signatures.js';
import { isSupplied } from '../conformance.js';
import type { Context } from '../generator.js';
import { hasPlainInit } from '../init/plan.js';
import { isDesignatedInit } from '../members.js';
import { hasRawValue, isCodedByStandardLibrary, rawTypeOf, suitsStandardLibrary } from './form.js';
import { whyMacroMayDecide, whyNotCompiled } from './hidden-coding.js';
import { DECODE, ENCODE } from './members.js';

const OVERRULE = 'To generate it all the same, write `//! generate codable` in it';

/** The raw types that the standard library codes an enum as. */
const CODED_RAW_TYPE = /^(?:Swift\.)?(?:String|U?Int(?:8|16|32|64)?|Double|Float(?:32|64)?|TimeInterval)$/;

/** The members that a person has not written, of those that the type needs. */
const lackingCoders = (context: Context, type: Located) =>
  [DECODE, ENCODE].filter((kind) => kind.isWanted?.(context, type, false) && !context.handWritten(type).has(kind));

export function whySkipped(context: Context, type: Located): string | undefined {
  const isByHand = [DECODE, ENCODE].every((kind) => context.handWritten(type).has(kind));
  if (!isByHand && isCodedByStandardLibrary(context, type))
    return 'the standard library codes it as its raw value. To have keys instead, give a property one';
  if (lackingCoders(context, type).length === 0) return undefined;
  const risk =
    (isCodable(context.hierarchy, type) ? whyDataWouldChange(context, type) : undefined) ??
    whyCodedElsewhere(context, type) ??
    whyNotCompiled(context, type);
  if (risk) return `${risk}. ${OVERRULE}`;
  return isCodable(context.hierarchy, type) ? undefined : whyNotMadeCodable(context, type);
}

function whyDataWouldChange(context: Context, type: Located): string | undefined {
  const { hierarchy } = context;
  if (CODED_RAW_TYPE.test(rawTypeOf(context, type) ?? '')) return undefined;
  if (type.declaration.keyword === 'enum') return 'an enum gets other JSON from flycode than it has now';
  if (hasRawValue(context, type)) return 'the standard library may code it as its raw value';
  const { superclass } = hierarchy.of(type);
  if (superclass !== undefined && superclass !== 'NSObject')
    return `its superclass ${nameOf(superclass)} has a part in how it is coded and initialized`;
  const heir = subclassesOf(context.hierarchy, type).find((each) => lackingCoders(context, each).length > 0);
  if (heir) return `its subclass ${heir.declaration.qualified} would be coded in another way too`;
  return whyMacroMayDecide(context, type);
}

/** Members of its own would take the place of those that a protocol gives it. */
function whyCodedElsewhere(context: Context, type: Located): string | undefined {
  const { hierarchy } = context;
  if (lackingCoders(context, type).some((kind) => isSupplied(context, type, kind)))
    return "a protocol's extension has its coding members";
  const rawType = rawTypeOf(context, type);
  const unknown = [...hierarchy.of(type).protocols.keys()].find(
    (each) => typeof each === 'string' && each !== rawType && !isKnownProtocol(each) && each !== 'CodingKey',
  );
  return unknown && `it adopts ${nameOf(unknown)}, which is from outside the project and may decide how it is coded`;
}

/** The type of each value that would be coded, under the name of its property or case. */
function valuesOf(context: Context, type: Located): { name: string; type: string }[] {
  const properties = context
    .properties(type)
    .all.filter((each) => isStorage(each) && !each.wrapper && !ignores(each.directive, 'coding'))
    .filter(({ directive }) => directive.with === undefined);
  return [...properties.map(({ name, type: written }) => ({ name, type: written?.text ?? '' })), ...payloadsOf(type)];
}

function payloadsOf({ declaration }: Located): { name: string; type: string }[] {
  try {
    return declaration.members
      .filter(({ keyword }) => keyword === 'case')
      .flatMap(casesOf)
      .flatMap(({ name, values }) => values.map(({ type }) => ({ name: name.text, type: type.text })));
  } catch (problem) {
    // It is reported as an error, with its place.
    if (problem instanceof SourceProblem) return [];
    throw problem;
  }
}

function isKnownUncodable(context: Context, owner: Located, name: string): boolean {
  const { hierarchy } = context;
  const { generics, tokens, requirements } = owner.declaration;
  // Only a constraint could make a generic parameter Codable.
  if (generics.includes(name))
    return ![tokens, requirements].some((all) =>
      all.some(({ text }, at) => text === name && /^(?::|==?)$/.test(all[at + 1]?.text ?? '')),
    );
  return hierarchy.resolver.resolve(name, within(owner)).some((type) => {
    if (typeof type === 'string') {
      // A nested type such as `String.Encoding` is resolved to its last name alone.
      const isListed = isNeverCodable(type) || isNeverCodable(name);
      const adoptsProtocol = ({ declaration }: Located) => declaration.inherits.length > 0;
      return isListed && !hierarchy.resolver.extensionsOf(type).some(adoptsProtocol);
    }
    if (type === owner) return false;
    if (type.declaration.keyword === 'protocol') return true;
    const mayConformUnseen =
      whyMacroMayDecide(context, type) !== undefined || (hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject';
    return !mayConformUnseen && !['Decodable', 'Encodable'].every((each) => conforms(hierarchy, type, each));
  });
}

/** Why a type that is not Codable yet needs no members, or would not compile with them. */
function whyNotMadeCodable(context: Context, type: Located): string | undefined {
  if (suitsStandardLibrary(context, type))
    return 'it needs no members. Add `Codable` to it, and the standard library codes it as its raw value';
  for (const { name, type: written } of valuesOf(context, type)) {
    const uncodable = namesIn(written).find((each) => isMetatype(each) || isKnownUncodable(context, type, each));
    if (uncodable) return `\`${name}\` holds ${uncodable}, which is not Codable. Make it so, or add \`//! ignore\``;
  }
  const { superclass } = context.hierarchy.of(type);
  if (superclass !== undefined && !hasPlainInit(context, superclass))
    return `its superclass ${nameOf(superclass)} has no \`init()\` that is known, for it to call. ${OVERRULE}`;
  const isInOtherFile = (each: Located) => each.file !== type.file && each.declaration.members.some(isDesignatedInit);
  const heir = subclassesOf(context.hierarchy, type).find(isInOtherFile);
  return (
    heir &&
    `its subclass ${heir.declaration.qualified} would lack \`init(from:)\`. ${OVERRULE}, and run \`flycode regen\``
  );
}
