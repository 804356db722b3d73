// The statements of `init(from:)` for a class or struct.
import { fallbackOf, inAssignmentOrder, type Keys, type Path } from '../keys.js';
import { block, type Body, forEach, indented, type Lines } from '../lines.js';
import { literal, operand, reference } from '../swift.js';
import type { CodableFacts, CodedFacts } from './facts.js';

export interface Coded extends CodedFacts {
  /** Its keys as names of cases. */
  readonly cases: Keys;
}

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

function swiftReader({ emptyIsNil }: CodableFacts, property: Coded, helper: Helper): Reader {
  const { unit, base } = property;
  const type = `${unit ? 'Double' : property.type.swift}.self`;
  const refusesEmpty = base === 'String' && emptyIsNil;
  const toDate = unit === 'sec' ? 'fromSeconds' : 'fromMilliseconds';
  const skipsEmpty = base !== 'String' && emptyIsNil;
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

function zcodeReader({ emptyIsNil }: CodableFacts, { type, base = '' }: Coded): Reader {
  const call = (suffix: string, path: Path) =>
    LENIENT.test(base)
      ? `decode${base}${suffix}(${keyOf(path)})`
      : `decode${suffix}(${type.swift}.self, ${keyOf(path)})`;
  return {
    refusesEmpty: false,
    required: (path) => `${parentOf(path)}.${call('', path)}`,
    optional(path) {
      const value = `${parentOf(path, 'nestedContainerIfPresent', '?')}.${call('IfPresent', path)}`;
      return base === 'String' && emptyIsNil ? `nilEmpty(${value})` : value;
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

function decodeOne(property: Coded, reader: Reader): Lines {
  const { isOptional: optional, cases: paths } = property;
  const target = reference(property);
  const fallback = fallbackOf(property);
  if (property.keepsInitialValue) return firstOf(paths.map(reader.optional), target, undefined);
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
function decodeWrapper({ name, keepsInitialValue, cases: [path] }: Coded, wrapper: string, helper: Helper): Lines {
  const decode = (parent: string) => `_${name} = try ${parent}.decode(${wrapper}.self, ${keyOf(path)})`;
  if (!keepsInitialValue) return [decode(parentOf(path))];
  const parent = path.length > 1 ? 'v' : 'container';
  const conditions = [
    ...(path.length > 1 ? [`let v = try ${optionalParentOf(path, helper)}`] : []),
    `${parent}.contains(.${path.at(-1) ?? ''})`,
    `try !${parent}.decodeNil(${keyOf(path)})`,
  ];
  return block(`if ${conditions.join(', ')}`, [decode(parent)]);
}

export function decodeAll(facts: CodableFacts, all: readonly Coded[]): Body {
  const called = new Set<string>();
  const helper = (name: string) => (called.add(name), name);
  const statements = forEach(inAssignmentOrder(all), (property) => {
    if (property.wrapper) return decodeWrapper(property, property.wrapper, helper);
    return decodeOne(
      property,
      facts.isZcodeStyle ? zcodeReader(facts, property) : swiftReader(facts, property, helper),
    );
  });
  return [...Object.entries(HELPERS).flatMap(([name, lines]) => (called.has(name) ? lines : [])), ...statements];
}
