// The parameter that each stored property gives, by the rules of the compiler's memberwise initializer.
import { ignores } from '../../model/property-directive.js';
import { isConstant, type Property, typeOf } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { isWider } from '../../swift/access.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Parameter } from '../../swift/signatures.js';
import { tokenize } from '../../swift/tokens.js';
import { parseType } from '../../swift/type-syntax.js';
import { defaultIn } from '../facts.js';
import type { Context } from '../generator.js';
import { usesActor } from './isolation.js';
import { needsConsuming } from './ownership.js';
import { accessFor } from './visibility.js';
import { wrappersOf, type WrapperUse } from './wrappers.js';

export interface InitParameter {
  readonly name: string;
  readonly code: string;
  readonly type: string;
  readonly fallback: string | undefined;
  /** The attribute of its result builder. */
  readonly builder?: string;
  /** It is a closure that gives the value. */
  readonly isCalled?: boolean;
  /** It initializes `_name`, inside these wrappers, outermost first. With none, it is the wrapper itself. */
  readonly wrappers?: readonly Pick<WrapperUse, 'name' | 'arguments'>[];
  /** It is assigned through a wrapper's setter, which needs an instance that is whole. */
  readonly isSetLast?: boolean;
  /** It is an optional, and nil leaves the property its initial value. */
  readonly isSetIfGiven?: boolean;
}

export interface Premises {
  readonly context: Context;
  readonly type: Located;
  /** The initializer stands in for the compiler's. */
  readonly memberwise: boolean;
  /** Those of the initializer that is generated now. Callers pass them, so they stay where they can. */
  readonly existing: readonly Parameter[];
}

/** The parameter for the value of a property, as if it had no attributes. */
export function plainParameter(property: Property, memberwise: boolean): InitParameter {
  const { name, code, mutable, initial, directive } = property;
  const { text, optional, base } = typeOf(property);
  const implied = optional && (mutable || !memberwise) ? 'nil' : undefined;
  const fallback = (memberwise ? undefined : directive.fallback) ?? (initial === '' ? undefined : initial) ?? implied;
  return { name, code, type: base === 'function' && !optional ? `@escaping ${text}` : text, fallback };
}

/** Undefined for a property that keeps the value which it is declared with. */
export function ownParameter(premises: Premises, property: Property): InitParameter | undefined {
  const { context, type, memberwise } = premises;
  const { name, offset, conditions, directive } = property;
  if (isConstant(property) || (!memberwise && ignores(directive))) return undefined;
  const wrappers = wrappersOf(context, type, property);
  if (!memberwise && isPrivateState(premises, property, wrappers)) return undefined;
  const parameter =
    wrappers.length > 0 ? wrappedParameter(premises, property, wrappers) : unwrapped(premises, property);
  if (!parameter || conditions.length === 0) return parameter;
  const remedy = 'Give it an initial value and `//! ignore`, or write the initializer by hand';
  throw new SourceProblem(
    offset,
    `\`${name}\` is under \`#if\`, which an initializer's parameters cannot be. ${remedy}`,
  );
}

/** Whether it has a value, and is hidden from code that can see its type. A default asks for a parameter. */
function isPrivateState({ context, type, existing }: Premises, property: Property, wrappers: readonly WrapperUse[]) {
  const { name, access, initial, mutable, directive } = property;
  const isHidden =
    access === 'private' || (access === 'fileprivate' && isWider(context.hierarchy.accessOf(type), access));
  const startsAsNil = mutable && property.type?.optional === true && wrappers.every(({ takesValue }) => takesValue);
  const isWrapperMade = wrappers.slice(0, 1).some((outer) => outer.suppliesItself || outer.arguments !== '');
  const hasValue = initial !== undefined || startsAsNil || isWrapperMade;
  return isHidden && hasValue && directive.fallback === undefined && !existing.some(({ label }) => label === name);
}

