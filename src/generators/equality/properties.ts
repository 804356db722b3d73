// The properties that equatable and hashable both go by.
import { ignores, type PropertyDirective } from '../../model/property-directive.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { meaningOf } from '../../model/type-meaning.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { spell, tokenize } from '../../swift/tokens.js';
import {
  isIsolated,
  type PropertyFacts,
  propertyFacts,
  storedProperties,
  type TypeFacts,
  typeFacts,
} from '../facts.js';
import type { Context, Generator } from '../generator.js';
import { addsProperty } from '../selection.js';
import { EQUATABLE_PROTOCOLS, extendsEquatable, hasOwnEquality, isNSObject } from './members.js';

/** In the spelling of `meaningOf`. */
const COLLECTION_OF_TUPLES = /^(?:(?:Optional|Array)<|Dictionary<[\w.]+,)*(?:Array<|Dictionary<[\w.]+,)\(/;

function refuseUncomparable(context: Context, type: Located, property: Property): void {
  const { name, offset, initial, type: value } = property;
  const refuse = (cause: string, remedy = 'Add `//! ignore equality`') => {
    throw new SourceProblem(offset, `\`${name}\` ${cause}. ${remedy}`);
  };
  const isClosureLiteral = !value && initial?.startsWith('{') && initial.endsWith('}');
  if (isClosureLiteral || value?.base === 'function') refuse('is a closure, and closures cannot be compared');
  if (!value) return;
  const meaning = meaningOf(context.hierarchy.resolver, tokenize(value.text), within(type));
  if (meaning.includes('->')) refuse('holds a closure, and closures cannot be compared');
  if (COLLECTION_OF_TUPLES.test(meaning)) refuse('is a collection of tuples, which cannot be compared');
  if (/^(?:existential|Any)$/.test(value.base) || /\b(?:any \w|Any(?:Object)?\b(?!\.))/.test(value.text))
    refuse(`is of the type \`${value.text}\`, which cannot be compared`);
  if (value.base === 'tuple' && value.optional) refuse('is an optional tuple, which cannot be compared');
  const generic = unconstrainedGeneric(context, type, value.text);
  if (generic)
    refuse(
      `cannot be compared, as nothing says that \`${generic}\` can`,
      `Write \`${generic}: Equatable\` (or \`Hashable\`), or add \`//! ignore equality\``,
    );
}

/** A generic parameter that is the whole of a type but for its brackets, and that nothing constrains. */
function unconstrainedGeneric({ hierarchy }: Context, type: Located, text: string): string | undefined {
  const name = text.replace(/[[\]?!\s]/g, '');
  if (!type.declaration.generics.includes(name)) return undefined;
  const headers = hierarchy.of(type).parts.map(({ declaration }) => spell(declaration.tokens));
  return headers.some((header) =>
    header.split(/[<,]|\bwhere\b/).some((part) => part.replace(/\s/g, '').startsWith(`${name}:`)),
  )
    ? undefined
    : name;
}

/** The superclasses whose properties count, though they have no generated comparison of their own. */
function plainAncestors(context: Context, type: Located): Located[] {
  const { hierarchy } = context;
  const ancestors = hierarchy.ancestors(type).map((each) => each.type);
  const nearestManaged = ancestors.findIndex((each) => context.managing(each).has('equatable'));
  const plain = nearestManaged < 0 ? ancestors : ancestors.slice(0, nearestManaged);
  const refuse = (name: string, cause: string) => {
    throw new SourceProblem(type.declaration.start, `its superclass ${name} ${cause}`);
  };
  const root = hierarchy.foreignRoot(type);
  if (root !== undefined && !isNSObject(context, type))
    refuse(root, 'is not in the project, so its properties cannot be compared. Write `==` by hand');
  for (const each of plain) {
    const isHidden = (property: Property) =>
      isCompared(property) &&
      (property.access === 'private' || (property.access === 'fileprivate' && each.file !== type.file));
    if (hasOwnEquality(context, each) || (nearestManaged < 0 && storedProperties(context, each).some(isHidden)))
      refuse(
        each.declaration.name,
        'has its own equality, or private properties. Generate it there too, or write it by hand here',
      );
  }
  return nearestManaged < 0 ? plain.toReversed() : [];
}

export const isCompared = ({ directive, isWeak }: Property) => !isWeak && !ignores(directive, 'equality');

/** The properties that `==` and the hash go by. */
export function comparedProperties(context: Context, type: Located): Property[] {
  return [...plainAncestors(context, type), type].flatMap((holder) =>
    storedProperties(context, holder)
      .filter(isCompared)
      .map((property) => {
        const located = holder === type ? property : { ...property, offset: type.declaration.start };
        refuseUncomparable(context, holder, located);
        return located;
      }),
  );
}

export interface EqualityFacts extends TypeFacts {
  readonly properties: readonly PropertyFacts[];
  readonly callsSuper: boolean;
  readonly isNonisolated: boolean;
}

export function equalityFacts(context: Context, type: Located, generator: Generator): EqualityFacts {
  const properties = comparedProperties(context, type);
  const isNonisolated = isIsolated(context, type, EQUATABLE_PROTOCOLS);
  const variable =
    isNonisolated && type.declaration.keyword === 'class' ? properties.find(({ mutable }) => mutable) : undefined;
  if (variable) {
    const cause = `\`${variable.name}\` belongs to an actor, and values are compared outside it`;
    throw new SourceProblem(variable.offset, `${cause}. Make it a \`let\`, or add \`//! ignore equality\``);
  }
  return {
    properties: properties.map((each) => propertyFacts(each)),
    callsSuper: extendsEquatable(context, type),
    isNonisolated,
    ...typeFacts(context, type, generator),
  };
}

const isLeftOut = (directive: PropertyDirective, { modifiers }: Declaration) =>
  ignores(directive, 'equality') || modifiers.some((word) => /^(?:weak|unowned)/.test(word));

export const addsComparedProperty = (context: Context, type: Located) =>
  addsProperty(context, type, (directive, member) => !isLeftOut(directive, member));

export const leavesPropertyOut = (context: Context, type: Located) => addsProperty(context, type, isLeftOut);
