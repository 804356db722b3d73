// What a property wrapper allows an initializer to do.
import { isVariable, storedNames } from '../swift/bindings.js';
import { findOutside, inside, splitOutside } from '../swift/groups.js';
import type { Declaration } from '../swift/outline.js';
import { isCodable } from './conformance.js';
import type { Wrapper } from './property.js';
import { isWrapper, UNCODED_WRAPPERS } from './frameworks.js';
import type { TypeHierarchy } from './type-hierarchy.js';
import type { Site } from './resolver.js';
import { isGlobalActor } from './isolation.js';
import { dottedName } from './result-builders.js';
import type { Located } from './source-file.js';

/** Apple's wrappers that have no `init(wrappedValue:)`. */
const VALUELESS = /^(?:Binding|Environment|EnvironmentObject|FocusState|FetchRequest|Query|Namespace)$/;

/** The initializers of a wrapper, each as the labels of its parameters and whether they can all be left out. */
function initializersOf(hierarchy: TypeHierarchy, type: Located): { labels: string[]; needsNothing: boolean }[] {
  const { file, declaration } = type;
  const hasValue = (tokens: Declaration['tokens']) => findOutside(tokens, ({ text }) => text === '=') < tokens.length;
  const written = hierarchy
    .of(type)
    .parts.flatMap((part) => part.declaration.members.filter(({ keyword }) => keyword === 'init'))
    .map(({ tokens }) =>
      splitOutside(
        inside(
          tokens,
          findOutside(tokens, ({ text }) => text === '('),
        ),
      ),
    )
    .map((all) => ({ labels: all.map(([label]) => label?.text ?? ''), needsNothing: all.every(hasValue) }));
  if (declaration.members.some(({ keyword }) => keyword === 'init')) return written;
  const stored = declaration.members.filter((each) => isVariable(each) && storedNames(file.text, each).length > 0);
  const needsNothing = stored.every(({ tokens }) => hasValue(tokens) || tokens.at(-1)?.text === '?');
  return [...written, { labels: stored.map(({ name }) => name), needsNothing }];
}

export function wrapperOf(hierarchy: TypeHierarchy, member: Declaration, site: Site): Wrapper | undefined {
  const { resolver } = hierarchy;
  const attribute = member.attributes.find((each) => isWrapper(each.name) && !isGlobalActor(resolver, each, site));
  if (!attribute) return undefined;
  const { name, start, end } = attribute;
  const written = site.file.text.slice(start, end);
  const hasArguments = written.endsWith(')');
  const [type = name] = resolver.resolve(dottedName(site, attribute), site);
  const initializers = typeof type === 'string' ? undefined : initializersOf(hierarchy, type);
  const takesValue = initializers?.some(({ labels }) => labels.includes('wrappedValue')) ?? !VALUELESS.test(name);
  const needsNothing = initializers?.some((each) => each.needsNothing) ?? (!takesValue && name !== 'Binding');
  return {
    name: dottedName(site, attribute),
    codable: typeof type === 'string' ? !UNCODED_WRAPPERS.has(type) && takesValue : isCodable(hierarchy, type),
    takesValue,
    hasValue: hasArguments ? !takesValue || /\(\s*wrappedValue\s*:/.test(written) : needsNothing,
  };
}
