// What a property wrapper allows an initializer to do.
import { isVariable, storedNames } from '../swift/bindings.js';
import { findOutside, inside, splitOutside } from '../swift/groups.js';
import type { Declaration } from '../swift/outline.js';
import { isCodable } from './conformance.js';
import type { Wrapper } from './entity.js';
import { isWrapper, UNCODED_WRAPPERS } from './known.js';
import type { Profiles } from './profile.js';
import type { Site } from './resolver.js';
import type { Located } from './world.js';

/** Apple's wrappers that have no `init(wrappedValue:)`. */
const VALUELESS = /^(?:Binding|Environment|EnvironmentObject|FocusState|FetchRequest|Query|Namespace)$/;

/** The initializers of a wrapper, each as the labels of its parameters and whether they can all be left out. */
function initializersOf(profiles: Profiles, type: Located): { labels: string[]; needsNothing: boolean }[] {
  const { file, declaration } = type;
  const hasValue = (tokens: Declaration['tokens']) => findOutside(tokens, ({ text }) => text === '=') < tokens.length;
  const written = profiles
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

export function wrapperOf(profiles: Profiles, member: Declaration, site: Site): Wrapper | undefined {
  const attribute = member.attributes.find(({ name }) => isWrapper(name));
  if (!attribute) return undefined;
  const { name, start, end } = attribute;
  const written = site.file.text.slice(start, end);
  const hasArguments = written.endsWith(')');
  const [type = name] = profiles.resolver.resolve(name, site);
  const initializers = typeof type === 'string' ? undefined : initializersOf(profiles, type);
  const takesValue = initializers?.some(({ labels }) => labels.includes('wrappedValue')) ?? !VALUELESS.test(name);
  const needsNothing = initializers?.some((each) => each.needsNothing) ?? (!takesValue && name !== 'Binding');
  return {
    name,
    codable: typeof type === 'string' ? !UNCODED_WRAPPERS.has(type) && takesValue : isCodable(profiles, type),
    takesValue,
    hasValue: hasArguments ? !takesValue || /\(\s*wrappedValue\s*:/.test(written) : needsNothing,
  };
}
