// The statements of `init(from:)` for a class or struct.
import type { Entity, Property } from '../../entities/entity.js';
import { typeOf } from '../../entities/initializer.js';
import type { Lines } from '../generator.js';
import { fallbackOf, isAssignable, type Path } from '../keys.js';
import { block, ifElse, literal, operand, reference, underConditions } from '../swift.js';
import type { Coded } from './coding-keys.js';

/** Expressions that give a property's value from one key. Neither has its `try`. */
interface Reader {
  readonly required: (path: Path) => string;
  readonly optional: (path: Path) => string;
  /** An empty string is missing, so `required` cannot be used. */
  readonly refusesEmpty: boolean;
}

const keyOf = (path: Path) => `forKey: .${path.at(-1) ?? ''}`;

const parentOf = (path: Path, step = 'nestedContainer', chain = '') =>
  `container${path
    .slice(0, -1)
    .map((key) => `.${step}(keyedBy: CodingKeys.self, forKey: .${key})${chain}`)
    .join('')}`;

/** Local functions, so that the code needs nothing but the standard library. Each is declared only where it is called. */
const HELPERS: Readonly<Record<string, Lines>> = {
  nested: block(
    'func nested(_ parent: KeyedDecodingContainer<CodingKeys>?, _ key: CodingKeys) throws -> KeyedDecodingContainer<CodingKeys>?',
    [
      'guard let parent = parent, parent.contains(key), try !parent.decodeNil(forKey: key) else { return nil }',
      'return try parent.nestedContainer(keyedBy: CodingKeys.self, forKey: key)',
    ],
  ),
  nonEmpty: ['func nonEmpty(_ text: String?) -> String? { text?.isEmpty == false ? text : nil }'],
  fromMilliseconds: ['func fromMilliseconds(_ count: Double) -> Date { Date(timeIntervalSince1970: count / 1000) }'],
};

function swiftReader({ options }: Entity, property: Property, helper: (name: string) => string): Reader {
  const { wrapped, base } = typeOf(property);
  const { unit } = property.directive;
  const type = `${unit ? 'Double' : wrapped}.self`;
  const refusesEmpty = base === 'String' && options.emptyIsNil === true;
  return {
    refusesEmpty,
    required(path) {
      const value = `${parentOf(path)}.decode(${type}, ${keyOf(path)})`;
      if (unit === 'sec') return `Date(timeIntervalSince1970: ${value})`;
      return unit ? `${helper('fromMilliseconds')}(${value})` : value;
    },
    optional(path) {
      const parent = path.slice(0, -1).reduce((outer, key) => `${helper('nested')}(${outer}, .${key})`, 'container');
      const value = `${parent}${path.length > 1 ? '?' : ''}.decodeIfPresent(${type}, ${keyOf(path)})`;
      if (unit)
        return `${value}.map(${unit === 'sec' ? 'Date.init(timeIntervalSince1970:)' : helper('fromMilliseconds')})`;
      return refusesEmpty ? `${helper('nonEmpty')}(${value})` : value;
    },
  };
}

const LENIENT = /^(?:Int|String|Bool|Double|CGFloat|URL)$/;

function zcodeReader({ options }: Entity, property: Property): Reader {
  const { wrapped, base } = typeOf(property);
  const call = (suffix: string, path: Path) =>
    LENIENT.test(base) ? `decode${base}${suffix}(${keyOf(path)})` : `decode${suffix}(${wrapped}.self, ${keyOf(path)})`;
  return {
    refusesEmpty: false,
    required: (path) => `${parentOf(path)}.${call('', path)}`,
    optional(path) {
      const value = `${parentOf(path, 'nestedContainerIfPresent', '?')}.${call('IfPresent', path)}`;
      return base === 'String' && options.emptyIsNil !== false ? `nilEmpty(${value})` : value;
    },
  };
}

/** Zcode puts the `try` of a single value inside `nilEmpty`. */
const tried = (values: readonly string[]) =>
  values.length === 1 && values[0]?.startsWith('nilEmpty(')
    ? values[0].replace('(', '(try ')
    : `try ${values.join(' ?? ')}`;

function decodeOne({ property, paths }: Coded, reader: Reader): Lines {
  const { optional } = typeOf(property);
  const target = reference(property);
  const fallback = fallbackOf(property);
  const keepsInitial = property.initial !== undefined && property.directive.fallback === undefined;
  if (fallback === undefined && !keepsInitial && !optional && !reader.refusesEmpty) {
    const values = paths.map((path, index) =>
      index < paths.length - 1 ? reader.optional(path) : reader.required(path),
    );
    return [`${target} = ${tried(values)}`];
  }
  const value = tried(paths.map(reader.optional));
  if (fallback !== undefined) return [`${target} = ${value} ?? ${operand(fallback)}`];
  if (keepsInitial) return block(`if let v = ${value}`, [`${target} = v`]);
  if (optional) return [`${target} = ${value}`];
  const context = `codingPath: container.codingPath, debugDescription: ${literal(`${property.name} is missing or empty`)}`;
  return ifElse(
    `let v = ${value}`,
    [`${target} = v`],
    [`throw DecodingError.valueNotFound(String.self, .init(${context}))`],
  );
}

/** A wrapper that is Codable decodes itself, as it does for the compiler. */
function decodeWrapper({ property, paths: [path] }: Coded, wrapper: string): Lines {
  const decode = `_${property.name} = try ${parentOf(path)}.decode(${wrapper}.self, ${keyOf(path)})`;
  const isOptional = property.initial !== undefined && path.length === 1;
  return isOptional ? block(`if container.contains(.${path[0] ?? ''})`, [decode]) : [decode];
}

/** Whether the wrapper is coded, and not its value. A directive about the value is about the value. */
export const codesWrapper = ({ wrapper, directive }: Property) =>
  wrapper?.codable === true &&
  !directive.unit &&
  directive.fallback === undefined &&
  (directive.paths?.length ?? 1) === 1;

export function decodeAll(entity: Entity, all: readonly Coded[]): Lines {
  const called = new Set<string>();
  const helper = (name: string) => (called.add(name), name);
  const statements = underConditions(
    all.filter(({ property }) => isAssignable(property)),
    (coded) => {
      const { property } = coded;
      if (property.wrapper && codesWrapper(property)) return decodeWrapper(coded, property.wrapper.name);
      return decodeOne(
        coded,
        entity.options.style === 'zcode' ? zcodeReader(entity, property) : swiftReader(entity, property, helper),
      );
    },
  );
  return [...Object.entries(HELPERS).flatMap(([name, lines]) => (called.has(name) ? lines : [])), ...statements];
}
