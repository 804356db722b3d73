// Which properties a generator saves, and under which keys.
import { inCase, type KeyCase } from '../model/options.js';
import { type Ignored, ignores } from '../model/property-directive.js';
import { isConstant, needsValue, type Property, typeOf } from '../model/property.js';
import type { Located } from '../model/source-file.js';
import { SourceProblem } from '../swift/problem.js';
import { bare, tokenize, withoutComments } from '../swift/tokens.js';
import { unquote } from '../model/property-directive.js';
import {
  defaultIn,
  type PropertyFacts,
  propertyFacts,
  storedProperties,
  type ValueFacts,
  valueFacts,
} from './facts.js';
import type { Context } from './generator.js';
import type { Code } from './lines.js';

export type Path = readonly string[];
/** A key, then each fallback. */
export type Keys = readonly [Path, ...Path[]];

const ELEMENT = /(?:\[\d+\])+$/;

export const isElement = (path: Path) => path.some((part) => ELEMENT.test(part));

export function keysOf({ name, directive }: Property, style: KeyCase): Keys {
  const [first = [name], ...rest] = directive.paths ?? [];
  const cased = (path: Path) => (directive.verbatim ? path : path.map((part) => inCase(part, style)));
  return [cased(first), ...rest.map(cased)];
}

/** The properties that are saved, each with a type that can be. `ignored` are the `ignore`s that leave one out. */
export function saved(
  context: Context,
  type: Located,
  ignored: readonly Ignored[],
  isSaved: (property: Property) => boolean = () => true,
): Property[] {
  const properties = storedProperties(context, type).filter(
    (each) => !ignores(each.directive, ...ignored) && isSaved(each),
  );
  for (const property of properties) {
    const { base, text, optional } = typeOf(property);
    const { name, offset, directive } = property;
    const isStructural = base === 'function' || base === 'tuple';
    if (isStructural || text.includes('->')) {
      const what = isStructural ? `is a ${base}` : 'holds functions';
      throw new SourceProblem(offset, `\`${name}\` ${what}, which cannot be saved. Add \`//! ignore\``);
    }
    if (directive.unit && base !== 'Date')
      throw new SourceProblem(offset, `\`${directive.unit}\` is for a Date, but \`${name}\` is ${text}. Remove it`);
    if (directive.fallback === 'nil' && !optional)
      throw new SourceProblem(
        offset,
        `\`${name}\` is not optional, so its default cannot be nil. Change the one or the other`,
      );
  }
  return properties;
}

/** Whether an initializer leaves a property to custom code, which has no value without it. */
export const leavesToCustomCode = (context: Context, type: Located, ignored: readonly Ignored[]) =>
  storedProperties(context, type).some((each) => ignores(each.directive, ...ignored) && needsValue(each));

export interface SavedFacts extends PropertyFacts, ValueFacts {
  /** An initializer cannot assign it. */
  readonly isConstant: boolean;
  /** It is assigned through a wrapper's setter, which needs an instance that is whole. */
  readonly isSetLast: boolean;
  /** Its `=` default. */
  readonly fallback: Code | undefined;
  readonly unit: 'msec' | 'sec' | undefined;
}

export function savedFacts(context: Context, type: Located, property: Property, hidden: readonly string[]): SavedFacts {
  const { fallback, unit } = property.directive;
  return {
    isConstant: isConstant(property),
    isSetLast: property.wrapper?.takesValue === false,
    fallback: fallback === undefined ? undefined : defaultIn(context, type, fallback),
    unit,
    ...propertyFacts(property, hidden),
    ...valueFacts(property),
  };
}

/** The types that code names in expressions to save these properties. `withOwn` where it names each one's own. */
export const typesNamed = (properties: readonly Property[], withOwn: boolean) => [
  'String',
  ...(properties.some(({ directive }) => directive.unit) ? ['Date', 'Double', 'Int'] : []),
  ...(withOwn ? properties.map(({ type }) => type?.text ?? '') : []),
];

/** A value is read as the type that is declared, and a protocol does not say which type that is. */
export function refuseUnreadable(property: Property): void {
  const { base, wrapped } = typeOf(property);
  if (base !== 'existential') return;
  const cause = `\`${property.name}\` is of the protocol type \`${wrapped}\`, which cannot be read back`;
  throw new SourceProblem(property.offset, `${cause}. Give it a concrete type, or add \`//! ignore\``);
}

/** A wrapper that cannot be made from a value needs one of its own, and no `super.init` still to come. */
export function refuseUnassignable({ hierarchy }: Context, type: Located, property: Property): void {
  const { name, offset, wrapper } = property;
  if (wrapper?.takesValue !== false || isConstant(property)) return;
  if (wrapper.hasValue && hierarchy.of(type).superclass === undefined) return;
  const cause = `\`${name}\` cannot be set here, since @${wrapper.name} has no \`init(wrappedValue:)\``;
  throw new SourceProblem(offset, `${cause}. Add \`//! ignore\`, and set it in custom code`);
}

/** The properties that an initializer assigns, in the order that it can. */
export function inAssignmentOrder<Each extends { readonly isConstant?: boolean; readonly isSetLast: boolean }>(
  all: readonly Each[],
) {
  const assigned = all.filter((each) => !each.isConstant);
  return [...assigned.filter((each) => !each.isSetLast), ...assigned.filter((each) => each.isSetLast)];
}

/** Data under the key that `super` names would replace the superclass's, or be mixed with it. */
export function refuseSuperKey(superKey: string | undefined, { name, offset }: Property, [key]: Path): void {
  if (key !== superKey) return;
  throw new SourceProblem(offset, `\`${name}\` has the key that \`super\` names, and one would be lost. Change one`);
}

/** For an optional, `= nil` says nothing more. */
export const fallbackOf = ({ fallback }: SavedFacts) => (fallback?.swift === 'nil' ? undefined : fallback?.swift);

/** The strings in some code that stand where a key does: in a subscript, after `case`, or after a label such as `forKey`. */
export function keysInCode(code: string): string[] {
  const tokens = withoutComments(tokenize(code));
  return tokens.flatMap(({ kind, text }, index) => {
    const [label = '', before = ''] = [2, 1].map((distance) => tokens[index - distance]?.text);
    const isKey =
      before === '[' || before === 'case' || (before === ':' && /^(?:for|from)(?:Key|KeyPath)?$/.test(bare(label)));
    return kind === 'string' && isKey ? unquote(text) : [];
  });
}
