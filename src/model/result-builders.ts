import type { Attribute } from '../swift/statements.js';
import type { Resolver, Site } from './resolver.js';

/** The name in an attribute with all its parts, such as `Coding.Trimmed`. */
export const dottedName = ({ file }: Site, { start, end }: Attribute) =>
  file.text.slice(start + 1, end).replace(/[\s(<][^]*|`/g, '');

/** One from outside the project is told by its name, as `ViewBuilder` is. */
export function isResultBuilder(resolver: Resolver, attribute: Attribute, site: Site): boolean {
  if (!/^\p{Lu}/u.test(attribute.name)) return false;
  const [type = ''] = resolver.resolve(dottedName(site, attribute), site);
  if (typeof type === 'string') return type.endsWith('Builder');
  return type.declaration.attributes.some(({ name }) => name === 'resultBuilder' || name === '_functionBuilder');
}
