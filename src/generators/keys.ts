// Which properties a generator handles, and under which keys.
import { type Entity, isConstant, isIgnored, needsValue, type Property } from '../model/entity.js';
import { typeOf } from './init/parameters.js';
import { inCase, type KeyCase } from '../model/options.js';
import { SourceProblem } from '../swift/problem.js';

export type Path = readonly string[];

const ELEMENT = /(?:\[\d+\])+$/;

export const isElement = (path: Path) => path.some((part) => ELEMENT.test(part));

/** Its key and each fallback, in order. */
export function pathsOf({ name, directive }: Property, style: KeyCase): [Path, ...Path[]] {
  const [first = [name], ...rest] = directive.paths ?? [];
  const cased = (path: Path) => (directive.verbatim ? path : path.map((part) => inCase(part, style)));
  return [cased(first), ...rest.map(cased)];
}

/** The properties that are saved, each with a type that can be. */
export function saved(entity: Entity, ignoring: 'all' | 'json'): Property[] {
  const properties = entity.properties.filter((each) =>
    ignoring === 'json' ? !each.directive.ignore : !isIgnored(each),
  );
  for (const property of properties) {
    const { base, text } = typeOf(property);
    const { name, offset, directive } = property;
    if (/^(?:function|tuple)$/.test(base) || text.includes('->')) {
      const what = /^(?:function|tuple)$/.test(base) ? `is a ${base}` : 'holds functions';
      throw new SourceProblem(offset, `\`${name}\` ${what}, which cannot be saved. Add \`//! ignore\``);
    }
    if (directive.unit && base !== 'Date') {
      throw new SourceProblem(offset, `\`${directive.unit}\` is for a Date, but \`${name}\` is ${text}. Remove it`);
    }
    if (directive.fallback === 'nil' && !property.type?.optional) {
      throw new SourceProblem(
        offset,
        `\`${name}\` is not optional, so its default cannot be nil. Change the one or the other`,
      );
    }
  }
  return properties;
}

/** A value is read as the type that is declared, and a protocol does not say which type that is. */
export function refuseUnreadable(property: Property): void {
  const { name, offset } = property;
  const { base, wrapped } = typeOf(property);
  if (base !== 'existential') return;
  const remedy = 'Give it a concrete type, or add `//! ignore`';
  throw new SourceProblem(
    offset,
    `\`${name}\` is of the protocol type \`${wrapped}\`, which cannot be read back. ${remedy}`,
  );
}

/**
 * The properties that an initializer assigns, in the order that it can. A wrapper that cannot be made from a value
 * is set through its setter, and that needs an instance that is whole.
 */
export function assignable<Item extends { readonly property: Property }>(
  { superclass }: Entity,
  items: readonly Item[],
  setsWrapper: (property: Property) => boolean = () => false,
): Item[] {
  const all = items.filter(({ property }) => !isConstant(property));
  const isLate = ({ property }: Item) => property.wrapper?.takesValue === false && !setsWrapper(property);
  const late = all.filter(isLate);
  for (const { name, offset, wrapper } of late.map(({ property }) => property)) {
    if (wrapper?.hasValue && superclass === undefined) continue;
    const cause = `\`${name}\` cannot be set here, since @${wrapper?.name ?? ''} has no \`init(wrappedValue:)\``;
    throw new SourceProblem(offset, `${cause}. Add \`//! ignore\`, and set it in custom code`);
  }
  return [...all.filter((each) => !isLate(each)), ...late];
}

export function assigned(entity: Entity, properties: readonly Property[]): Property[] {
  const items = properties.map((property) => ({ property }));
  return assignable(entity, items).map(({ property }) => property);
}

/** Data under the key that `super` names would replace the superclass's, or be mixed with it. */
export function refuseSuperKey({ superKey }: Entity, { name, offset }: Property, [key]: Path): void {
  if (key !== superKey) return;
  throw new SourceProblem(offset, `\`${name}\` has the key that \`super\` names, and one would be lost. Change one`);
}

/** The properties that an initializer leaves to custom code, and that have no value without it. */
export const leftToCustomCode = ({ properties }: Entity, ignoring: 'all' | 'json') =>
  properties.filter((each) => (ignoring === 'json' ? each.directive.ignore : isIgnored(each)) && needsValue(each));

/** Its `=` default. For an optional, `= nil` says nothing more. */
export const fallbackOf = ({ directive }: Property) => (directive.fallback === 'nil' ? undefined : directive.fallback);
