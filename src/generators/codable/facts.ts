// All that the Codable members depend on.
import { valueWordsIn } from '../../model/coding-directive.js';
import type { Options } from '../../model/options.js';
import { ignores } from '../../model/property-directive.js';
import { isConstant, needsValue, type Property } from '../../model/property.js';
import { locate, type Located } from '../../model/source-file.js';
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
import { caseName, casesIn, casesInCode, type KeyCase, pathId } from './coding-keys.js';
import type { Converter } from './coded-as.js';
import { type CaseFacts, type EnumFacts, enumFacts } from './enum-facts.js';
import { codingOf, type Form, formOf, hasKeys } from './form.js';
import { CODED_AS, CODING_KEYS, DECODE, ENCODE } from './members.js';
import { valueCodingFacts, type ValueCodingFacts } from './value-facts.js';

export interface CodedFacts extends SavedFacts, Partial<ValueCodingFacts> {
  readonly keys: Keys;
  /** Where the key is missing, it keeps its initial value. */
  readonly keepsInitialValue: boolean;
  /** The wrapper that is coded in place of the value. */
  readonly wrapper: string | undefined;
}

/** A property with the names that generated code has for its parts. */
export interface Coded extends CodedFacts {
  /** Its keys as names of cases. */
  readonly cases: Keys;
  readonly converter: Converter | undefined;
}

export interface CodableFacts extends TypeFacts {
  /** Where it is not coded with keys. */
  readonly form: Exclude<Form, 'object' | 'tagged'> | undefined;
  /** Set only where it has date formatters, which a generic type cannot keep in static properties. */
  readonly isGeneric: boolean;
  readonly isZcodeStyle: boolean;
  readonly emptyIsNil: boolean;
  readonly properties: readonly CodedFacts[];
  readonly enum: EnumFacts | undefined;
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
  const isCoded = (each: Property) =>
    !own ||
    !hasKeys(formOf(context, type)) ||
    each.directive.paths ||
    valueWordsIn(each.directive).length > 0 ||
    listed.has(each.name) ||
    needsValue(each);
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
  valueWordsIn(directive).length === 0 &&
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
  const form = formOf(context, type);
  const decodes = context.wanted(type, generator).includes(DECODE);
  const ofEnum = type.declaration.keyword === 'enum' ? enumFacts(context, type, options, decodes) : undefined;
  const cases = ofEnum?.cases;
  if (form === 'transparent') refuseOpaque(type, keyed);
  const rival = CODED_AS.isWanted?.(context, type, false) && context.handWritten(type).get(CODED_AS);
  if (rival)
    throw new SourceProblem(type.declaration.start, 'its directives need a nested type named `CodedAs`. Rename yours');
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
    if (common.overrides.includes(ENCODE.id) && !property.directive.flatten)
      refuseSuperKey(superKey, property, keys[0]);
    if (!decodes || codesWrapper(property)) continue;
    refuseUnassignable(context, type, property);
    if (property.directive.with === undefined && !isConstant(property)) refuseUnreadable(property);
  }
  // Two properties may be read from one key.
  if (common.wanted.includes(ENCODE.id)) refuseClashes(keyed.filter(({ property }) => !property.directive.flatten));

  const properties = keyed.map(({ property, keys }): CodedFacts => {
    const facts = savedFacts(context, type, property, common.hiddenTypes);
    const wrapper = codesWrapper(property) ? property.wrapper?.name : undefined;
    const coding = valueCodingFacts(context, type, property);
    const fallback = facts.fallback ?? coding.emptyValue;
    const { try: tries, omit, flatten } = property.directive;
    const ignoresInitialValue = codingOf(context, type).strict === true || (flatten === true && facts.isOptional);
    const keepsInitialValue =
      property.initial !== undefined && !fallback && (tries === true || omit !== undefined || !ignoresInitialValue);
    return { ...facts, ...coding, fallback, keys, keepsInitialValue, wrapper, isSetLast: facts.isSetLast && !wrapper };
  });
  const customCases = casesInCode(custom(CODING_KEYS)?.text ?? '');
  const isEmpty = !cases && superKey === undefined;
  const withKeys = properties.filter(({ isFlat }) => !isFlat);
  const servesCustomCode = [
    isEmpty && withKeys.every((each) => each.isConstant) && uses(custom(DECODE), 'container') && DECODE.id,
    isEmpty && withKeys.length === 0 && uses(custom(ENCODE), 'container') && ENCODE.id,
    isEmpty && withKeys.length === 0 && customCases.length > 0 && CODING_KEYS.id,
  ];
  // A class's `var` cannot be reached from outside its actor.
  const isReachable = () =>
    common.kind !== 'class' ||
    storedProperties(context, type).every((each) => !each.mutable || ignores(each.directive, 'coding'));
  return {
    ...common,
    form: form === 'object' || form === 'tagged' ? undefined : form,
    isGeneric: properties.some(({ conversion }) => conversion?.kind === 'date') && isInGenericContext(context, type),
    isZcodeStyle: options.style === 'zcode',
    emptyIsNil: options.emptyIsNil ?? options.style === 'zcode',
    properties,
    enum: ofEnum,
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

/** An extension of a type from outside the project may be of a generic one. */
function isInGenericContext(context: Context, { file, declaration }: Located): boolean {
  for (let each: Located['parent'] = declaration; each; each = each.parent) {
    if (each.generics.length > 0) return true;
    if (each.keyword !== 'extension') continue;
    const [extended = ''] = context.hierarchy.resolver.resolve(each.name, locate(file, each));
    return typeof extended === 'string' || isInGenericContext(context, extended);
  }
  return false;
}

function refuseOpaque({ declaration }: Located, keyed: readonly Keyed[]): void {
  const all = keyed.map(({ property }) => property);
  const second = all.find((each, index) =>
    all.slice(0, index).some((other) => canCoexist(other.conditions, each.conditions)),
  );
  if (all.length === 0 || second) {
    const remedy = second ? 'Add `//! ignore` to the others' : 'Add one';
    throw new SourceProblem(
      second?.offset ?? declaration.start,
      `\`transparent\` is for a type with one coded property, but this has ${all.length}. ${remedy}`,
    );
  }
  for (const { offset, directive } of all) {
    const part = directive.paths ? 'a key' : directive.omit ? '`omit`' : directive.flatten ? '`flatten`' : undefined;
    if (part)
      throw new SourceProblem(offset, `a \`transparent\` type has no keys, so ${part} has no effect. Remove it`);
  }
}

function refuseUncodable({ name, offset, type, wrapper, directive }: Property, keys: Keys): void {
  if (keys.some(isElement))
    throw new SourceProblem(
      offset,
      'only cast can read an element such as `[0]`. Decode the array, and take it from there',
    );
  if (type?.base === 'Any' && !wrapper && directive.with === undefined)
    throw new SourceProblem(
      offset,
      `\`${name}\` is \`Any\`, which is not Codable. Give it a type that is, or add \`//! ignore\``,
    );
}

function refuseClashes(all: readonly Keyed[]): void {
  const owners = new Map<string, Property>();
  const refuse = (property: Property, path: Path) => {
    const other = owners.get(pathId(path));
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
    owners.set(pathId(path), property);
  }
  for (const {
    property,
    keys: [path],
  } of all)
    for (let end = 1; end < path.length; end += 1) refuse(property, path.slice(0, end));
}
