// The Swift of the small types that stand for a value while it is coded.
import { GENERATED } from '../../model/markers.js';
import { block, indented, type Lines } from '../lines.js';
import { literal } from '../swift.js';
import { FRACTIONAL } from './value-shapes.js';

/** A type that holds one `value`, with the statements that read it, write it, or both. */
export interface StandIn {
  readonly generics?: string;
  readonly valueType: string;
  readonly statics?: Lines;
  readonly decode: Lines | undefined;
  readonly encode?: Lines | undefined;
}

export function standIn(name: string, { generics = '', valueType, statics = [], decode, encode }: StandIn): Lines {
  const protocol = decode && encode ? 'Codable' : decode ? 'Decodable' : 'Encodable';
  const [opening = '', ...rest] = block(`struct ${name}${generics}: ${protocol}`, [
    ...statics,
    `let value: ${valueType}`,
    ...(decode ? ['', ...block('init(from decoder: Decoder) throws', decode)] : []),
    ...(decode && encode ? ['', ...block(`init(value: ${valueType})`, ['self.value = value'])] : []),
    ...(encode ? ['', ...block('func encode(to encoder: Encoder) throws', encode)] : []),
  ]);
  return [`${opening} ${GENERATED}`, ...rest];
}

export const SINGLE_VALUE = 'let container = try decoder.singleValueContainer()';

/** One `if … else if … else` of conditions, each with its statement. */
export const firstThatHolds = (
  branches: readonly (readonly [string, string])[],
  otherwise: string | undefined,
): Lines => [
  ...branches.flatMap(([condition, statement], index) => [
    `${index > 0 ? '} else ' : ''}if ${condition} {`,
    ...indented([statement]),
  ]),
  ...(otherwise === undefined ? [] : ['} else {', ...indented([otherwise])]),
  '}',
];

const reads = (name: string, type: string) => `let ${name} = try? container.decode(${type}.self)`;

function otherForms(type: string, hasDecimal: boolean): (readonly [string, string])[] {
  const text = reads('text', 'String');
  if (type === 'Bool')
    return [
      [`${reads('number', 'Int')}, number == 0 || number == 1`, 'value = number == 1'],
      [`${text}, let flag = Bool(text)`, 'value = flag'],
    ];
  // Beyond these bounds a whole number would lose digits.
  if (type === 'String')
    return [
      [text, 'value = text'],
      [reads('number', 'Int64'), 'value = String(number)'],
      [reads('number', 'UInt64'), 'value = String(number)'],
      [`${reads('number', 'Double')}, number.magnitude < 0x1p63`, 'value = String(number)'],
      ...(hasDecimal
        ? [[`${reads('number', 'Decimal')}, number.magnitude < 1e38`, 'value = number.description'] as const]
        : []),
    ];
  if (!FRACTIONAL.test(type)) return [[`${text}, let number = ${type}(text)`, 'value = number']];
  // `Double` also takes "nan" and hexadecimal numbers, and `Decimal` any text that starts with a number.
  const decimal = `${text}, text.allSatisfy("+-.0123456789Ee".contains)`;
  if (type === 'Decimal')
    return [[`${decimal}, Double(text) != nil, let number = Decimal(string: text, locale: nil)`, 'value = number']];
  const [parsed, value] = type === 'CGFloat' ? ['Double', 'CGFloat(number)'] : [type, 'number'];
  return [[`${decimal}, let number = ${parsed}(text), number.isFinite`, `value = ${value}`]];
}

export function lenientType(type: string, hasDecimal: boolean): StandIn {
  // Text is tried first, since a decoder that holds only text would take "007" for the number 7.
  const otherwise =
    type === 'String'
      ? 'throw DecodingError.typeMismatch(String.self, .init(codingPath: decoder.codingPath, debugDescription: "Expected text or a number"))'
      : `value = try container.decode(${type}.self)`;
  return { valueType: type, decode: [SINGLE_VALUE, ...firstThatHolds(otherForms(type, hasDecimal), otherwise)] };
}

// A generic parameter may not have the name of one of the type around it, which is often `Key`, `Value` or `Element`.
export const LOSSY: StandIn = {
  generics: '<LossyValue: Decodable>',
  valueType: 'LossyValue?',
  decode: ['value = try? decoder.singleValueContainer().decode(LossyValue.self)'],
};

