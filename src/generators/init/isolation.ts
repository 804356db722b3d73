// Whether an initializer can be called from outside its type's global actor, as the compiler's own can.
import { isGlobalActor, isOnGlobalActor } from '../../model/isolation.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { isStatic } from '../../swift/bindings.js';
import { tokenize } from '../../swift/tokens.js';
import type { Context } from '../generator.js';
import { hasSendableStorage } from './sendable.js';
import { wrappersOf } from './wrappers.js';

/** Literals and cases, which no actor has to evaluate. */
function isLiteral(value = ''): boolean {
  return tokenize(value).every(({ kind, text }, index, tokens) => {
    if (kind === 'word') {
      const isLabel = tokens[index + 1]?.text === ':' && /^,?$/.test(tokens[index - 1]?.text ?? '');
      return isLabel || /^(?:true|false|nil)$/.test(text) || tokens[index - 1]?.text === '.';
    }
    return kind === 'string' ? !/\\#*\(/.test(text) : kind === 'number' || /^[-[\]:,.]$/.test(text);
  });
}

function needsNoActor(context: Context, owner: Located, property: Property): boolean {
  const { initial, directive, declaration } = property;
  const wrappers = wrappersOf(context, owner, property);
  const values = [initial, directive.fallback, ...wrappers.map((each) => each.arguments)];
  const hasOwnActor =
    declaration.attributes.some((each) => isGlobalActor(context.hierarchy.resolver, each, within(owner))) ||
    wrappers.some((each) => each.isOnActor);
  return !hasOwnActor && values.every(isLiteral) && hasSendableStorage(context, owner, property);
}

/** A subclass's initializer would have to be nonisolated too, so a class has to stand alone. */
export function canBeNonisolated(context: Context, type: Located, properties: readonly Property[]): boolean {
  const { keyword, modifiers } = type.declaration;
  const standsAlone = keyword === 'struct' || (modifiers.includes('final') && !context.hierarchy.of(type).superclass);
  return (
    standsAlone &&
    isOnGlobalActor(context.hierarchy, type) &&
    properties.every((each) => needsNoActor(context, type, each))
  );
}

/** Whether an initial value of an isolated type calls on something of the project that belongs to an actor. */
export function usesActor(context: Context, owner: Located, value: string | undefined): boolean {
  if (value === undefined || isLiteral(value) || !isOnGlobalActor(context.hierarchy, owner)) return false;
  const isIsolatedValue = (name: string) =>
    owner.file.outline.members.some(
      (each) =>
        each.name === name &&
        each.attributes.some((attribute) => isGlobalActor(context.hierarchy.resolver, attribute, owner)),
    ) ||
    owner.declaration.members.some(
      (each) =>
        each.name === name && isStatic(each) && each.keyword !== 'let' && !each.modifiers.includes('nonisolated'),
    );
  return tokenize(value).some(({ kind, text }) => {
    if (kind !== 'word') return false;
    const [type] = context.hierarchy.resolver.resolve(text, within(owner));
    return typeof type === 'object' && type !== owner
      ? isOnGlobalActor(context.hierarchy, type)
      : isIsolatedValue(text);
  });
}