function unwrapped({ context, type, memberwise }: Premises, property: Property): InitParameter {
  const parameter = plainParameter(property, memberwise);
  const { text, base, optional } = typeOf(property);
  const { name, offset, builder, mutable } = property;
  if (/(?:^|[\s(<[])some\s/.test(text)) {
    const cause = `\`${name}\` is of an opaque type, which no parameter can give`;
    throw new SourceProblem(offset, `${cause}. Name its type, or add \`//! ignore\``);
  }
  if (builder && base === 'function' && !optional) return { ...parameter, builder };
  if (builder) {
    const { fallback } = parameter;
    return { ...parameter, builder, type: `() -> ${text}`, fallback: asClosure(fallback, property), isCalled: true };
  }
  if (needsConsuming(context.hierarchy, type, text)) return { ...parameter, type: `consuming ${text}` };
  // Before Swift 6, an initial value may use the type's actor and a parameter's default may not.
  if (!optional && parameter.fallback === property.initial && usesActor(context, type, property.initial)) {
    const canTakeMark = /^[\w.<>[\]]+$/.test(text);
    return { ...parameter, type: canTakeMark ? `${text}?` : `(${text})?`, fallback: 'nil', isSetIfGiven: true };
  }
  return base === 'tuple' && mutable ? { ...parameter, fallback: parameter.fallback ?? allNil(text) } : parameter;
}

const asClosure = (value: string | undefined, { initial, directive }: Property) =>
  (directive.fallback ?? initial) && `{ ${value ?? ''} }`;

/** A variable that is a tuple of optionals starts with a nil in each. */
function allNil(written: string): string | undefined {
  const type = parseType(tokenize(written));
  if (type?.form !== 'tuple') return type?.form === 'optional' ? 'nil' : undefined;
  const values = type.elements.map(({ text }) => allNil(text));
  return values.length === 0 || values.includes(undefined) ? undefined : `(${values.join(', ')})`;
}

function wrappedParameter(premises: Premises, property: Property, wrappers: readonly WrapperUse[]) {
  const { context, type, existing } = premises;
  const { name, code, initial, directive } = property;
  const [outer] = wrappers;
  const suppliesItself = initial === undefined && outer?.suppliesItself === true;
  const takesValue = initial !== undefined || wrappers.every((each) => each.takesValue);
  if (takesValue && !suppliesItself) return fromValue(premises, property, wrappers);

  const wrapperType = wrappers.reduceRight<string | undefined>(
    (inner, { typeAround }) => inner && typeAround(inner),
    (suppliesItself ? property.type : typeOf(property))?.text,
  );
  const fallback = suppliesItself ? `${outer.name}(${outer.arguments})` : directive.fallback;
  const whole = wrapperType ? { name, code, type: wrapperType, fallback, wrappers: [] } : undefined;
  if (!suppliesItself) return whole ?? refuseWrapper(property, wrappers);

  const canBeSetLast =
    wrappers.every(({ isSettable }) => isSettable) && context.hierarchy.of(type).superclass === undefined;
  const byValue = (): InitParameter | undefined => {
    if (takesValue) return fromValue(premises, property, wrappers);
    return canBeSetLast ? { ...plainParameter(property, false), isSetLast: true } : undefined;
  };
  const wrapperName = tokenize(outer.name)[0]?.text;
  const isPassedByValue = existing.some((each) => each.label === name && each.type[0]?.text !== wrapperName);
  // Only a struct has a memberwise initializer to agree with.
  const prefersValue = type.declaration.keyword !== 'struct' || directive.fallback !== undefined || isPassedByValue;
  const usable = whole && keepsAccess(premises, whole) ? whole : undefined;
  if (!property.type) return usable;
  return prefersValue ? (byValue() ?? usable) : (usable ?? byValue());
}

/** Whether the initializer can stay as visible as its type with this parameter. What a key path names is not known. */
function keepsAccess({ context: { hierarchy }, type }: Premises, parameter: InitParameter): boolean {
  const widest = accessFor(hierarchy, type, []);
  if (widest === 'public' && parameter.fallback?.includes('\\')) return false;
  return accessFor(hierarchy, type, [parameter]) === widest;
}

function fromValue({ context, type }: Premises, property: Property, wrappers: readonly WrapperUse[]): InitParameter {
  const parameter = plainParameter(property, false);
  if (wrappers.some(({ isUnknown }) => isUnknown)) return parameter;
  const made = wrappers.map(({ name, arguments: given }) => ({
    name,
    arguments: defaultIn(context, type, given).swift,
  }));
  const closure = wrappers.at(-1)?.closure;
  if (!closure) return { ...parameter, wrappers: made };
  return { ...parameter, type: `${closure} () -> ${typeOf(property).text}`, isCalled: true, wrappers: made };
}

function refuseWrapper({ name, offset }: Property, wrappers: readonly WrapperUse[]): never {
  const wrapper = wrappers.find(({ takesValue }) => !takesValue)?.name ?? '';
  const cause = `\`${name}\` has to be passed as a whole @${wrapper}, whose type cannot be told`;
  throw new SourceProblem(
    offset,
    `${cause}. Write its generic arguments, as in \`@${wrapper}<…>\`, or add \`//! ignore\``,
  );
}
