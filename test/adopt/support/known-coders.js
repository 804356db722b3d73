// Hand-written coders, one for each thing that `adopt` understands, and near misses of them.
import { block, decoder, encoder, keys, reads, writes } from './adopt.js';
import { inputsFor } from './twins.js';

const numbers = (...names) => inputsFor(names.map((name) => ({ path: name.split('/'), values: ['1', '0', '-4'] })));
const SCALARS = ['null', '1', '2', '9', '1.5', 'true', '"a"', '"bee"', '"b"', '""', '[1]', '[]', '{"n":1}', '{}'];
const tagged = (tags, ...fields) =>
  inputsFor([
    { path: ['kind'], values: tags.map((tag) => `"${tag}"`) },
    ...fields.map(([path, ...values]) => ({ path: path.split('/'), values })),
  ]);

const single = (...lines) =>
  block('init(from decoder: Decoder) throws', 'let c = try decoder.singleValueContainer()', ...lines);
const singleEncoder = (...lines) =>
  block('func encode(to encoder: Encoder) throws', 'var c = encoder.singleValueContainer()', ...lines);
const switching = (subject, ...cases) => [`switch ${subject} {`, ...cases, '}'].join('\n');
const UNKNOWN = 'throw DecodingError.dataCorrupted(.init(codingPath: [], debugDescription: "unknown"))';
const required = (member) => `required ${member}`;

export const SHARED = `
extension KeyedDecodingContainer {
    func decodeDoubled(forKey key: Key) throws -> Int { try decode(Int.self, forKey: key) * 2 }
}
struct Labelled: Codable { var kind: String }
enum Failure: Error { case unknown }
`;

const model = (name, inputs, ...sources) => ({ name, inputs, source: sources.join('\n') });
const struct = (name, inputs, ...members) => model(name, inputs, block(`struct ${name}: Codable`, ...members));
const anEnum = (header, inputs, ...members) =>
  model(header.replace(/:.*/, ''), inputs, block(`enum ${header}`, ...members));

const untagged = (name, cases, ...attempts) =>
  anEnum(
    `${name}: Codable`,
    SCALARS,
    cases,
    single(...attempts),
    singleEncoder(
      switching(
        'self',
        'case .none_: try c.encodeNil()',
        'case .whole(let n): try c.encode(n)',
        'case let .real(x): try c.encode(x)',
      ),
    ),
  );
const NUMBER_CASES = 'case none_, whole(Int), real(Double)';
const attempt = (name, type) => `if let value = try? c.decode(${type}.self) { self = .${name}(value); return }`;
const NULL_FIRST = 'if c.decodeNil() { self = .none_; return }';

const besideTag = (name, held, otherwise) =>
  anEnum(
    `${name}: Codable`,
    tagged(['full', 'empty', 'Full'], ['n', '1']),
    `case filled(${held})\ncase empty`,
    keys('kind'),
    decoder(
      switching(
        'try c.decode(String.self, forKey: .kind)',
        `case "full": self = .filled(try ${held}(from: decoder))`,
        'case "empty": self = .empty',
        `default: ${otherwise}`,
      ),
    ),
    encoder(
      switching(
        'self',
        'case .filled(let value):\n    try c.encode("full", forKey: .kind)\n    try value.encode(to: encoder)',
        'case .empty:\n    try c.encode("empty", forKey: .kind)',
      ),
    ),
  );

const family = (name, ownKey, encoding) =>
  model(
    name,
    numbers('a', 'b'),
    block(
      `class Base${name}: Codable`,
      'let a: Int',
      `private ${keys('a')}`,
      required(decoder(reads('a'))),
      encoder(writes('a')),
    ),
    block(
      `final class ${name}: Base${name}`,
      'let b: Int',
      `private ${keys(`b = "${ownKey}"`)}`,
      required(decoder(reads('b'), 'try super.init(from: decoder)')),
      `override ${encoder(...encoding)}`,
    ),
  );

const SHAPES = tagged(['inner', 'Empty', 'x'], ['n', '1']);
const KIND = block('enum Kind: String, Codable', 'case filled = "inner", empty = "Empty"');
const shape = (name, ...members) => anEnum(name, SHAPES, 'case filled(Inner)\ncase empty', keys('kind'), ...members);
const onMismatch = (first, second) =>
  `do { self = .${first[0]}(try c.decode(${first[1]}.self)) } catch DecodingError.typeMismatch { self = .${second[0]}(try c.decode(${second[1]}.self)) }`;

