// What adopting does to the text around the members, and to what other code can use.
import test from 'ava';
import { changed, check, regen } from '../helpers/core.js';
import { adopt, block, decoder, encoder, keys, reads, writes } from './support/adopt.js';

const DEFAULTED = 'b = try c.decodeIfPresent(Int.self, forKey: .b) ?? 2';
const model = (...members) =>
  `${block('struct S: Codable', 'let a: Int', 'let b: Int', keys('a = "A", b'), decoder(reads('a'), DEFAULTED), members)}\n`;
const hasGeneratedKeys = ({ text }) => /enum CodingKeys.*\/\/ Generated/.test(text);

test('keys and defaults become directives, and a new property is then coded', (t) => {
  const { text } = adopt(model());
  t.true(text.includes('    let a: Int //! "A"\n    let b: Int //! = 2\n'));
  t.regex(regen(changed(text, 'let a', 'var fresh: Int?\n    let a')), /encodeIfPresent\(fresh/);
});

test('comments go to their property, above its documentation, or stay in the member', (t) => {
  const source = block(
    'struct S: Codable',
    '/// The first.\nlet a: Int // Trailing.',
    'let b: Int',
    block('enum CodingKeys: String, CodingKey', '// As the server has it.', 'case a = "A"', 'case b'),
    `/// Reads it.\n${decoder(reads('a'), `${DEFAULTED} // Old files lack it.`, '/* At the end. */')}`,
  );
  const { text } = adopt(source);
  t.true(text.includes('    // As the server has it.\n    /// The first.\n    let a: Int //! "A" // Trailing.\n'));
  t.true(text.includes('    // Old files lack it.\n    let b: Int //! = 2\n'));
  t.regex(text, /\/\/\/ Reads it\.\n {4}init\(from.*Generated[^]*this comment\n {8}\/\* At the end\. \*\/\n {4}\}/);
});

test("an enum's comments go to their case, and move with it", (t) => {
  const source = (cases) =>
    block(
      'enum S: Decodable',
      cases,
      block(
        'init(from decoder: Decoder) throws',
        '// One value.',
        'let c = try decoder.singleValueContainer()',
        '// Before 2.0.',
        'if let n = try? c.decode(Int.self) { self = .whole(n) } else { self = .real(try c.decode(Double.self)) }',
      ),
    );
  t.regex(
    adopt(source('case whole(Int)\ncase real(Double)')).text,
    /Before 2.0.\n {4}case whole[^]*comment\n +\/\/ One/,
  );
  const { text, notes } = adopt(source('case real(Double) // Rare.\n/// Usual.\ncase whole(Int)'));
  t.true(text.includes('    /// Usual.\n    case whole(Int)\n    case real(Double) // Rare.\n'));
  t.deepEqual(notes, ['Its cases now stand in the order in which they are tried']);
});

test('another order of keys is pointed out', (t) => {
  t.deepEqual(adopt(model(encoder(writes('a'), writes('b')))).notes, []);
  t.regex(adopt(model(encoder(writes('b'), writes('a')))).notes.join(), /order of its properties/);
});

test('custom code goes on with the generated container', (t) => {
  const { text } = adopt(model(encoder(writes('a'), 'try c.encode(b + 1, forKey: .b)')));
  t.regex(text, /this comment\n {8}var c = container\n {8}try c.encode\(b \+ 1/);
});

test('`any Decoder` stays, also when the type is regenerated', (t) => {
  const { text } = adopt(model().replace(': Decoder', ': any Decoder'));
  const later = regen(changed(text, 'let a', 'let day: Date //! date iso8601\n    let a'));
  t.is(later.match(/: any (?:De|En)coder\)/g).length, 4);
  t.notRegex(later, /: (?:De|En)coder\)/);
  t.deepEqual(check(later), []);
});