/** `lossy` is the name that `LOSSY` was declared with. */
export const lossySet = (lossy: string): StandIn => ({
  generics: '<LossyValue: Hashable & Decodable>',
  valueType: 'Set<LossyValue>',
  decode: [`value = try Set([${lossy}<LossyValue>](from: decoder).compactMap(\\.value))`],
});

const dictionaryOf = (keyConstraint: string, statements: Lines): StandIn => ({
  generics: `<LossyKey: ${keyConstraint}, LossyValue: Decodable>`,
  valueType: '[LossyKey: LossyValue]',
  decode: ['var elements: [LossyKey: LossyValue] = [:]', ...statements, 'value = elements'],
});

/** A dictionary that is stored as an object. `key` makes the real key, or nil, of the text `stored`. */
export const lossyObject = (lossy: string, keyConstraint: string, key: string) =>
  dictionaryOf(
    keyConstraint,
    block(
      `for (stored, element) in try [String: ${lossy}<LossyValue>](from: decoder)`,
      block(`if let key = ${key}, let value = element.value`, ['elements[key] = value']),
    ),
  );

/** A dictionary that is stored as a list of keys and values in turn. */
export const lossyPairs = (lossy: string) =>
  dictionaryOf('Hashable & Decodable', [
    'var container = try decoder.unkeyedContainer()',
    ...block('while !container.isAtEnd', [
      `let key = try container.decode(${lossy}<LossyKey>.self).value`,
      `let value = container.isAtEnd ? nil : try container.decode(${lossy}<LossyValue>.self).value`,
      ...block('if let key = key, let value = value', ['elements[key] = value']),
    ]),
  ]);

export const FORMATTER_TYPES = ['DateFormatter', 'Locale', 'TimeZone', 'Thread'];

/** Where a type's date formatters stand. */
export interface FormatterScope {
  readonly isGeneric: boolean;
  readonly shadowedTypes: readonly string[];
}

const foundations = ({ shadowedTypes }: FormatterScope, name: string) =>
  shadowedTypes.includes(name) ? `Foundation.${name}` : name;

const ISO_8601 = { formatter: "yyyy-MM-dd'T'HH:mm:ssXXXXX", fractionFormatter: "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX" };

/** A generic type can have no static stored property, so there each thread keeps its own formatters. */
export function dateType(format: string | undefined, scope: FormatterScope, decodes: boolean): StandIn {
  const all = Object.entries(format === undefined ? ISO_8601 : { formatter: format });
  const formats = decodes ? all : all.slice(0, 1);
  const parsed = formats.map(([name]) => `Self.${name}.date(from: text)`).join(' ?? ');
  const expected = literal(
    format === undefined ? 'Expected an ISO 8601 date' : `Expected a date of the format ${format}`,
  );
  return {
    valueType: 'Date',
    statics: formats.map(([name, text]) =>
      scope.isGeneric
        ? `static var ${name}: ${foundations(scope, 'DateFormatter')} { dateFormatter(${literal(text)}) }`
        : `static let ${name} = dateFormatter(${literal(text)})`,
    ),
    decode: [
      SINGLE_VALUE,
      'let text = try container.decode(String.self)',
      ...block(`guard !text.isEmpty, let date = ${parsed} else`, [
        `throw DecodingError.dataCorruptedError(in: container, debugDescription: ${expected})`,
      ]),
      'value = date',
    ],
    encode: [
      'var container = encoder.singleValueContainer()',
      'try container.encode(Self.formatter.string(from: value))',
    ],
  };
}

export function dateFormatterFunction(scope: FormatterScope): Lines {
  const formatter = foundations(scope, 'DateFormatter');
  const cached = `${foundations(scope, 'Thread')}.current.threadDictionary["CodedAs " + format]`;
  return block(`static func dateFormatter(_ format: String) -> ${formatter}`, [
    ...(scope.isGeneric ? block(`if let formatter = ${cached} as? ${formatter}`, ['return formatter']) : []),
    `let formatter = ${formatter}()`,
    `formatter.locale = ${foundations(scope, 'Locale')}(identifier: "en_US_POSIX")`,
    `formatter.timeZone = ${foundations(scope, 'TimeZone')}(secondsFromGMT: 0)`,
    'formatter.dateFormat = format',
    ...(scope.isGeneric ? [`${cached} = formatter`] : []),
    'return formatter',
  ]);
}
