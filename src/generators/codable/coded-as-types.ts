// The Swift of the small types that stand for a value while it is coded.
import { GENERATED } from '../../model/markers.js';
import { block, indented, type Lines } from '../lines.js';
import { literal } from '../swift.js';
import { FRACTIONAL } from './value-shapes.js';

/** A type that holds one `value`, with the statements that read it, write it, or both. */
export interface StandIn {
  readonly valueType: string;
  readonly statics?: Lines;
  readonly decode: Lines | undefined;
  readonly encode?: Lines | undefined;
}

export function standIn(name: string, { valueType, statics = [], decode, encode }: StandIn): Lines {
  const protocol = decode && encode ? 'Codable' : decode ? 'Decodable' : 'Encodable';
  const [opening = '', ...rest] = block(`struct ${name}: ${protocol}`, [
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

export const lenientType = (type: string, hasDecimal: boolean): StandIn => ({
  valueType: type,
  decode: [SINGLE_VALUE, ...firstThatHolds(otherForms(type, hasDecimal), `value = try container.decode(${type}.self)`)],
});

export const LOSSY: StandIn = {
  valueType: 'Value?',
  decode: ['value = try? decoder.singleValueContainer().decode(Value.self)'],
};

/** `elements` gives each key, as it is stored, with its `Lossy` value. `key` is the real key, or nil. */
export const lossyDictionary = (stored: string, lossy: string, key: string): StandIn => ({
  valueType: '[Key: Value]',
  decode: [
    'var elements: [Key: Value] = [:]',
    ...block(`for (stored, element) in try [${stored}: ${lossy}<Value>](from: decoder)`, [
      ...block(`if let key = ${key}, let value = element.value`, ['elements[key] = value']),
    ]),
    'value = elements',
  ],
});

export const lossyPairs = (lossy: string): StandIn => ({
  valueType: '[Key: Value]',
  decode: [
    'var container = try decoder.unkeyedContainer()',
    'var elements: [Key: Value] = [:]',
    ...block('while !container.isAtEnd', [
      `let key = try container.decode(${lossy}<Key>.self).value`,
      `let value = container.isAtEnd ? nil : try container.decode(${lossy}<Value>.self).value`,
      ...block('if let key = key, let value = value', ['elements[key] = value']),
    ]),
    'value = elements',
  ],
});

const ISO_8601 = { formatter: "yyyy-MM-dd'T'HH:mm:ssXXXXX", fractionFormatter: "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX" };

/** A generic type can have no static stored property, so there each thread keeps its own formatters. */
export function dateType(format: string | undefined, isGeneric: boolean, decodes: boolean): StandIn {
  const all = Object.entries(format === undefined ? ISO_8601 : { formatter: format });
  const formats = decodes ? all : all.slice(0, 1);
  const parsed = formats.map(([name]) => `Self.${name}.date(from: text)`).join(' ?? ');
  const expected = literal(
    format === undefined ? 'Expected an ISO 8601 date' : `Expected a date of the format ${format}`,
  );
  return {
    valueType: 'Date',
    statics: formats.map(([name, text]) =>
      isGeneric
        ? `static var ${name}: DateFormatter { dateFormatter(${literal(text)}) }`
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

export function dateFormatterFunction(isGeneric: boolean): Lines {
  const cached = 'Thread.current.threadDictionary["CodedAs " + format]';
  return block('static func dateFormatter(_ format: String) -> DateFormatter', [
    ...(isGeneric ? block(`if let formatter = ${cached} as? DateFormatter`, ['return formatter']) : []),
    'let formatter = DateFormatter()',
    'formatter.locale = Locale(identifier: "en_US_POSIX")',
    'formatter.timeZone = TimeZone(secondsFromGMT: 0)',
    'formatter.dateFormat = format',
    ...(isGeneric ? [`${cached} = formatter`] : []),
    'return formatter',
  ]);
}
