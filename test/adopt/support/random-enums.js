// Hand-written Codable enums in many styles. About half have a quirk that no directive may share.
import fc from 'fast-check';
import { block, decoder, encoder, keys } from './adopt.js';
import { often } from './random-coders.js';
import { inputsFor } from './twins.js';

const TYPES = ['Int', 'String', 'Double', 'Bool', '[Int]', 'Inner', 'Nullable'];
const VALUES = ['1', '1.5', '"a"', '"one"', '"Two"', 'true', '[1]', '["a"]', '{"n":1}', '{}', 'null'];
const NAMES = ['one', 'two', 'three'];
const REFUSE = 'throw DecodingError.dataCorrupted(.init(codingPath: [], debugDescription: "no"))';

const switching = (subject, branches) => [`switch ${subject} {`, ...branches, '}'].join('\n');
const single = (signature, opening, lines) => block(`${signature} throws`, `${opening}.singleValueContainer()`, lines);
const singleDecoder = (...lines) => single('init(from decoder: Decoder)', 'let c = try decoder', lines.flat());
const singleEncoder = (...lines) => single('func encode(to encoder: Encoder)', 'var c = encoder', lines.flat());

/** Each tries one case, and goes on with `rest` where it is not that. */
const ATTEMPTS = [
  ({ name, type }, rest) => `if let v = try? c.decode(${type}.self) { self = .${name}(v); return }\n${rest}`,
  ({ name, type }, rest) => `if let v = try? ${type}(from: decoder) { self = .${name}(v) } else { _ = c\n${rest}\n}`,
  ({ name, type }, rest) => `do { self = try .${name}(c.decode(${type}.self)) } catch {\n${rest}\n}`,
  ({ name, type }, rest) =>
    `do { self = .${name}(try c.decode(${type}.self)) } catch DecodingError.typeMismatch {\n${rest}\n}`,
];

const untagged = fc
  .record({
    types: fc.shuffledSubarray(TYPES, { minLength: 2, maxLength: 3 }),
    attempt: fc.constantFrom(...ATTEMPTS),
    isReversed: often(false, true),
    nullIs: fc.constantFrom('no case', 'first', 'last', 'the rest'),
    declaresNullFirst: fc.boolean(),
  })
  .map(({ types, attempt, isReversed, nullIs, declaresNullFirst }) => {
    const cases = types.map((type, index) => ({ name: NAMES[index], type }));
    const ifNull = 'if c.decodeNil() { self = .blank; return }';
    const ending = { last: `${ifNull}\n${REFUSE}`, 'the rest': 'self = .blank' }[nullIs] ?? REFUSE;
    const attempts = (isReversed ? cases.toReversed() : cases).reduceRight((rest, each) => attempt(each, rest), ending);
    const declared = cases.map(({ name, type }) => `case ${name}(${type})`);
    const blank = nullIs === 'no case' ? [] : ['case blank'];
    const writes = cases.map(({ name }) => `case .${name}(let v): try c.encode(v)`);
    const members = [
      ...(declaresNullFirst ? [...blank, ...declared] : [...declared, ...blank]),
      singleDecoder(nullIs === 'first' && ifNull, attempts),
      singleEncoder(switching('self', [...writes, ...blank.map(() => 'case .blank: try c.encodeNil()')])),
    ];
    return { conforms: 'Codable', members, inputs: VALUES };
  });

/** Where a case's value stands: its declaration, and how it is read and written. */
const LAYOUTS = {
  beside: () => ({ held: '(Inner)', read: '(try .init(from: decoder))', write: 'try v.encode(to: encoder)' }),
  content: (type) => ({
    held: `(${type})`,
    read: `(try c.decode(${type}.self, forKey: .data))`,
    write: 'try c.encode(v, forKey: .data)',
  }),
  labelled: (type) => ({
    held: `(data: ${type}?)`,
    read: `(data: try c.decodeIfPresent(${type}.self, forKey: .data))`,
    write: 'try c.encodeIfPresent(v, forKey: .data)',
  }),
};

const TAG = 'try c.decode(String.self, forKey: .kind)';

const DISPATCHES = [
  (cases, otherwise) =>
    switching(TAG, [...cases.map(({ tag, made }) => `case "${tag}": self = ${made}`), `default: ${otherwise}`]),
  (cases, otherwise) =>
    `let tag = ${TAG}\n${cases.map(({ tag, made }) => `if tag == "${tag}" { self = ${made} } else `).join('')}{ ${otherwise} }`,
  (cases) =>
    switching(
      'try c.decode(Kind.self, forKey: .kind)',
      cases.map(({ name, made }) => `case .${name}: self = ${made}`),
    ),
  (cases, otherwise) =>
    switching(`Kind(rawValue: ${TAG})`, [
      ...cases.map(({ name, made }) => `case .${name}?: self = ${made}`),
      `case nil: ${otherwise}`,
    ]),
  (cases, otherwise) =>
    switching(TAG, [
      ...cases.map(({ name, made }) => `case Kind.${name}.rawValue: self = ${made}`),
      `default: ${otherwise}`,
    ]),
];

