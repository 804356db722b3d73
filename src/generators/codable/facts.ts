// All that the Codable members depend on.
import type { Options } from '../../model/options.js';
import { ignores } from '../../model/property-directive.js';
import { needsValue, type Property } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { canCoexist, isType } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { type EndingAbove, endingAbove, uses } from '../custom-code.js';
import { isIsolated, storedProperties, type TypeFacts, typeFacts } from '../facts.js';
import type { Context, CustomCodeOf, Generator } from '../generator.js';
import {
  isElement,
  type Keys,
  keysOf,
  type Path,
  refuseSuperKey,
  refuseUnassignable,
  refuseUnreadable,
  saved,
  type SavedFacts,
  savedFacts,
  typesNamed,
} from '../keys.js';
import { literal } from '../swift.js';
import { caseName, casesIn, casesInCode, type KeyCase } from './coding-keys.js';
import { type CaseFacts, caseFacts } from './enum.js';
import { CODING_KEYS, DECODE, ENCODE } from './members.js';

export interface CodedFacts extends SavedFacts {
  readonly keys: Keys;
  /** Where the key is missing, it keeps its initial value. */
  readonly keepsInitialValue: boolean;
  /** The wrapper that is coded in place of the value. */
  readonly wrapper: string | undefined;
}

export interface CodableFacts extends TypeFacts {
  readonly isZcodeStyle: boolean;
  readonly emptyIsNil: boolean;
  readonly properties: readonly CodedFacts[];
  readonly enum: { readonly name: string; readonly cases: readonly CaseFacts[] } | undefined;
  readonly hasSuperclass: boolean;
  readonly superKey: string | undefined;
  /** The compiler's own Codable members are outside the type's actor. */
  readonly isNonisolated: boolean;
  /** A person's cases, as far as they bear on generated ones. */
  readonly writtenKeys: readonly KeyCase[];
  readonly hasHandWrittenKeys: boolean;
  /** Where nothing is coded, these members still need their container, or raw type, for custom code. */
  readonly servesCustomCode: readonly string[];
  readonly endingAbove: EndingAbove;
}

export function handWrittenKeys(context: Context, type: Located): KeyCase[] | undefined {
  const declaration = context.handWritten(type).get(CODING_KEYS)?.declaration;
  return declaration && casesIn(isType(declaration) ? declaration.members : []);
}

interface Keyed {
  readonly property: Property;
  readonly keys: Keys;
}

function keyedProperties(
  context: Context,
  type: Located,
  options: Options,
  own: readonly KeyCase[] | undefined,
): Keyed[] {
  const listed = new Map(own?.map(({ name, key }) => [name, key]));
  // As for the compiler, a property that hand-written keys leave out is not coded.
  const isCoded = (each: Property) => !own || each.directive.paths || listed.has(each.name) || needsValue(each);
  return saved(context, type, ['coding'])
    .filter(isCoded)
    .map((property) => {
      const key = property.directive.paths ? undefined : listed.get(property.name);
      return { property, keys: key === undefined ? keysOf(property, options.case ?? 'none') : [[key]] };
    });
}

/** A directive about the value is about the value. */
const codesWrapper = ({ wrapper, directive }: Property) =>
  wrapper?.codable === true &&
  !directive.unit &&
  directive.fallback === undefined &&
  (directive.paths?.length ?? 1) === 1;

