import { accessorName, type DefaultKey } from './keys.js';
import { inCase } from '../../model/options.js';
import { inside, splitOutside } from '../../swift/groups.js';
import { canCoexist } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { tokenize } from '../../swift/tokens.js';
import type { Generator, Lines } from '../generator.js';
import { block, identifier, literal, operand, underConditions } from '../swift.js';

/** The Swift type of each kind of key, and the method of `UserDefaults` that reads it without an optional. */
const KINDS: Readonly<Record<DefaultKey['type'], readonly [type: string, reader?: string]>> = {
  string: ['String'],
  int: ['Int', 'integer'],
  bool: ['Bool', 'bool'],
  float: ['Float', 'float'],
  double: ['Double', 'double'],
  date: ['Date'],
  url: ['URL'],
  dict: ['[String: Any]'],
  stringArray: ['[String]'],
  dictArray: ['[[String: Any]]'],
  any: ['Any'],
};

export const defaults: Generator = {
  summary: 'An accessor for each `DefaultKey` of a `UserDefaults` subclass',
  kinds: ['class'],
  needsRuntime: () => true,
  members(entity, custom) {
    refuseUnusable(entity.defaultKeys);
    const [first] = entity.defaultKeys;
    const shadowed = new Set(entity.defaultKeys.map(accessorName));
    const body = underConditions(entity.defaultKeys, (key) => [
      ...(key === first ? [] : ['']),
      ...accessor(key, shadowed),
    ]);
    const tail = custom('defaults') === undefined ? undefined : [];
    return [{ id: 'defaults', access: '', header: `extension ${entity.path}`, marker: '', body, tail }];
  },
};

/** Properties that every `NSObject` or `UserDefaults` has, and names that no property can be reached by. */
const TAKEN = /^(?:description|debugDescription|hash|hashValue|superclass|volatileDomainNames|self|_+)$/;

function refuseUnusable(keys: readonly DefaultKey[]): void {
  const seen = new Map<string, DefaultKey>();
  for (const key of keys) {
    if (TAKEN.test(accessorName(key))) {
      const remedy = 'Rename the key, or make it `.manual`';
      throw new SourceProblem(key.offset, `an accessor cannot be named \`${accessorName(key)}\`. ${remedy}`);
    }
    const twin = seen.get(accessorName(key));
    if (twin && canCoexist(twin.conditions, key.conditions)) {
      throw new SourceProblem(
        key.offset,
        `two keys would have the accessor \`${accessorName(key)}\`. Rename one, or make it \`.manual\``,
      );
    }
    seen.set(accessorName(key), key);
  }
}

/** `default:` takes any value, also one that is not yet of the accessor's type. */
function typedDefault(type: DefaultKey['type'], fallback: string): string {
  if (type === 'url' && /^#*"/.test(fallback)) return `URL(string: ${fallback})!`;
  if (type === 'url' && /^URL\(string:.*"\)$/.test(fallback)) return `${fallback}!`;
  if (type === 'any' && fallback.startsWith('[')) {
    const isDictionary = splitOutside(inside(tokenize(fallback), 0), ':').length > 1 || fallback === '[:]';
    return `${fallback} as ${isDictionary ? '[String: Any]' : '[Any]'}`;
  }
  return type === 'any' && fallback.startsWith('.') ? `Date${fallback}` : operand(fallback);
}

function accessor(key: DefaultKey, shadowed: ReadonlySet<string>): Lines {
  const { name, options, scope, fallback } = key;
  const [type, reader] = KINDS[key.type];
  const forKey = `forKey: ${literal((scope ? `${scope}.` : '') + (options.includes('api') ? inCase(name, 'upper') : name))}`;
  const call = (method: string) => `${shadowed.has(method) ? 'self.' : ''}${method}`;
  const object = `${call('object')}(${forKey})`;
  const optional = fallback === undefined && reader === undefined;

  let value = key.type === 'any' ? object : `${object} as? ${type}`;
  if (key.type === 'url') value = `(${object} as? String).flatMap { URL(string: $0) }`;
  if (reader) value = `${call(reader)}(${forKey})`;
  if (fallback !== undefined) {
    const given = typedDefault(key.type, fallback);
    value = reader ? `${object} == nil ? ${given} : ${value}` : `${value} ?? ${given}`;
  }
  const stored = key.type === 'url' ? `newValue${optional ? '?' : ''}.absoluteString` : 'newValue';
  const getter = [`return ${value}`];
  const header = `${options.includes('objc') ? '@objc ' : ''}public var ${identifier(accessorName(key))}: ${type}${optional ? '?' : ''}`;
  if (!options.includes('write')) return block(header, getter);
  return block(header, [...block('get', getter), ...block('set', [`${call('set')}(${stored}, ${forKey})`])]);
}
