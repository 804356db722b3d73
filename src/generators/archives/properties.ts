// How each property is archived and copied.
import { lineOf } from '../../model/conformance.js';
import { PLAIN_PROTOCOLS } from '../../model/frameworks.js';
import { ignores } from '../../model/property-directive.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { bare, tokenize, withoutComments } from '../../swift/tokens.js';
import { isManagedByCoreData } from '../core-data.js';
import { storedProperties } from '../facts.js';
import type { Context, CustomCode } from '../generator.js';
import { type SavedFacts, savedFacts } from '../keys.js';
import { generatedCode, hasCurrentRuntime } from './runtime-version.js';

export interface ArchivedProperty extends SavedFacts {
  /** It is weak or unowned, and is archived as such. */
  readonly isReference: boolean;
  /** Its type has no methods of the runtime, so it is archived as an array of one. */
  readonly isBoxed: boolean;
  /** Where an archive lacks it, it stays at its initial value. */
  readonly keepsInitialValue: boolean;
  /** It is optional and has a default, which must not replace nil in a copy. */
  readonly copiesNil: boolean;
}

/** Whether the runtime's copier may come to copy it. */
export const isCopied = (context: Context, type: Located) =>
  lineOf(context.hierarchy, type).some((each) => context.managing(each.type).has('nscopying')) &&
  hasCurrentRuntime(context, type);

const wordsIn = (code: string) => withoutComments(tokenize(code)).map(({ text }) => bare(text));

/** Archives that such code wrote say nothing where the value was nil, so there a missing key must go on meaning nil. */
function readsMissingAsNil(context: Context, type: Located, { name }: Property): boolean {
  const code = ` ${wordsIn(generatedCode(context, type, 'coderInit')).join(' ')} `;
  return code.includes(` ${name} = nil `) && !code.includes(`"${name}.isNil"`);
}

/** A type of the project that plainly adopts nothing by which it could be archived. */
function isUnarchivable(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  const gainsConformance = (each: Located) =>
    ['cast', 'codable', 'nscoding'].some((name) => context.managing(each).has(name));
  const mayBeArchivable = lineOf(hierarchy, type).some(
    (each) =>
      gainsConformance(each.type) ||
      [...each.protocols.keys()].some(
        (name) => typeof name !== 'string' || !PLAIN_PROTOCOLS.has(name) || /codable/i.test(name),
      ) ||
      each.parts.some(({ declaration }) => declaration.members.some(({ name }) => name === 'encode')),
  );
  const hasMacro = type.declaration.attributes.some(({ name }) => /^\p{Lu}/u.test(name) && !name.endsWith('Actor'));
  const isConcrete = type.declaration.keyword !== 'protocol';
  return isConcrete && !mayBeArchivable && !hasMacro && (hierarchy.foreignRoot(type) ?? 'NSObject') === 'NSObject';
}

/** The name of such a type that a property is of, or is a collection of. */
export function unarchivableIn(context: Context, type: Located, property: Property): string | undefined {
  const written = property.type?.wrapped ?? '';
  // What another generic type does with its argument cannot be known.
  if (/(?<!\b(?:Array|Set|Dictionary|Optional))</.test(written)) return undefined;
  return written.match(/[\p{L}_][\p{L}\p{N}_.]*/gu)?.find((name) => {
    const [found] = context.hierarchy.resolver.resolve(name, within(type));
    return typeof found === 'object' && isUnarchivable(context, found);
  });
}

export function archivedFacts(
  context: Context,
  type: Located,
  property: Property,
  hidden: readonly string[],
): ArchivedProperty {
  const saved = savedFacts(context, type, property, hidden);
  const { fallback, isOptional, base } = saved;
  const isReference = property.isWeak && hasCurrentRuntime(context, type);
  const isOnlyCopied = () => unarchivableIn(context, type, property) === saved.type.swift && isCopied(context, type);
  const hasInitialValue = property.mutable && property.initial !== undefined && !fallback;
  return {
    ...saved,
    isReference,
    isBoxed: !isReference && (base === 'Any' || saved.type.swift.endsWith('?') || isOnlyCopied()),
    keepsInitialValue: hasInitialValue && !(isOptional && readsMissingAsNil(context, type, property)),
    copiesNil: isOptional && fallback !== undefined && fallback.swift !== 'nil' && isCopied(context, type),
  };
}

/** The properties that an archive leaves out and a copy keeps. One that custom code sets is left to that code. */
export function carriedProperties(
  context: Context,
  type: Located,
  initializerCode: CustomCode | undefined,
): Property[] {
  const mentioned = wordsIn(initializerCode?.text ?? '');
  const ignored = storedProperties(context, type).filter(({ directive }) => ignores(directive, 'coding'));
  const isSettable = (each: Property) =>
    each.mutable && each.wrapper?.takesValue !== false && !isManagedByCoreData(each);
  return ignored.filter((each) => isSettable(each) && !mentioned.includes(each.name) && isCopied(context, type));
}
