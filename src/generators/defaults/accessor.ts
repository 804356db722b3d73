// The accessor of one key.
import { inside, splitOutside } from '../../swift/groups.js';
import { tokenize } from '../../swift/tokens.js';
import { block, type Branches, type Code, type Lines } from '../lines.js';
import { identifier, literal, operand } from '../swift.js';
import type { DefaultKey } from './keys.js';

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

export interface Accessor extends Pick<DefaultKey, 'type' | 'options'> {
  readonly name: string;
  readonly keys: readonly [readonly [string]];
  readonly fallback: Code | undefined;
  readonly branches: Branches;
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

export function accessor(key: Accessor, shadowed: ReadonlySet<string>): Lines {
  const { name, options } = key;
  const fallback = key.fallback?.swift;
  const [type, reader] = KINDS[key.type];
  const forKey = `forKey: ${literal(key.keys[0][0])}`;
  const call = (method: string) => `${shadowed.has(method) ? 'self.' : ''}${method}`;
  const object = `${call('object')}(${forKey})`;
  const optional = fallback === undefined && reader === undefined;

  let value = key.type === 'any' ? object : `${object} as? ${type}`;
  if (key.type === 'url') value = `${call('url')}(${forKey})`;
  if (reader) value = `${call(reader)}(${forKey})`;
  if (fallback !== undefined) {
    const given = typedDefault(key.type, fallback);
    value = reader ? `${object} == nil ? ${given} : ${value}` : `${value} ?? ${given}`;
  }
  const stored = key.type === 'url' ? `newValue${optional ? '?' : ''}.absoluteString` : 'newValue';
  const orDefault = fallback === undefined ? '' : ` ?? ${typedDefault(key.type, fallback)}`;
  // The setter stores an absolute string, which `url(forKey:)` would take for a path. Foundation stores a path or data.
  const isAbsoluteString = `let text = ${object} as? String, !text.hasPrefix("/"), !text.hasPrefix("~")`;
  const fromString =
    key.type === 'url' ? block(`if ${isAbsoluteString}`, [`return URL(string: text)${orDefault}`]) : [];
  const getter = [...fromString, `return ${value}`];
  const header = `${options.includes('objc') ? '@objc ' : ''}public var ${identifier(name)}: ${type}${optional ? '?' : ''}`;
  if (!options.includes('write')) return block(header, getter);
  return block(header, [...block('get', getter), ...block('set', [`${call('set')}(${stored}, ${forKey})`])]);
}
