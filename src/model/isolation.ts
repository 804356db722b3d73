// Which types belong to a global actor, such as `@MainActor`.
import type { Attribute } from '../swift/statements.js';
import { lineOf } from './conformance.js';
import type { Resolver, Site } from './resolver.js';
import { dottedName } from './result-builders.js';
import type { Located } from './source-file.js';
import type { TypeHierarchy } from './type-hierarchy.js';

/** One from outside the project is told by its name. */
export function isGlobalActor(resolver: Resolver, attribute: Attribute, site: Site): boolean {
  if (!/^\p{Lu}/u.test(attribute.name)) return false;
  const [type = ''] = resolver.resolve(dottedName(site, attribute), site);
  if (typeof type === 'string') return type.endsWith('Actor');
  return type.declaration.attributes.some(({ name }) => name === 'globalActor');
}

const hasActor = ({ resolver }: TypeHierarchy, type: Located) =>
  type.declaration.attributes.some((attribute) => isGlobalActor(resolver, attribute, type));

/** By its own attribute, or that of a protocol which its declaration lists. One in an extension does not count. */
export function declaresGlobalActor(hierarchy: TypeHierarchy, type: Located): boolean {
  const { keyword, modifiers } = type.declaration;
  if (keyword === 'actor' || modifiers.includes('nonisolated')) return false;
  return (
    hasActor(hierarchy, type) ||
    [...hierarchy.of(type).protocols].some(
      ([protocol, part]) => part === type && typeof protocol !== 'string' && hasActor(hierarchy, protocol),
    )
  );
}

/** Itself, or through a superclass. */
export const isOnGlobalActor = (hierarchy: TypeHierarchy, type: Located) =>
  !type.declaration.modifiers.includes('nonisolated') &&
  lineOf(hierarchy, type).some((each) => declaresGlobalActor(hierarchy, each.type));
