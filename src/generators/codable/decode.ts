// The statements of `init(from:)` for a class or struct.
import type { Entity, Property } from '../../model/entity.js';
import { typeOf } from '../init/parameters.js';
import type { Lines } from '../generator.js';
import { assignable, fallbackOf, type Path, refuseUnreadable } from '../keys.js';
import { block, indented, literal, operand, reference, underConditions } from '../swift.js';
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

/** Gives the name of one of `HELPERS`, and sees that it is declared. */
type Helper = (name: string) => string;

const optionalParentOf = (path: Path, helper: Helper) =>
  path.slice(0, -1).reduce((outer, key) => `${helper('nested')}(${outer}, .${key})`, 'container');

/** A count that no `Int` can hold is refused, since encoding the date would trap. */
const dateHelper = (name: string, seconds: string) =>
  block(`func ${name}(_ count: Double) throws -> Date`, [
    ...block('guard count.magnitude < 9e18 else', [
      'throw DecodingError.dataCorrupted(.init(codingPath: decoder.codingPath, debugDescription: "Date out of range"))',
    ]),
    `return Date(timeIntervalSince1970: ${seconds})`,
  ]);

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
  unlessEmpty: block(
    'func unlessEmpty(_ parent: KeyedDecodingContainer<CodingKeys>?, _ key: CodingKeys) -> KeyedDecodingContainer<CodingKeys>?',
    ['(try? parent?.decode(String.self, forKey: key)) == "" ? nil : parent'],
  ),
  fromMilliseconds: dateHelper('fromMilliseconds', 'count / 1000'),
  fromSeconds: dateHelper('fromSeconds', 'count'),
};

function swiftReader({ options }: Entity, property: Property, helper: Helper): Reader {
  const { wrapped, base } = typeOf(property);
  const { unit } = property.directive;
  const type = `${unit ? 'Double' : wrapped}.self`;
  const refusesEmpty = base === 'String' && options.emptyIsNil === true;
  const toDate = unit === 'sec' ? 'fromSeconds' : 'fromMilliseconds';
  const skipsEmpty = base !== 'String' && options.emptyIsNil === true;
  return {
    refusesEmpty,
    required(path) {
      const value = `${parentOf(path)}.decode(${type}, ${keyOf(path)})`;
      return unit ? `${helper(toDate)}(${value})` : value;
    },
    optional(path) {
      const parent = optionalParentOf(path, helper);
      const holder = skipsEmpty ? `${helper('unlessEmpty')}(${parent}, .${path.at(-1) ?? ''})` : parent;
      const value = `${holder}${holder === 'container' ? '' : '?'}.decodeIfPresent(${type}, ${keyOf(path)})`;
      if (unit) return `${value}.map(${helper(toDate)})`;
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

/** Zcode puts the `try` inside `nilEmpty`. */
const tried = (value: string) => (value.startsWith('nilEmpty(') ? value.replace('(', '(try ') : `try ${value}`);

/** With `??` between them, three keys take the compiler longer than it allows itself. */
function firstOf(values: readonly string[], target: string, otherwise: string | undefined): Lines {
  return [
    ...values.flatMap((value, index) => [
      `${index > 0 ? '} else ' : ''}if let v = ${tried(value)} {`,
      ...indented([`${target} = v`]),
    ]),
    ...(otherwise === undefined ? [] : ['} else {', ...indented([otherwise])]),
    '}',
  ];
}

function decodeOne({ property, paths }: Coded, reader: Reader): Lines {
  refuseUnreadable(property);
  const { optional } = typeOf(property);
  const target = reference(property);
  const fallback = fallbackOf(property);
  const keepsInitial = property.initial !== undefined && property.directive.fallback === undefined;
  if (keepsInitial) return firstOf(paths.map(reader.optional), target, undefined);
  if (fallback === undefined && !optional && reader.refusesEmpty) {
    const context = `codingPath: container.codingPath, debugDescription: ${literal(`${property.name} is missing or empty`)}`;
    const failure = `throw DecodingError.valueNotFound(String.self, .init(${context}))`;
    return firstOf(paths.map(reader.optional), target, failure);
  }
  const read = fallback === undefined && !optional ? reader.required : reader.optional;
  const last = `${target} = ${tried(read(paths.at(-1) ?? []))}${fallback === undefined ? '' : ` ?? ${operand(fallback)}`}`;
  return paths.length === 1 ? [last] : firstOf(paths.slice(0, -1).map(reader.optional), target, last);
}

/** A wrapper that is Codable decodes itself, as it does for the compiler. */
function decodeWrapper({ property, paths: [path] }: Coded, wrapper: string, helper: Helper): Lines {
  const decode = (parent: string) => `_${property.name} = try ${parent}.decode(${wrapper}.self, ${keyOf(path)})`;
  if (property.initial === undefined) return [decode(parentOf(path))];
  const parent = path.length > 1 ? 'v' : 'container';
  const conditions = [
    ...(path.length > 1 ? [`let v = try ${optionalParentOf(path, helper)}`] : []),
    `${parent}.contains(.${path.at(-1) ?? ''})`,
    `try !${parent}.decodeNil(${keyOf(path)})`,
  ];
  return block(`if ${conditions.join(', ')}`, [decode(parent)]);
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
  const statements = underConditions(assignable(entity, all, codesWrapper), (coded) => {
    const { property } = coded;
    if (property.wrapper && codesWrapper(property)) return decodeWrapper(coded, property.wrapper.name, helper);
    return decodeOne(
      coded,
      entity.options.style === 'zcode' ? zcodeReader(entity, property) : swiftReader(entity, property, helper),
    );
  });
  return [...Object.entries(HELPERS).flatMap(([name, lines]) => (called.has(name) ? lines : [])), ...statements];
}