export const TAKEN = [
  struct(
    'NestedFirst_',
    SCALARS,
    'struct Part: Codable { var n: Int }\nlet part: Part',
    single('part = try c.decode(Part.self)'),
    singleEncoder('try c.encode(part)'),
  ),
  shape(
    'Getter_: Codable',
    KIND,
    block('var kind: Kind', switching('self', 'case .filled: .filled', 'case .empty: .empty')),
    decoder(
      `self = ${switching('try c.decode(Kind.self, forKey: .kind)', 'case .filled: try .filled(.init(from: decoder))', 'case .empty: .empty')}`,
    ),
    encoder(
      'try c.encode(kind.rawValue, forKey: .kind)',
      'if case .filled(let value) = self { try value.encode(to: encoder) }',
    ),
  ),
  shape(
    'MaybeKind_: Decodable',
    KIND,
    decoder(
      'let raw = try c.decode(String.self, forKey: .kind)',
      switching(
        'Kind(rawValue: raw)',
        'case .filled?: self = .filled(try decoder.singleValueContainer().decode(Inner.self))',
        'case .some(.empty): self = .empty',
        'case .none:\n    let context = DecodingError.Context(codingPath: [], debugDescription: "\\(raw)")\n    throw Swift.DecodingError.dataCorrupted(context)',
      ),
    ),
  ),
  anEnum(
    'Mismatch_: Decodable',
    SCALARS,
    'case whole(Int)\ncase text(String)',
    single(onMismatch(['whole', 'Int'], ['text', 'String'])),
  ),
  anEnum(
    'OneOrMany_: Codable',
    [...SCALARS, '[{"n":1}]'],
    'case one(Inner), many([Inner])',
    block(
      'init(from decoder: Decoder) throws',
      'if let one = try? Inner(from: decoder) { self = .one(one) } else { self = .many(try [Inner](from: decoder)) }',
    ),
    block(
      'func encode(to encoder: Encoder) throws',
      switching(
        'self',
        'case .one(let one): try one.encode(to: encoder)',
        'case .many(let all): try all.encode(to: encoder)',
      ),
    ),
  ),
  untagged('Reordered_', NUMBER_CASES, NULL_FIRST, attempt('real', 'Double'), attempt('whole', 'Int'), UNKNOWN),
  anEnum(
    'RawWriter_: String, Codable',
    SCALARS,
    'case a, b = "bee", unknown',
    block('init(from decoder: Decoder) throws', 'self = .init(rawValue: try String(from: decoder)) ?? .unknown'),
    block('func encode(to encoder: Encoder) throws', 'try rawValue.encode(to: encoder)'),
  ),
  struct(
    'LastLines_',
    numbers('a', 'b'),
    'let a: Int\nlet b: Int\nlet sum: Int',
    keys('a, b'),
    decoder(reads('a'), reads('b'), 'sum = a + b'),
    encoder(writes('a'), writes('b')),
  ),
  struct(
    'LastRead_',
    numbers('a', 'b_key'),
    'let a: Int\nlet b: Int',
    keys('a, b = "b_key"'),
    decoder(reads('a'), 'b = abs(try c.decode(Int.self, forKey: .b))'),
  ),
  struct(
    'OwnMethod_',
    numbers('a', 'b', 'd'),
    'let a, b, d: Int',
    decoder(reads('a'), 'b = try c.decodeDoubled(forKey: .b)', 'd = try c.decodeIfPresent(Int.self, forKey: .d) ?? 2'),
  ),
  struct(
    'NeverWritten_',
    numbers('a', 'b'),
    'let a: Int; let b: Int',
    keys('a, b'),
    decoder(reads('a'), reads('b')),
    encoder(writes('a')),
  ),
  struct(
    'Versioned_',
    numbers('a'),
    'let a: Int\nlet format = 2',
    keys('a, format, version'),
    decoder(reads('a')),
    encoder('try c.encode("v1", forKey: .version)', writes('a'), writes('format')),
  ),
  struct(
    'Required_',
    numbers('a', 'b'),
    'var a = 5\nvar b = 6',
    keys('a, b'),
    decoder(reads('a'), 'b = try c.decodeIfPresent(Int.self, forKey: .b) ?? b'),
  ),
  struct('OnlyWriter_', numbers('a', 'b'), 'var a: Int\nvar b: Int?', keys('a, b'), encoder(writes('a'), writes('b'))),
  struct(
    'Delegating_',
    numbers('a', 'b'),
    'let a: Int\nlet b: Int',
    'init(x: Int, y: Int) { b = y; a = x }',
    keys('a, b'),
    decoder(`let ${reads('a')}`, 'self.init(x: a, y: try c.decodeIfPresent(Int.self, forKey: .b) ?? 3)'),
  ),
  struct(
    'Nested_',
    numbers('geo/lat', 'geo/alt'),
    'let lat: Int\nlet alt: Int?',
    keys('geo'),
    block('enum GeoKeys: String, CodingKey', 'case lat, alt'),
    decoder(
      'let geo = try c.nestedContainer(keyedBy: GeoKeys.self, forKey: .geo)',
      'lat = try geo.decode(Int.self, forKey: .lat)',
      'alt = try geo.decodeIfPresent(Int.self, forKey: .alt)',
    ),
    encoder(
      'var geo = c.nestedContainer(keyedBy: GeoKeys.self, forKey: .geo)',
      'try geo.encode(lat, forKey: .lat)',
      'try geo.encodeIfPresent(alt, forKey: .alt)',
    ),
  ),
  struct(
    'Flat_',
    numbers('a', 'n'),
    'let a: Int\nlet inner: Inner',
    keys('a'),
    decoder(reads('a'), 'inner = try Inner(from: decoder)'),
    encoder('try inner.encode(to: encoder)', writes('a')),
  ),
  struct(
    'Wrapper_',
    SCALARS,
    'let value: [Int]',
    single('value = try c.decode([Int].self)'),
    singleEncoder('try c.encode(value)'),
  ),
  family('Heir_', 'b', ['try super.encode(to: encoder)', writes('b')]),
  anEnum(
    'Raw_: String, Codable',
    SCALARS,
    'case a, b = "bee", unknown',
    single('self = Raw_(rawValue: try c.decode(String.self)) ?? .unknown'),
  ),
  anEnum(
    'RawInt_: Int, Codable',
    SCALARS,
    'case unknown = -1, a = 1, b',
    single(
      'let raw = try c.decode(RawValue.self)',
      switching('raw', 'case 1: self = .a', 'case 2: self = .b', 'default: self = .unknown'),
    ),
  ),
  untagged('Untagged_', NUMBER_CASES, NULL_FIRST, attempt('whole', 'Int'), attempt('real', 'Double'), UNKNOWN),
  untagged(
    'Catching_',
    NUMBER_CASES,
    'guard !c.decodeNil() else { self = .none_; return }',
    'do { self = .whole(try c.decode(Int.self)) } catch { self = try .real(c.decode(Double.self)) }',
  ),
  besideTag('Beside_', 'Inner', UNKNOWN),
  besideTag('Other_', 'Inner', 'self = .empty'),
  anEnum(
    'Content_: Codable',
    tagged(['n', 'text', 'x'], ['data', '1', '"a"']),
    'case number(Int)\ncase text(String)',
    keys('kind, data'),
    block('private enum Kind: String, Codable', 'case number = "n", text'),
    decoder(
      'let kind = try c.decode(Kind.self, forKey: .kind)',
      switching(
        'kind',
        'case .number: self = .number(try c.decode(Int.self, forKey: .data))',
        'case .text: self = .text(try c.decode(String.self, forKey: .data))',
      ),
    ),
    encoder(
      switching(
        'self',
        'case .number(let n):\n    try c.encode(Kind.number, forKey: .kind)\n    try c.encode(n, forKey: .data)',
        'case .text(let text):\n    try c.encode(Kind.text.rawValue, forKey: .kind)\n    try c.encode(text, forKey: .data)',
      ),
    ),
  ),
  anEnum(
    'Labels_: Decodable',
    tagged(['box', 'dot', 'x'], ['w', '1'], ['h', '2']),
    'case box(w: Int, h: Int?)\ncase dot',
    keys('kind, w, h'),
    decoder(
      'let kind = try c.decode(String.self, forKey: .kind)',
      `if kind == "box" {\n    let ${reads('w')}\n    self = .box(w: w, h: try c.decodeIfPresent(Int.self, forKey: .h))\n} else if kind == "dot" {\n    self = .dot\n} else {\n    ${UNKNOWN}\n}`,
    ),
  ),
];

