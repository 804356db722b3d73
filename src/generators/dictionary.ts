// Reading a property from a JSON dictionary and writing it to one, for cast, read and multipart.
import type { Entity, Property } from '../model/entity.js';
import { typeOf } from './init/parameters.js';
import { inCase } from '../model/options.js';
import { type CustomCode, type Lines, type Member } from './generator.js';
import { mutates } from './custom-code.js';
import { isElement, type Path, pathsOf, refuseUnreadable, saved } from './keys.js';
import { literal, method, reference, sinceEpoch, withValue } from './swift.js';

/** The compiler's time for a chain of `??` grows tenfold with each further link. */
export const LONGEST_CHAIN = 3;

/** An optional expression: the first of the property's keys that has a value. */
export function lookUp({ code, options }: Entity, property: Property): string {
  const { base } = typeOf(property);
  if (property.directive.custom) return `${code}.parse${inCase(property.name, 'upper')}(from: dict)`;
  refuseUnreadable(property);
  const keys = pathsOf(property, options.case ?? 'upper').map((path) => literal(path.join('/')));
  if (base === 'Any') return keys.map((key) => `dict.any(forKeyPath: ${key})`).join(' ?? ');
  const emptyIsNil = base === 'String' && options.emptyIsNil !== false;
  const values =
    keys.length > LONGEST_CHAIN
      ? [`dict.value(forFirstOf: [${keys.join(', ')}]${emptyIsNil ? ', emptyIsNil: true' : ''})`]
      : keys.map((key) => (emptyIsNil ? `nilEmpty(dict.value(for: ${key}))` : `dict.value(for: ${key})`));
  const value = values.join(' ?? ');
  return property.directive.unit === 'sec' ? `(${value} as Double?).flatMap({ Date.value(from: $0 * 1000) })` : value;
}

export function store(target: string, property: Property): Lines {
  const { optional, base, wrapped } = typeOf(property);
  const { unit } = property.directive;
  if (unit) return withValue(property, (date) => [`${target} = ${sinceEpoch(date, unit)}`]);
  if (base === 'Any') return [`${target} = ${reference(property)}`];
  const marks = optional ? `?${/\?*$/.exec(wrapped)?.[0] ?? ''}` : '';
  return [`${target} = ${reference(property)}${marks}.jsonValue`];
}

export interface Written {
  readonly property: Property;
  readonly path: Path;
  readonly conditions: Property['conditions'];
}

/** What goes into a dictionary. A value that holds another's key comes first, so that it does not replace the other. */
export function written(entity: Entity): Written[] {
  const style = entity.options.dictionaryCase ?? entity.options.case ?? 'upper';
  const all = saved(entity, 'json')
    .map((property) => ({ property, path: pathsOf(property, style)[0], conditions: property.conditions }))
    .filter(({ path }) => !isElement(path));
  const parents = new Set(all.flatMap(({ path }) => path.slice(1).map((_, end) => path.slice(0, end + 1).join('/'))));
  const isParent = ({ path }: Written) => parents.has(path.join('/'));
  const first = all.filter(isParent).sort((a, b) => a.path.length - b.path.length);
  return [...first, ...all.filter((each) => !isParent(each))];
}

/** A method that builds `dict`, starting from its superclass's, and returns it. */
export function dictionaryMethod(
  entity: Entity,
  id: 'dictionaryRepresentation' | 'multipart',
  name: string,
  statements: Lines,
  custom: CustomCode,
): Member {
  const inherited = `super.${name}()`;
  const nested =
    entity.superKey !== undefined &&
    id !== 'multipart' &&
    `: [String: Any] = [${literal(entity.superKey)}: ${inherited}]`;
  const value = entity.overrides.has(id) ? nested || ` = ${inherited}` : ' = [String: Any]()';
  const forCustom = statements.length === 0 && mutates(custom(id), 'dict');
  const declaration = `${statements.length > 0 || forCustom ? 'var' : 'let'} dict${value}`;
  return method(entity, id, `func ${name}() -> [String: Any]`, {
    body: [declaration, ...statements],
    tail: ['return dict'],
    forCustom: forCustom ? declaration : undefined,
  });
}