test('line ends, tabs and a byte-order mark stay', (t) => {
  const dress = (text) => `\uFEFF${text.replaceAll('    ', '\t').replaceAll('\n', '\r\n')}`;
  const source = model(encoder('// Why.', writes('a'), writes('b'), 'if a > 0 {\n    print(a)\n}'));
  t.is(adopt(dress(source)).text, dress(adopt(source).text));
});

for (const [title, other] of [
  ['by its qualified name', 'let key = S.CodingKeys.a'],
  ['in an extension', 'extension S { var key: String { CodingKeys.a.rawValue } }'],
  ['through a typealias', 'typealias T = S\nlet key = T.CodingKeys.a'],
  ['in a string', 'let key = "\\(S.CodingKeys.a)"'],
  ['in a nested type', 'extension S { struct Query { let key: CodingKeys } }'],
  ['by extending it', 'extension S.CodingKeys: CaseIterable {}'],
  ['as an associated type', 'protocol Keyed { associatedtype CodingKeys }\nextension S: Keyed {}'],
]) {
  test(`keys that another file uses ${title} stay as they are`, (t) => {
    const { text, taken } = adopt(model(), { others: { 'B.swift': other } });
    t.deepEqual(taken, ['S Codable members']);
    t.true(text.includes('    enum CodingKeys: String, CodingKey {\n        case a = "A", b\n    }\n'));
  });
}

test("another type's keys are no use of these, but public ones may be used anywhere", (t) => {
  const others = { 'B.swift': `${model().replace('struct S', 'struct T')}let key = T.CodingKeys.a` };
  t.true(hasGeneratedKeys(adopt(model(), { others })));
  t.false(hasGeneratedKeys(adopt(model().replace(/struct|enum|init/g, 'public $&'))));
});

test('keys stay the same under a `case` setting', (t) => {
  const source = block(
    'struct S: Decodable',
    'let firstName: Int',
    'let lastName: Int',
    keys('firstName = "first_name", lastName'),
    decoder(reads('firstName'), reads('lastName')),
  );
  t.true(
    adopt(source, { settings: { case: 'snake' } }).text.includes(
      'let firstName: Int\n    let lastName: Int //! v"lastName"\n',
    ),
  );
});

test('settings under which generated code reads more leave the type', (t) => {
  const source = block(
    'struct S: Decodable',
    'let a: String?',
    keys('a'),
    decoder('a = try c.decodeIfPresent(String.self, forKey: .a)'),
  );
  t.not(adopt(source).text, source);
  for (const settings of [{ emptyIsNil: true }, { codable: { style: 'zcode' } }])
    t.is(adopt(source, { settings }).text, source);
});

test('a plain initializer is taken with the coders, and not alone or where it does more', (t) => {
  const initializer = block('init(a: Int, b: Int = 2)', 'self.a = a', 'self.b = b');
  t.deepEqual(adopt(model(initializer)).taken, ['S Codable members', 'S initializer']);
  t.deepEqual(adopt(block('struct S', 'let a: Int', 'let b: Int', initializer)).taken, []);
  for (const [from, to] of [
    ['= 2', '= 3'],
    ['a: Int', '_ a: Int'],
    ['= b', '= b + 1'],
    ['a = a\n    self.b = b', 'a = b\n    self.b = a'],
  ])
    t.deepEqual(adopt(model(changed(initializer, from, to))).taken, ['S Codable members']);
});

test('an initializer gains no default but a literal, nor one by which it would take the calls of another', (t) => {
  const source = model(block('init(a: Int, b: Int)', 'self.a = a', 'self.b = b'));
  const others = { 'B.swift': 'protocol P {}\nextension P { init(a: Int) { fatalError() } }\nextension S: P {}' };
  t.true(adopt(source).taken.includes('S initializer'));
  t.deepEqual(adopt(source, { others }).taken, ['S Codable members']);
  t.deepEqual(adopt(changed(source, '?? 2', '?? Limits.usual')).taken, ['S Codable members']);
});

