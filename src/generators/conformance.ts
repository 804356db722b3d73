// Which of a protocol's members a type needs, and which of them something already implements.
import { hasForeignSuperclass, lineOf } from '../model/conformance.js';
import { isKnownProtocol, isPlainAttribute } from '../model/frameworks.js';
import { isGlobalActor } from '../model/isolation.js';
import type { Resolved } from '../model/resolver.js';
import type { Located } from '../model/source-file.js';
import { nameOf } from '../model/type-hierarchy.js';
import type { Context, Generator, MemberKind } from './generator.js';
import { declares, hasMember } from './members.js';

/** Without these a type does not conform. */
export const essential = ({ members }: Generator) => members.filter(({ isAuxiliary }) => !isAuxiliary);

/** Whether a protocol of the project asks for a member, also through those that it refines. */
function asksFor(context: Context, protocol: Located, kind: MemberKind): boolean {
  if (hasMember(context, protocol, kind)) return true;
  const refined = [...context.hierarchy.of(protocol).protocols.keys()];
  return refined.some((each) => typeof each !== 'string' && hasMember(context, each, kind));
}

/** The protocol of a member, if the type adopts it itself. */
function adopted(context: Context, type: Located, { members }: Generator, { protocol = '' }: MemberKind) {
  const { protocols } = context.hierarchy.of(type);
  if (protocols.has(protocol)) return protocol;
  const proof = members.find(({ identifiesProtocol }) => identifiesProtocol);
  const isMeant = (each: Resolved) => typeof each !== 'string' && nameOf(each) === protocol;
  return proof && [...protocols.keys()].find((each) => isMeant(each) && asksFor(context, each as Located, proof));
}

/** Whether it, or a superclass in the project, adopts a protocol that a generator writes the members of. */
export const conformsFor = (context: Context, type: Located, generator: Generator) =>
  lineOf(context.hierarchy, type).some((each) =>
    essential(generator).some((kind) => adopted(context, each.type, generator, kind)),
  );

/** Whether it conforms, or descends from a class that the generator manages. */
export const isCalledFor = (context: Context, type: Located, generator: Generator) =>
  conformsFor(context, type, generator) ||
  lineOf(context.hierarchy, type).some((each) => context.managing(each.type).has(generator.name));

/** Who opts a type in by a command expects it to conform. */
export function adoptsWhenAsked(context: Context, type: Located, generator: Generator, protocol: string): string[] {
  const isAsked = context.asked(type).includes(generator.name);
  const mayConform = conformsFor(context, type, generator) || hasForeignSuperclass(context.hierarchy, type);
  return isAsked && !mayConform ? [protocol] : [];
}

/** Whether an extension of one of its protocols, or of a superclass outside the project, gives it a member. */
export function isSupplied(context: Context, type: Located, kind: MemberKind): boolean {
  const { hierarchy } = context;
  const line = lineOf(hierarchy, type);
  const supertypes = new Set(
    line.flatMap(({ protocols, superclass }) => [...protocols.keys(), superclass ?? 'AnyObject']),
  );
  const mayHoldUnseen = (name: string) =>
    !/codable|^NS.*(?:Coding|Copying)|^RawRep/i.test(name) &&
    (isKnownProtocol(name) || line.at(-1)?.superclass !== undefined);
  const holds = (constraint: Resolved) =>
    supertypes.has(constraint) || constraint === type || (typeof constraint === 'string' && mayHoldUnseen(constraint));
  return [...supertypes]
    .filter((each) => typeof each === 'string' || each.declaration.keyword === 'protocol')
    .flatMap((each) => hierarchy.resolver.extensionsOf(each))
    .some((extension) => hierarchy.selfConstraints(extension).every(holds) && hasMember(context, extension, kind));
}

/** A macro may write what the source seems to lack. */
const mayGainMembers = ({ hierarchy }: Context, type: Located) =>
  type.declaration.attributes.some(
    (each) => !isPlainAttribute(each.name) && !isGlobalActor(hierarchy.resolver, each, type),
  ) || type.declaration.members.some(({ keyword, name }) => keyword === '#' && name !== 'warning' && name !== 'error');

/** Whether it adopts a generator's protocol itself, and nothing implements a member that this asks for. */
export function lacksRequirement(context: Context, type: Located, generator: Generator): boolean {
  const { hierarchy } = context;
  if (hierarchy.of(type).protocols.size === 0 || hasForeignSuperclass(hierarchy, type)) return false;
  const isLacking = (kind: MemberKind) => {
    const protocol = adopted(context, type, generator, kind);
    if (protocol === undefined || (typeof protocol !== 'string' && !asksFor(context, protocol, kind))) return false;
    return (
      !lineOf(hierarchy, type).some((each) => declares(context, each.type, kind)) && !isSupplied(context, type, kind)
    );
  };
  const isInherited = () => hierarchy.ancestors(type).some((each) => context.managing(each.type).has(generator.name));
  return essential(generator).some(isLacking) && !isInherited() && !mayGainMembers(context, type);
}

/** Whether a superclass has the member too. */
export function overrides(context: Context, type: Located, generator: Generator, kind: MemberKind): boolean {
  const { hierarchy } = context;
  if (!kind.isInherited) return false;
  const has = (each: Located) =>
    declares(context, each, kind) ||
    context.wanted(each, generator).includes(kind) ||
    adopted(context, each, generator, kind);
  if (hierarchy.ancestors(type).some((each) => has(each.type))) return true;
  if (!hasForeignSuperclass(hierarchy, type)) return false;
  // Of a superclass outside the project, only the type's own declaration tells anything.
  if (kind.protocol === undefined)
    return context
      .generated(type)
      .some((each) => each.kind === kind && each.declaration.modifiers.includes('override'));
  return !(kind.isAuxiliary ? [kind] : essential(generator)).some((each) => adopted(context, type, generator, each));
}
