// Which stored properties are certain to be Sendable. A type from outside the project is not, unless it is a plain value.
import { isPlainValueType, isWrapper } from '../../model/frameworks.js';
import { isOnGlobalActor } from '../../model/isolation.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import { dottedName } from '../../model/result-builders.js';
import { isLocatedType, type Located } from '../../model/source-file.js';
import { isWider } from '../../swift/access.js';
import { spell } from '../../swift/tokens.js';
import type { Context } from '../generator.js';

/** The names in a type, less the labels of a tuple. */
const namesIn = (type: string) =>
  type.replace(/(?<=[(,]\s*)[\p{L}\p{N}_]+\s*:/gu, '').match(/[\p{L}_][\p{L}\p{N}_.]*/gu) ?? [];

/** `outer` are the types that are being asked about already. One that holds itself is Sendable if all else in it is. */
function isSendableType(context: Context, type: string, owner: Located, outer: readonly Located[]): boolean {
  const { resolver } = context.hierarchy;
  const isSendableName = (name: string) => {
    const found = resolver.declarationOf(name, within(owner));
    const [target = ''] = resolver.resolve(name, within(owner));
    if (typeof target === 'string') return !found && isPlainValueType(target);
    // A typealias may give generic arguments that are not seen here.
    const hidesArguments = found && !isLocatedType(found) && target.declaration.generics.length > 0;
    return !hidesArguments && (outer.includes(target) || isSendable(context, target, [...outer, target]));
  };
  return !type.includes('->') && namesIn(type).every(isSendableName);
}

function isSendable(context: Context, type: Located, outer: readonly Located[]): boolean {
  const { hierarchy } = context;
  const { keyword, members } = type.declaration;
  const adopter = hierarchy.of(type).protocols.get('Sendable');
  // A conformance under `where` holds as far as is known, since the generic arguments are asked about too.
  if (adopter) return !adopter.declaration.attributes.some(({ name }) => name === 'available');
  if (keyword === 'actor' || (keyword !== 'protocol' && isOnGlobalActor(hierarchy, type))) return true;
  // The compiler infers it, but not for other modules to rely on.
  if (isWider(hierarchy.accessOf(type), 'internal')) return false;
  if (keyword === 'enum') return members.every((each) => each.keyword !== 'case' || !spell(each.tokens).includes('('));
  const { all, damage } = context.properties(type);
  return keyword === 'struct' && !damage && all.every((each) => hasSendableStorage(context, type, each, outer));
}

/** Whether a property's value and each of its wrappers are Sendable. */
export function hasSendableStorage(
  context: Context,
  owner: Located,
  { type, declaration, builder }: Property,
  outer: readonly Located[] = [],
): boolean {
  const wrappers = builder ? [] : declaration.attributes.filter(({ name }) => isWrapper(name));
  const stored = [type?.text, ...wrappers.map((each) => dottedName(within(owner), each))];
  return stored.every((each) => each !== undefined && isSendableType(context, each, owner, outer));
}
