// The classes of the project that build on one.
import { Key } from './lookup-keys.js';
import { isLocatedType, type Located } from './source-file.js';
import type { TypeHierarchy } from './type-hierarchy.js';

/** Those that name it as their superclass, also through a typealias. */
export function subclassesOf(hierarchy: TypeHierarchy, type: Located): Located[] {
  const { resolver } = hierarchy;
  const { keyword, name } = type.declaration;
  if (keyword !== 'class') return [];
  return [name, ...resolver.all(Key.aliases(name)).map((alias) => alias.declaration.name)]
    .flatMap((each) => resolver.all(Key.inherits(each)))
    .filter(isLocatedType)
    .filter((heir) => hierarchy.of(heir).superclass === type);
}

/** Its subclasses, and theirs. */
export function descendantsOf(hierarchy: TypeHierarchy, type: Located): Located[] {
  const found = new Set([type]);
  for (const parent of found) for (const heir of subclassesOf(hierarchy, parent)) found.add(heir);
  return [...found].slice(1);
}
