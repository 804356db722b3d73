// Reading a property from a JSON dictionary and writing it to one, for cast, read and multipart.
import { inCase, type Options } from '../model/options.js';
import type { Ignored, PropertyDirective } from '../model/property-directive.js';
import { ignores } from '../model/property-directive.js';
import type { Property } from '../model/property.js';
import type { Located } from '../model/source-file.js';
import { mutates } from './custom-code.js';
import { codeName, type PropertyFacts, propertyFacts, type TypeFacts, type ValueFacts, valueFacts } from './facts.js';
import type { Context, CustomCode, Member, MemberKind } from './generator.js';
import { isElement, type Keys, keysOf, type Path, refuseUnreadable } from './keys.js';
import type { Body, Code, Lines } from './lines.js';
import { addsProperty } from './selection.js';
import { literal, member, reference, sinceEpoch, withValue } from './swift.js';

export const NOT_IN_DICTIONARIES: readonly Ignored[] = ['json', 'coding'];

export const DICTIONARY_TYPES = ['JSONDictionary', '[String: Any]'];

/** Whether a subclass has data of its own for a dictionary. */
export const addsToDictionary = (
  context: Context,
  type: Located,
  test: (keyword: string, directive: PropertyDirective) => boolean,
) =>
  context.hierarchy.of(type).directives.superKey !== undefined ||
  addsProperty(context, type, (directive, { keyword }) => test(keyword, directive));

export const isKept = (directive: PropertyDirective) => !ignores(directive, 'coding');

/** How a property's value is found in a dictionary. */
export interface Lookup {
  readonly keys: Keys;
  /** The type whose own `parseName(from:)` reads it. */
  readonly parser: Code | undefined;
  readonly emptyIsNil: boolean;
}

export function lookupFacts(type: Located, property: Property, options: Options): Lookup {
  if (!property.directive.custom) refuseUnreadable(property);
  return {
    keys: keysOf(property, options.case ?? 'upper'),
    parser: property.directive.custom ? { swift: codeName(type) } : undefined,
    emptyIsNil: property.type?.base === 'String' && options.emptyIsNil !== false,
  };
}

type Value = PropertyFacts & ValueFacts & { readonly unit: 'msec' | 'sec' | undefined };

export const dictionaryValue = (property: Property, hidden: readonly string[]): Value => ({
  unit: property.directive.unit,
  ...propertyFacts(property, hidden),
  ...valueFacts(property),
});

export type Read = Value & Lookup;

/** The compiler's time for a chain of `??` grows tenfold with each further link. */
export const LONGEST_CHAIN = 3;

/** An optional expression: the first of the property's keys that has a value. */
export function lookUp({ name, base, unit, parser, emptyIsNil, keys: paths }: Read): string {
  if (parser) return `${parser.swift}.parse${inCase(name, 'upper')}(from: dict)`;
  const keys = paths.map((path) => literal(path.join('/')));
  if (base === 'Any') return keys.map((key) => `dict.any(forKeyPath: ${key})`).join(' ?? ');
  const values =
    keys.length > LONGEST_CHAIN
      ? [`dict.value(forFirstOf: [${keys.join(', ')}]${emptyIsNil ? ', emptyIsNil: true' : ''})`]
      : keys.map((key) => (emptyIsNil ? `nilEmpty(dict.value(for: ${key}))` : `dict.value(for: ${key})`));
  const value = values.join(' ?? ');
  return unit === 'sec' ? `(${value} as Double?).flatMap({ Date.value(from: $0 * 1000) })` : value;
}

export function store(target: string, property: Value): Lines {
  const { isOptional, base, type, unit } = property;
  if (unit) return withValue(property, (date) => [`${target} = ${sinceEpoch(date, unit)}`]);
  if (base === 'Any') return [`${target} = ${reference(property)}`];
  const marks = isOptional ? `?${/\?*$/.exec(type.swift)?.[0] ?? ''}` : '';
  return [`${target} = ${reference(property)}${marks}.jsonValue`];
}

export type Written = Value & { readonly keys: readonly [Path] };

export const writtenPath = (property: Property, options: Options) =>
  keysOf(property, options.dictionaryCase ?? options.case ?? 'upper')[0];

/** What goes into a dictionary. A value that holds another's key comes first, so that it does not replace the other. */
export function inWritingOrder(properties: readonly Written[]): Written[] {
  const all = properties.filter(({ keys: [path] }) => !isElement(path));
  const parents = new Set(
    all.flatMap(({ keys: [path] }) => path.slice(1).map((_, end) => path.slice(0, end + 1).join('/'))),
  );
  const isParent = ({ keys: [path] }: Written) => parents.has(path.join('/'));
  const first = all.filter(isParent).sort((a, b) => a.keys[0].length - b.keys[0].length);
  return [...first, ...all.filter((each) => !isParent(each))];
}

/** Whether `dict` has to be a variable only because custom code changes it. */
export const changesEmptyDictionary = (paths: readonly Path[], custom: CustomCode | undefined) =>
  paths.every(isElement) && mutates(custom, 'dict');

/** A method that builds `dict`, starting from its superclass's, and returns it. */
export function dictionaryMethod(
  facts: TypeFacts & { readonly superKey?: string | undefined; readonly customCodeWrites: boolean },
  kind: MemberKind,
  name: string,
  statements: Body,
): Member {
  const inherited = `super.${name}()`;
  const nested = facts.superKey !== undefined && `: [String: Any] = [${literal(facts.superKey)}: ${inherited}]`;
  const value = facts.overrides.includes(kind.id) ? nested || ` = ${inherited}` : ' = [String: Any]()';
  const declaration = `${statements.length > 0 || facts.customCodeWrites ? 'var' : 'let'} dict${value}`;
  return member(facts, kind, `func ${name}() -> [String: Any]`, { body: [declaration, ...statements] });
}
