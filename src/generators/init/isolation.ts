// Whether an initializer can be called from outside its type's global actor, as the compiler's own can.
import { isPlainValueType } from '../../model/frameworks.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { isWider } from '../../swift/access.js';
import { isStatic } from '../../swift/bindings.js';
import { tokenize } from '../../swift/tokens.js';
import { isIsolated } from '../facts.js';
import type { Context } from '../generator.js';

/** Literals and cases, which no actor has to evaluate. */
function isLiteral(value = ''): boolean {
  return tokenize(value).every(({ kind, text }, index, tokens) => {
    if (kind === 'word') return /^(?:true|false|nil)$/.test(text) || tokens[index - 1]?.text === '.';
    return kind === 'string' ? !/\\#*\(/.test(text) : kind === 'number' || /^[-[\]:,.]$/.test(text);
  });
}

function isSendable({ hierarchy }: Context, owner: Located, name: string): boolean {
  const [type = ''] = hierarchy.resolver.resolve(name, within(owner));
  if (typeof type === 'string') return isPlainValueType(type);
  if (hierarchy.of(type).protocols.get('Sendable') === type) return true;
  const { keyword, members } = type.declaration;
  const hasPayload = members.some((each) => each.keyword === 'case' && each.tokens.some(({ text }) => text === '('));
  return keyword === 'enum' && !hasPayload && !isWider(hierarchy.accessOf(type), 'internal');
}

function needsNoActor(context: Context, owner: Located, property: Property): boolean {
  const { type, initial, directive, attributes } = property;
  const names = type?.text.match(/[\p{L}_][\p{L}\p{N}_.]*/gu) ?? [];
  const isPlain = type !== undefined && !type.text.includes('->') && attributes.length === 0;
  return (
    isPlain && [initial, directive.fallback].every(isLiteral) && names.every((name) => isSendable(context, owner, name))
  );
}

/** A subclass's initializer would have to be nonisolated too, so a class has to stand alone. */
export function canBeNonisolated(context: Context, type: Located, properties: readonly Property[]): boolean {
  const { keyword, modifiers } = type.declaration;
  const standsAlone = keyword === 'struct' || (modifiers.includes('final') && !context.hierarchy.of(type).superclass);
  return standsAlone && isIsolated(context, type) && properties.every((each) => needsNoActor(context, type, each));
}

/** Whether an initial value of an isolated type calls on something of the project that belongs to an actor. */
export function usesActor(context: Context, owner: Located, value: string | undefined): boolean {
  if (value === undefined || isLiteral(value) || !isIsolated(context, owner)) return false;
  const isIsolatedValue = (name: string) =>
    owner.file.outline.members.some(
      (each) => each.name === name && each.attributes.some((attribute) => attribute.name.endsWith('Actor')),
    ) ||
    owner.declaration.members.some(
      (each) =>
        each.name === name && isStatic(each) && each.keyword !== 'let' && !each.modifiers.includes('nonisolated'),
    );
  return tokenize(value).some(({ kind, text }) => {
    if (kind !== 'word') return false;
    const [type] = context.hierarchy.resolver.resolve(text, within(owner));
    return typeof type === 'object' && type !== owner ? isIsolated(context, type) : isIsolatedValue(text);
  });
}