const eachCase = (cases, lines) =>
  switching(
    'self',
    cases.map((each) => `case .${each.name}${each.write ? '(let v)' : ''}: ${lines(each).join('; ') || 'break'}`),
  );
const writeValues = (cases) => eachCase(cases, ({ write }) => (write ? [write] : []));
const writeTag = (tag) => `try c.encode(${tag}, forKey: .kind)`;

const TAG_WRITERS = [
  (cases) => [encoder(eachCase(cases, ({ tag, write }) => [writeTag(`"${tag}"`), write].filter(Boolean)))],
  (cases) => [encoder(eachCase(cases, ({ name, write }) => [write, writeTag(`Kind.${name}`)].filter(Boolean)))],
  (cases) => [
    block(
      'var tag: String',
      switching(
        'self',
        cases.map(({ name, tag }) => `case .${name}: return "${tag}"`),
      ),
    ),
    encoder(writeTag('tag'), writeValues(cases)),
  ],
  (cases) => [
    encoder(
      'let kind: Kind',
      switching(
        'self',
        cases.map(({ name }) => `case .${name}: kind = .${name}`),
      ),
      writeTag('kind'),
      writeValues(cases),
    ),
  ],
];

/** Each replaces the first match in a type's members, and so changes what it does. */
const QUIRKS = [
  [TAG, 'try c.decodeIfPresent(String.self, forKey: .kind) ?? "one"'],
  [TAG, '(try? c.decode(String.self, forKey: .kind)) ?? ""'],
  ['case "one":', 'case "one", "a":'],
  ['c.encode("Two"', 'c.encode("two"'],
  ['kind = .two', 'kind = .one'],
  ['return "Two"', 'return "one"'],
  ['try c.decodeIfPresent', 'try? c.decodeIfPresent'],
  ['c.encodeIfPresent', 'c.encode'],
  ['default: self = .three', 'default: self = .three; _ = try c.decode(Int.self, forKey: .data)'],
  ['?? .three', '?? .one'],
  ['try c.decode(RawValue.self)', '(try? c.decode(RawValue.self)) ?? Self.one.rawValue'],
];

const tagged = fc
  .record({
    types: fc.shuffledSubarray(TYPES, { minLength: 2, maxLength: 2 }),
    layout: fc.constantFrom(...Object.values(LAYOUTS)),
    dispatch: fc.constantFrom(...DISPATCHES),
    writer: fc.constantFrom(...TAG_WRITERS),
    otherwise: fc.constantFrom(REFUSE, 'self = .three'),
  })
  .map(({ types, layout, dispatch, writer, otherwise }) => {
    const cases = ['one', 'Two', 'three'].map((tag, index) => {
      const { held = '', read = '', write } = index < types.length ? layout(types[index]) : {};
      return { name: NAMES[index], tag, held, write, made: `.${NAMES[index]}${read}` };
    });
    const members = [
      ...cases.map(({ name, held }) => `case ${name}${held}`),
      keys('kind, data'),
      block('enum Kind: String, Codable', 'case one, two = "Two", three'),
      decoder(dispatch(cases, otherwise)),
      ...writer(cases),
    ];
    const inputs = ['"one"', '"Two"', '"three"', '"a"'].flatMap((tag) =>
      inputsFor([
        { path: ['kind'], values: [tag] },
        { path: ['data'], values: VALUES },
        { path: ['n'], values: ['1'] },
      ]),
    );
    return { conforms: 'Codable', members, inputs: [...new Set(inputs)] };
  });

const RAW_READINGS = [
  'self = Self(rawValue: try c.decode(RawValue.self)) ?? .three',
  'let raw = try c.decode(RawValue.self)\nif let known = Self(rawValue: raw) { self = known } else { self = .three }',
  `guard let known = Self(rawValue: try c.decode(RawValue.self)) else { ${REFUSE} }\nself = known`,
  'self = try c.decodeNil() ? .three : Self(rawValue: c.decode(RawValue.self)) ?? .three',
];

const raw = fc
  .record({ isText: fc.boolean(), reading: fc.constantFrom(...RAW_READINGS), writesByHand: fc.boolean() })
  .map(({ isText, reading, writesByHand }) => ({
    conforms: `${isText ? 'String' : 'Int'}, Codable`,
    members: [
      isText ? 'case one, two = "Two", three' : 'case one = 1, two, three = -1',
      singleDecoder(reading),
      writesByHand && singleEncoder('try c.encode(rawValue)'),
    ],
    inputs: [...VALUES, '2', '9'],
  }));

const model = fc.tuple(
  fc.oneof({ arbitrary: tagged, weight: 3 }, { arbitrary: untagged, weight: 3 }, { arbitrary: raw, weight: 1 }),
  fc.option(fc.nat(), { freq: 2 }),
);

function render([{ conforms, members, inputs }, quirk], number) {
  const name = `Enum${number}_`;
  const plain = block(`enum ${name}: ${conforms}`, members);
  const possible = quirk === null ? [] : QUIRKS.filter(([from]) => plain.includes(from));
  return { name, inputs, source: possible.length > 0 ? plain.replace(...possible[quirk % possible.length]) : plain };
}

export const randomEnums = (count, seed) => fc.sample(model, { numRuns: count, seed, unbiased: true }).map(render);