test('a directive that would change another generated member leaves the group', (t) => {
  const source = regen(model().replace('let a', '//! generate init\n    let a'));
  t.regex(adopt(source).left.join(), /would change other generated members/);
});

test('a hand edit in other generated code is not overwritten', (t) => {
  const source = changed(
    regen(model().replace('let a', '//! generate equatable\n    let a')),
    'lhs.a == rhs.a',
    'lhs.a <= rhs.a',
  );
  t.is(check(source)[0].verdict, 'edited');
  t.is(adopt(source).text, source);
});

test('types that the compiler codes, that opt out, or whose coder is in another file are left', (t) => {
  t.like(adopt(block('struct S: Codable', 'let a: Int', keys('a = "A"'))), { taken: [], left: [] });
  t.regex(adopt(model('//! generate none')).left.join(), /generate none/);
  const others = { 'B.swift': block('extension S', encoder(writes('a'), writes('b'))) };
  t.regex(adopt(model(), { others }).left.join(), /is in B.swift/);
});

test('a file that cannot be read whole is left', (t) => {
  for (const source of [`${model()}struct T {`, `${model()}<<<<<<< a\n=======\n>>>>>>> b\n`])
    t.is(adopt(source).text, source);
});

test('keys that are named through a generic type are its own, and no other type is held back by them', (t) => {
  const decoder = (keys) => `
    var a: Int
    enum CodingKeys: String, CodingKey { case a = "A" }
    init(from decoder: Decoder) throws {
        let container = try decoder.container(keyedBy: ${keys}.self)
        a = try container.decode(Int.self, forKey: ${keys}.a)
    }`;
  const { text, left } = adopt(
    `struct Plain: Decodable {${decoder('CodingKeys')}\n}\nstruct Page<V>: Decodable {${decoder('Page<V>.CodingKeys')}\n}\n`,
  );
  t.deepEqual(left, []);
  t.is(text.match(/CodingKey \{ \/\/ Generated/g).length, 2);
});

test('members in an extension of a nested type name the types around it in full', (t) => {
  const source = [
    block('enum Shop', 'struct Price: Codable, Equatable {}', block('struct Line', 'var price: Price')),
    block('extension Shop.Line: Decodable', keys('price'), decoder(reads('price', 'Shop.Price'))),
    block('extension Shop.Line: Equatable', 'static func == (a: Self, b: Self) -> Bool { a.price == b.price }'),
  ].join('\n');
  const { text, left } = adopt(source);
  t.deepEqual(left, []);
  t.regex(text, /container\.decode\(Shop\.Price\.self/);
  t.regex(text, /\(lhs: Shop\.Line, rhs: Shop\.Line\) -> Bool \{ \/\/ Generated/);
});

test('a comment that generated code has no place for leaves the group', (t) => {
  const source = changed(model(), 'Decoder) throws', 'Decoder) /* on the main thread */ throws');
  const { text, left } = adopt(source);
  t.is(text, source);
  t.regex(left.join(), /this comment would be lost/);
});

test('a hand edit in generated code survives the adoption of another group', (t) => {
  const equality = 'static func == (l: S, r: S) -> Bool { l.a == r.a }';
  const generated = regen(`${block('struct S: Codable, Equatable', 'let a: Int //! "A"', equality)}\n`);
  const source = changed(generated, 'encode(a, forKey', 'encode(a + 1, forKey');
  const { text, left } = adopt(source);
  t.is(text, source);
  t.regex(left.join(), /`flycode check` reports this type/);
});

test('types of one name in the branches of an #if each keep their own keys', (t) => {
  const branch = (key) => changed(model(), '"A"', `"${key}"`);
  const { text, left } = adopt(`#if DEBUG\n${branch('debug')}#else\n${branch('release')}#endif\n`);
  t.deepEqual(left, []);
  t.regex(text, /let a: Int \/\/! "debug"[^]*#else[^]*let a: Int \/\/! "release"/);
});