export function codableFacts(
  context: Context,
  type: Located,
  generator: Generator,
  options: Options,
  custom: CustomCodeOf,
): CodableFacts {
  const { superclass, directives } = context.hierarchy.of(type);
  const own = handWrittenKeys(context, type);
  const keyed = keyedProperties(context, type, options, own);
  const cases = type.declaration.keyword === 'enum' ? caseFacts(type) : undefined;
  const decodes = context.wanted(type, generator).includes(DECODE);
  const valueTypes = decodes ? (cases ?? []).flatMap(({ values }) => values.map((each) => each.type.swift)) : [];
  const common = typeFacts(context, type, generator, [
    ...typesNamed(
      keyed.map(({ property }) => property),
      decodes,
    ),
    ...valueTypes,
  ]);
  const superKey = common.overrides.length > 0 ? directives.superKey?.key : undefined;

  for (const { property, keys } of keyed) {
    refuseUncodable(property, keys);
    if (common.overrides.includes(ENCODE.id)) refuseSuperKey(superKey, property, keys[0]);
    if (!decodes || codesWrapper(property)) continue;
    refuseUnassignable(context, type, property);
    if (property.mutable || property.initial === undefined) refuseUnreadable(property);
  }
  // Two properties may be read from one key.
  if (common.wanted.includes(ENCODE.id)) refuseClashes(keyed);

  const properties = keyed.map(({ property, keys }): CodedFacts => {
    const facts = savedFacts(context, type, property, common.hiddenTypes);
    const wrapper = codesWrapper(property) ? property.wrapper?.name : undefined;
    const keepsInitialValue = property.initial !== undefined && !facts.fallback;
    return { ...facts, keys, keepsInitialValue, wrapper, isSetLast: facts.isSetLast && !wrapper };
  });
  const customCases = casesInCode(custom(CODING_KEYS)?.text ?? '');
  const isEmpty = !cases && superKey === undefined;
  const servesCustomCode = [
    isEmpty && properties.every((each) => each.isConstant) && uses(custom(DECODE), 'container') && DECODE.id,
    isEmpty && properties.length === 0 && uses(custom(ENCODE), 'container') && ENCODE.id,
    isEmpty && properties.length === 0 && customCases.length > 0 && CODING_KEYS.id,
  ];
  // A class's `var` cannot be reached from outside its actor.
  const isReachable = () =>
    common.kind !== 'class' ||
    storedProperties(context, type).every((each) => !each.mutable || ignores(each.directive, 'coding'));
  return {
    ...common,
    isZcodeStyle: options.style === 'zcode',
    emptyIsNil: options.emptyIsNil ?? options.style === 'zcode',
    properties,
    enum: cases && { name: type.declaration.name, cases },
    hasSuperclass: superclass !== undefined,
    superKey,
    isNonisolated: isIsolated(context, type) && isReachable(),
    writtenKeys: bearingOn(own ?? customCases, properties, cases, superKey),
    hasHandWrittenKeys: own !== undefined,
    servesCustomCode: servesCustomCode.filter((id) => id !== false),
    endingAbove: superclass === undefined ? undefined : endingAbove(custom(DECODE), true),
  };
}

/** A person's cases that have a key, or may take a name, which generated code needs. Others change nothing. */
function bearingOn(
  written: readonly KeyCase[],
  properties: readonly CodedFacts[],
  cases: readonly CaseFacts[] | undefined,
  superKey = '',
): KeyCase[] {
  if (written.length === 0 || cases) return [...written];
  const keys = new Set([superKey, ...properties.flatMap((each) => each.keys.flat())]);
  const stem = (name: string) => caseName(name).replace(/(?:Key)?\d*$/, '');
  const stems = new Set([...keys, ...properties.map(({ name }) => name)].map(stem));
  return written.filter(({ name, key }) => keys.has(key) || stems.has(stem(name)));
}

function refuseUncodable({ name, offset, type, wrapper }: Property, keys: Keys): void {
  if (keys.some(isElement))
    throw new SourceProblem(
      offset,
      'only cast can read an element such as `[0]`. Decode the array, and take it from there',
    );
  if (type?.base === 'Any' && !wrapper)
    throw new SourceProblem(
      offset,
      `\`${name}\` is \`Any\`, which is not Codable. Give it a type that is, or add \`//! ignore\``,
    );
}

function refuseClashes(all: readonly Keyed[]): void {
  const owners = new Map<string, Property>();
  const refuse = (property: Property, path: Path) => {
    const other = owners.get(path.join('/'));
    if (!other || !canCoexist(other.conditions, property.conditions)) return;
    const clash = `\`${other.name}\` and \`${property.name}\` would both be written at ${literal(path.join('/'))}`;
    throw new SourceProblem(
      property.offset,
      `${clash}, and one would be lost. Give one another key, or \`//! ignore\` it`,
    );
  };
  for (const {
    property,
    keys: [path],
  } of all) {
    refuse(property, path);
    owners.set(path.join('/'), property);
  }
  for (const {
    property,
    keys: [path],
  } of all)
    for (let end = 1; end < path.length; end += 1) refuse(property, path.slice(0, end));
}
