// The expressions that read a property's value from one key.
import type { Path } from '../keys.js';
import { block, type Lines } from '../lines.js';
import type { Coded, Converter } from './coded-as.js';
import type { CodableFacts } from './facts.js';

/** Expressions that give a property's value from one key. Neither has its `try`. */
export interface Reader {
  readonly required: (path: Path) => string;
  readonly optional: (path: Path) => string;
  /** An empty string is missing, so `required` cannot be used. */
  readonly refusesEmpty: boolean;
}

export const keyOf = (path: Path) => `forKey: .${path.at(-1) ?? ''}`;

export const parentOf = (path: Path, step = 'nestedContainer', chain = '') =>
  `container${path
    .slice(0, -1)
    .map((key) => `.${step}(keyedBy: CodingKeys.self, forKey: .${key})${chain}`)
    .join('')}`;

/** Gives the name of one of `HELPERS`, and sees that it is declared. */
export type Helper = (name: string) => string;

export const optionalParentOf = (path: Path, helper: Helper) =>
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
export const HELPERS: Readonly<Record<string, Lines>> = {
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

/** The type that is decoded, and how the property's value is got from that. */
function stored({ unit, type, converter }: Coded, helper: Helper): Converter {
  if (!unit) return converter ?? { type: type.swift, unwrap: (decoded) => decoded };
  const toDate = () => helper(unit === 'sec' ? 'fromSeconds' : 'fromMilliseconds');
  return {
    type: 'Double',
    unwrap: (count, isOptional) => (isOptional ? `${count}.map(${toDate()})` : `${toDate()}(${count})`),
  };
}

function swiftReader({ emptyIsNil }: CodableFacts, property: Coded, helper: Helper): Reader {
  const { type, unwrap } = stored(property, helper);
  const refusesEmpty = property.base === 'String' && emptyIsNil;
  const skipsEmpty = property.base !== 'String' && emptyIsNil;
  return {
    refusesEmpty,
    required: (path) => unwrap(`${parentOf(path)}.decode(${type}.self, ${keyOf(path)})`, false),
    optional(path) {
      const parent = optionalParentOf(path, helper);
      const holder = skipsEmpty ? `${helper('unlessEmpty')}(${parent}, .${path.at(-1) ?? ''})` : parent;
      const value = unwrap(
        `${holder}${holder === 'container' ? '' : '?'}.decodeIfPresent(${type}.self, ${keyOf(path)})`,
        true,
      );
      return refusesEmpty ? `${helper('nonEmpty')}(${value})` : value;
    },
  };
}

function singleValueReader(property: Coded, helper: Helper): Reader {
  const { type, unwrap } = stored(property, helper);
  return {
    refusesEmpty: false,
    required: () => unwrap(`container.decode(${type}.self)`, false),
    optional: () => unwrap(`container.decode(${type}?.self)`, true),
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

export function readerOf(facts: CodableFacts, property: Coded, helper: Helper): Reader {
  if (facts.form === 'transparent') return singleValueReader(property, helper);
  return facts.isZcodeStyle ? zcodeReader(facts, property) : swiftReader(facts, property, helper);
}
