// All that the Codable members depend on.
import { valueWordsIn } from '../../model/coding-directive.js';
import type { Options } from '../../model/options.js';
import { isConstant, type Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import { locate, type Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import { type EndingAbove, endingAbove, uses } from '../custom-code.js';
import { type TypeFacts, typeFacts } from '../facts.js';
import type { Context, CustomCodeOf, Generator } from '../generator.js';
import {
  type Keys,
  refuseSuperKey,
  refuseUnassignable,
  refuseUnreadable,
  type SavedFacts,
  savedFacts,
  typesNamed,
} from '../keys.js';
import { caseName, casesInCode, type KeyCase } from './coding-keys.js';
import { FORMATTER_TYPES } from './coded-as-types.js';
import { type CaseFacts, type EnumFacts, enumFacts } from './enum-facts.js';
import { codingOf, type Form, formOf } from './form.js';
import { handWrittenKeys, keyedProperties } from './keyed-properties.js';
import { hasNonisolatedCoders } from './isolation.js';
import { CODED_AS, CODING_KEYS, DECODE, ENCODE } from './members.js';
import { refuseClashes, refuseOpaque, refuseUncodable } from './refusals.js';
import { valueCodingFacts, type ValueCodingFacts } from './value-facts.js';

export interface CodedFacts extends SavedFacts, Partial<ValueCodingFacts> {
  readonly keys: Keys;
  /** Where the key is missing, it keeps its initial value. */
  readonly keepsInitialValue: boolean;
  /** The wrapper that is coded in place of the value. */
  readonly wrapper: string | undefined;
}

export interface CodableFacts extends TypeFacts {
  /** Where it is not coded with keys. */
  readonly form: Exclude<Form, 'object' | 'tagged'> | undefined;
  /** Set only where it has date formatters, which a generic type cannot keep in static properties. */
  readonly isGeneric: boolean;
  /** The types of Foundation that date formatters need, and that the project has others of the name of. */
  readonly shadowedTypes: readonly string[];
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

/** These say when a value is read or written, and not how, so they leave a wrapper's own coding in place. */
const ABOUT_PRESENCE = /^(?:try|omit|null)$/;

function codesWrapper({ wrapper, directive }: Property): boolean {
  const words = valueWordsIn(directive);
  const isAboutValue =
    (directive.unit ?? directive.fallback) !== undefined ||
    (directive.paths?.length ?? 1) > 1 ||
    words.some((word) => !ABOUT_PRESENCE.test(word));
  return wrapper?.codable === true && !isAboutValue && (words.length === 0 || wrapper.takesValue);
}

export function codableFacts(
  context: Context,
  type: Located,
  generator: Generator,
  options: Options,
  custom: CustomCodeOf,
): CodableFacts {
  const { superclass, directives } = context.hierarchy.of(type);
  const own = handWrittenKeys(context, type);
  const form = formOf(context, type);
  const decodes = context.wanted(type, generator).includes(DECODE);
  const keyed = keyedProperties(context, type, options, decodes);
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
    return { keys, keepsInitialValue, wrapper, ...facts, ...coding, fallback, isSetLast: facts.isSetLast && !wrapper };
  });
  const hasDates = properties.some(({ conversion }) => conversion?.kind === 'date');
  const customCases = casesInCode(custom(CODING_KEYS)?.text ?? '');
  const isEmpty = !cases && superKey === undefined;
  const withKeys = properties.filter(({ isFlat }) => !isFlat);
  const servesCustomCode = [
    isEmpty && withKeys.every((each) => each.isConstant) && uses(custom(DECODE), 'container') && DECODE.id,
    isEmpty && withKeys.length === 0 && uses(custom(ENCODE), 'container') && ENCODE.id,
    isEmpty && withKeys.length === 0 && customCases.length > 0 && CODING_KEYS.id,
  ];
  return {
    form: form === 'object' || form === 'tagged' ? undefined : form,
    isGeneric: hasDates && isInGenericContext(context, type),
    shadowedTypes: hasDates
      ? FORMATTER_TYPES.filter((name) => context.hierarchy.resolver.declarationOf(name, within(type)))
      : [],
    isZcodeStyle: options.style === 'zcode',
    emptyIsNil: options.emptyIsNil ?? options.style === 'zcode',
    properties,
    enum: ofEnum,
    hasSuperclass: superclass !== undefined,
    superKey,
    isNonisolated: hasNonisolatedCoders(context, type),
    writtenKeys: bearingOn(own ?? customCases, properties, cases, superKey),
    hasHandWrittenKeys: own !== undefined,
    servesCustomCode: servesCustomCode.filter((id) => id !== false),
    endingAbove: superclass === undefined ? undefined : endingAbove(custom(DECODE), true),
    ...common,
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
