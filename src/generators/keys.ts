// Which properties a generator handles, and under which keys.
import { type Entity, isConstant, isIgnored, needsValue, type Property } from '../entities/entity.js';
import { typeOf } from '../entities/initializer.js';
import { inCase, type KeyCase } from '../entities/options.js';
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

export const isAssignable = (property: Property) => !isConstant(property);

/** The properties that are saved, each with a type that can be. */
export function saved(entity: Entity, ignoring: 'all' | 'json'): Property[] {
  const properties = entity.properties.filter((each) =>
    ignoring === 'json' ? !each.directive.ignore : !isIgnored(each),
  );
  for (const property of properties) {
    const { base, text } = typeOf(property);
    const { name, offset, directive } = property;
    if (/^(?:function|tuple)$/.test(base)) {
      throw new SourceProblem(offset, `\`${name}\` is a ${base}, which cannot be saved. Add \`//! ignore\``);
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

/** The properties that an initializer leaves to custom code, and that have no value without it. */
export const leftToCustomCode = ({ properties }: Entity, ignoring: 'all' | 'json') =>
  properties.filter((each) => (ignoring === 'json' ? each.directive.ignore : isIgnored(each)) && needsValue(each));

/** Its `=` default. For an optional, `= nil` says nothing more. */
export const fallbackOf = ({ directive }: Property) => (directive.fallback === 'nil' ? undefined : directive.fallback);
