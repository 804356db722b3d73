import type { Property } from '../model/property.js';
import { SourceProblem } from '../swift/problem.js';

export const isManagedByCoreData = ({ attributes }: Property) => attributes.includes('NSManaged');

/** `@NSManaged` is a pair of accessors that Core Data supplies, so an initializer cannot assign it before `super.init`. */
export function refuseManagedProperties(assigned: readonly Property[]): void {
  const managed = assigned.find(isManagedByCoreData);
  if (!managed) return;
  const cause = `\`${managed.name}\` is @NSManaged, so it cannot be set before \`super.init\``;
  const remedy = 'Write this initializer yourself, or add `//! ignore` and set the property in custom code';
  throw new SourceProblem(managed.offset, `${cause}. ${remedy}`);
}