const near = (name, declarations, ...lines) =>
  block(`struct ${name}: Decodable`, `${declarations}\nlet z: Int`, keys('a, b, z'), decoder(...lines, reads('z')));

/** Each with what is said of it: the line that stops it, and why. */
export const LEFT = [
  [
    'an optional whose key is required',
    near('S', 'let a: Int?', 'a = try c.decode(Int?.self, forKey: .a)'),
    /^a = .* where a key is missing/,
  ],
  [
    'null that is no missing key',
    near('S', 'var a = 1', 'if c.contains(.a) { a = try c.decode(Int.self, forKey: .a) }'),
    /^if c.contains.* where a value is null/,
  ],
  [
    'a value that is changed',
    near('S', 'let a: Int', 'a = try c.decode(Int.self, forKey: .a) + 1'),
    /^a = .*\+ 1 => no directive/,
  ],
  ['another type than the declared one', near('S', 'let a: Any', reads('a')), /refuses it|^a = /],
  [
    'a subclass of the declared type',
    `class P: Decodable {}\nclass Q: P {}\n${near('S', 'let a: P', reads('a', 'Q'))}`,
    /^a = .*no directive/,
  ],
  [
    'a default from another property',
    near('S', 'let a, b: Int', reads('a'), 'b = try c.decodeIfPresent(Int.self, forKey: .b) ?? a'),
    /^b = /,
  ],
  [
    'a default that is made once for two',
    near(
      'S',
      'let a, b: UUID',
      'let id = UUID()',
      'a = try c.decodeIfPresent(UUID.self, forKey: .a) ?? id',
      'b = try c.decodeIfPresent(UUID.self, forKey: .b) ?? id',
    ),
    /^let id/,
  ],
  ['a check of a value', near('S', 'let a: Int', `guard c.contains(.b) else { ${UNKNOWN} }`, reads('a')), /^guard/],
  [
    'a value that is read and dropped',
    near('S', 'let a: Int', `let ${reads('b')}`, reads('a')),
    /^let b.*nothing is done/,
  ],
  [
    'one kind of error',
    near('S', 'var a: [Inner]', `do { ${reads('a', '[Inner]')} } catch DecodingError.keyNotFound { a = [] }`),
    /one kind of error/,
  ],
  [
    'an object that the last statements change',
    block(
      'struct S: Decodable',
      'let a: Node',
      keys('a'),
      decoder(`let ${reads('a', 'Node')}`, 'self.a = a', 'a.isRead = true'),
    ),
    /^let a.*read twice/,
  ],
  [
    'an object that two properties share',
    near('S', 'let a, b: Node', `let ${reads('a', 'Node')}`, 'self.a = a', 'b = a'),
    /^let a.*read twice/,
  ],
  [
    'a file that a tool writes',
    `// Made from the schema. DO NOT EDIT.\n${near('S', 'let a: Int', reads('a'))}`,
    /not to be edited/,
  ],
  [
    'a Decoder of its own',
    `protocol Decoder {}\n${near('S', 'let a: Int', reads('a')).replace(': Decoder', ': Swift.Decoder')}`,
    /own Decoder/,
  ],
  [
    'a count of what is no collection',
    block(
      'struct S: Encodable',
      'let a: Tally\nlet b: Int',
      keys('a, b'),
      encoder(`if a.count > 0 { ${writes('a')} }`, writes('b')),
    ),
    /^if a.count/,
  ],
  ['an early return', near('S', 'var a = 0', 'guard c.contains(.a) else { z = 0; return }', reads('a')), /^guard/],
  ['a forced try', near('S', 'let a: Int', 'a = try! c.decode(Int.self, forKey: .a)'), /^a = try!/],
  ['a condition of the compiler', near('S', 'var a = 0', '#if DEBUG', reads('a'), '#endif'), /^#if/],
  [
    'a type that reads null itself',
    near('S', 'let a: Nullable?', 'a = try? c.decodeIfPresent(Nullable.self, forKey: .a)'),
    /^a = .* where a value is null/,
  ],
  [
    'a key that is written under another name',
    block('struct S: Codable', 'let a: Int', keys('a, b'), decoder(reads('a')), encoder('try c.encode(a, forKey: .b)')),
    /^try c.encode/,
  ],
  [
    'keys that the compiler does not use',
    block(
      'struct S: Codable',
      'let a: Int',
      keys('a = "x"').replace('CodingKeys', 'Keys'),
      decoder(reads('a')).replace('CodingKeys', 'Keys'),
    ),
    /the compiler's encoder/,
  ],
  [
    'keys that are numbers',
    block('struct S: Decodable', 'let a: Int', keys('a').replace('String', 'Int'), decoder(reads('a'))),
    /not a plain enum/,
  ],
  [
    'an encoder that a protocol supplies',
    `protocol P: Codable {}\nextension P { func encode(to encoder: Encoder) throws {} }\n${block('struct S: P', 'let a: Int', keys('a'), decoder(reads('a')))}`,
    /a protocol supplies it/,
  ],
  [
    'an overload of `decode`',
    `extension KeyedDecodingContainer { func decode(_ type: Int.Type, forKey key: Key) throws -> Int { 0 } }\n${near('S', 'let a: Int', reads('a'))}`,
    /too few/,
  ],
  [
    'a subclass that would start to code its properties',
    `${block('class S: Codable', 'let a: Int', keys('a'), required(decoder(reads('a'))))}\nclass Sub: S { var b = 0 }`,
    /the subclass Sub/,
  ],
  [
    'a date that bypasses its container',
    block(
      'struct S: Decodable',
      'let a: Date',
      block('init(from decoder: Decoder) throws', 'a = try Date(from: decoder)'),
    ),
    /^a = try Date/,
  ],
  [
    'an encoder that does not throw',
    block(
      'struct S: Encodable',
      'let a: Int',
      keys('a'),
      encoder(writes('a')).replace(' throws', '').replace('try', 'try?'),
    ),
    /^try\? c.encode/,
  ],
  [
    'attempts in another order than cases that are compared by theirs',
    `${untagged('S', NUMBER_CASES, NULL_FIRST, attempt('real', 'Double'), attempt('whole', 'Int'), UNKNOWN).source}\nextension S: Comparable {}`,
    /no directive/,
  ],
  [
    'a fraction, which is no mismatch for an Int',
    block(
      'enum S: Decodable',
      'case whole(Int), real(Double)',
      single(onMismatch(['whole', 'Int'], ['real', 'Double'])),
    ),
    /no directive does/,
  ],
  [
    'a kind of error that its holder catches',
    [
      untagged('S', NUMBER_CASES, NULL_FIRST, attempt('whole', 'Int'), 'self = .real(try c.decode(Double.self))')
        .source,
      'struct Holder: Decodable { let s: S }',
      'func load(_ d: Decoder) throws -> Holder? { do { return try Holder(from: d) } catch DecodingError.typeMismatch { return nil } }',
    ].join('\n'),
    /another kind of error, and A.swift tells them apart/,
  ],
  [
    'a call for its effect in an enum',
    untagged('S', NUMBER_CASES, '_ = log()', NULL_FIRST, attempt('whole', 'Int'), attempt('real', 'Double'), UNKNOWN)
      .source,
    /^_ = log/,
  ],
  [
    '`.none` for an optional',
    `enum Mode: String, Decodable { case none }\n${near('S', 'let a: Mode?', 'let a = try c.decodeIfPresent(Mode.self, forKey: .a) ?? .none', 'self.a = a')}`,
    /nil or a case/,
  ],
  [
    'an initializer whose calls a memberwise one would take',
    `${near('S', 'let a: Int', reads('a'))}\nextension S { init(a: Int, z: Int, scale: Int = 2) { self.a = a * scale; self.z = z } }`,
    /called in place of another/,
  ],
  [
    'a single value that is written before the container is opened',
    [
      block('struct Box: Encodable', '//! generate none', 'let inner: Inner', singleEncoder('try c.encode(inner)')),
      block(
        'struct S: Encodable',
        'let box: Box\nlet a: Int',
        keys('a'),
        encoder(writes('a')).replace('var c', 'try box.encode(to: encoder)\n    var c'),
      ),
    ].join('\n'),
    /another order/,
  ],
  [
    'an error of its own',
    besideTag('S', 'Inner', 'throw Failure.unknown').source,
    /throw Failure.unknown => it throws an error of its own/,
  ],
  ['a value that overwrites the tag', besideTag('S', 'Labelled', UNKNOWN).source, /another order/],
  [
    'a raw value that is changed first',
    anEnum(
      'S: String, Codable',
      [],
      'case a, unknown',
      single('self = S(rawValue: try c.decode(String.self).lowercased()) ?? .unknown'),
    ).source,
    /^self = /,
  ],
  [
    'a raw value of any type',
    anEnum(
      'S: String, Codable',
      [],
      'case a, unknown',
      single('self = (try? S(rawValue: c.decode(String.self))) ?? .unknown'),
    ).source,
    /no directive/,
  ],
];

export const OVERWRITING_HEIR = family('S_', 'a', ['try super.encode(to: encoder)', writes('b')]).source;
