// Which protocols a type adopts.
import type { Located } from './source-file.js';
import type { TypeHierarchy } from './type-hierarchy.js';

/** A type, then its superclasses in the project. */
export const lineOf = (hierarchy: TypeHierarchy, type: Located) => [hierarchy.of(type), ...hierarchy.ancestors(type)];

/** Whether it adopts a protocol from outside the project, itself or through a superclass in the project. */
export const conforms = (hierarchy: TypeHierarchy, type: Located, name: string) =>
  lineOf(hierarchy, type).some(({ protocols }) => protocols.has(name));

export const isCodable = (hierarchy: TypeHierarchy, type: Located) =>
  conforms(hierarchy, type, 'Decodable') || conforms(hierarchy, type, 'Encodable');

/** The extension with a `where` clause in which a generic type adopts the first of these protocols that it has. */
export function conditionalExtension(hierarchy: TypeHierarchy, type: Located, names: readonly string[]) {
  const part = names.map((name) => hierarchy.of(type).protocols.get(name)).find(Boolean);
  return part && part !== type && part.declaration.requirements.length > 0 ? part : undefined;
}

/** Whether it descends from a class outside the project, other than `NSObject`, of which nothing can be known. */
export const hasForeignSuperclass = (hierarchy: TypeHierarchy, type: Located) =>
  (hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject';
