import test from 'ava';
import { audit, findingsIn } from './support/audit.js';
import {
  archiver,
  compares,
  decoder,
  decodes,
  encoder,
  encodes,
  equality,
  hash,
  keys,
  type,
} from './support/models.js';

const table = (rule, rows) => {
  for (const [title, [source, ...properties]] of Object.entries(rows)) {
    const expected = properties.map((name) => `${rule} ${name.includes('.') ? name : `S.${name}`}`);
    const found = () => audit(source).filter((each) => !each.startsWith('forgotten-property'));
    test(`${rule}: ${title}`, (t) => t.deepEqual(found(), expected));
  }
};

const equatable = (body, more = '', ...members) => type('struct S: Equatable', more, equality(body), ...members);
const object = (body) =>
  type(
    'class S: NSObject',
    '',
    `override func isEqual(_ object: Any?) -> Bool {\nguard let other = object as? S else { return false }\nreturn ${body}\n}`,
  );

table('wrong-comparison', {
  'the left value with itself': [equatable('lhs.a == rhs.a && lhs.b == lhs.b'), 'b'],
  'the right value with itself, in a guard': [
    equatable('guard rhs.a == rhs.a else { return false }\nreturn true'),
    'a',
  ],
  'two properties, with `!=`': [equatable('if lhs.a != rhs.b { return false }\nreturn lhs.b == rhs.b'), 'a'],
  'two parts of one property': [equatable('lhs.size.width == rhs.size.height', 'var size: Size'), 'size'],
  'in `isEqual`, without `self`': [object('a == other.a && b == b && other.c == self.d'), 'b', 'c'],
  'through a helper': [equatable('lhs.matches(rhs)', '', 'func matches(_ other: S) -> Bool { a == other.b }'), 'a'],
  'behind a method': [equatable('lhs.a.signum() == lhs.a.signum()'), 'a'],
  'a computed property': [equatable('lhs.x == lhs.x', 'var x: Int { a }'), 'x'],
  'in tuples': [equatable('(lhs.a, lhs.b) == (rhs.a, lhs.b)'), 'b'],
  'in arrays': [equatable('[lhs.a, lhs.b] == [rhs.a, lhs.b]'), 'b'],
  'within a tolerance': [equatable('abs(lhs.a - rhs.a) < 1 && abs(lhs.b - lhs.b) < 1'), 'b'],
  'with `compare`': [equatable('lhs.x.caseInsensitiveCompare(lhs.x) == .orderedSame', 'var x = ""'), 'x'],
  'not the difference of two properties': [equatable('lhs.a - rhs.b == lhs.c - lhs.d')],
  'at file level, in another file': [
    { 'A.swift': type('struct S: Equatable', ''), 'B.swift': 'func == (l: S, r: S) -> Bool { l.a == l.a }' },
    'a',
  ],
  'not a crossing with its mirror': [equatable('lhs.a == rhs.b && rhs.a == lhs.b')],
  'not two properties of one value': [equatable('lhs.a == lhs.b && rhs.a == rhs.b')],
  'not the test for NaN': [equatable('lhs.x == rhs.x || (lhs.x != lhs.x && rhs.x != rhs.x)', 'var x = 0.0')],
  'not a comparison with another type': [
    type('struct S', '', 'static func == (lhs: S, rhs: T) -> Bool { lhs.a == rhs.b }'),
  ],
  'not a local that hides a property': [object('[other.a].allSatisfy { a in a == self.a }')],
});

const codable = (reads, writes = encodes('abcd'), more = '') =>
  type('struct S: Codable', more, keys('abcd'), decoder(reads), encoder(writes));
const decodable = (reads, more = '') =>
  type('struct S: Decodable', more, keys('abcdx'), decoder(`${decodes('abcd')}\n${reads}`));
const archived = (reads, writes, more = '') => type('class S: NSObject, NSCoding', more, archiver(reads, writes));
const dictionary = (reads, writes) =>
  type('struct S', '', `init(json: [String: Any]) {\n${reads}\n}`, `var json: [String: Any] {\n${writes}\n}`);

table('wrong-key', {
  'in a decoder, where it hides the mismatch': [
    codable(`${decodes('abc')}\nd = try container.decode(Int.self, forKey: .c)`),
    'd',
  ],
  'in an encoder, likewise': [codable(decodes('abcd'), `${encodes('abc')}\ntry container.encode(d, forKey: .a)`), 'd'],
  'through a local': [decodable('if let v = try? container.decode(Int.self, forKey: .a) { x = v }', 'var x = 0'), 'x'],
  'as the argument of an initializer': [
    `struct S: Decodable { let a, b: Int\n${keys('ab')} }\nextension S {\n${decoder('try self.init(a: container.decode(Int.self, forKey: .a), b: container.decode(Int.self, forKey: .a))')} }`,
    'b',
  ],
  'in an archive, with constants for keys': [
    archived(
      '',
      'coder.encode(a, forKey: Key.a)\ncoder.encode(b, forKey: Key.a)',
      'enum Key { static let a = "A"; static let b = "B" }',
    ),
    'b',
  ],
  'in a dictionary': [dictionary('a = json["a"] as! Int\nb = json["a"] as! Int', '["a": a, "b": b]'), 'b'],
  'not where it has no key of its own': [decodable('y = try container.decode(Int.self, forKey: .a)', 'var y = 0')],
  'not as a fallback': [
    decodable(
      'x = try container.decodeIfPresent(Int.self, forKey: .x) ?? container.decode(Int.self, forKey: .a)',
      'var x = 0',
    ),
  ],
  'not where it is worked out from the value': [
    decodable('x = try container.decode(Int.self, forKey: .a) > 0', 'var x = false'),
  ],
  'not where the value is tried as another type': [
    decodable('x = try? container.decode(String.self, forKey: .a)', 'var x: String?'),
  ],
  'not in another container': [
    decodable(
      'let inner = try container.nestedContainer(keyedBy: CodingKeys.self, forKey: .b)\nx = try inner.decode(Int.self, forKey: .a)',
      'var x = 0',
    ),
  ],
  'not in branches of which one runs': [
    type(
      'struct S: Encodable',
      '',
      keys('abcd'),
      encoder('if c > 0 { try container.encode(a, forKey: .a) } else { try container.encode(b, forKey: .a) }'),
    ),
  ],
});

table('key-mismatch', {
  'keys that are swapped': [
    codable(
      `${decodes('ab')}\nc = try container.decode(Int.self, forKey: .d)\nd = try container.decode(Int.self, forKey: .c)`,
    ),
    'c',
    'd',
  ],
  "against the compiler's encoder": [
    type(
      'struct S: Codable',
      '',
      keys('abcd'),
      decoder(`${decodes('abc')}\nd = try decoder.container(keyedBy: Old.self).decode(Int.self, forKey: .d)`),
      'enum Old: String, CodingKey { case d = "D" }',
    ),
    'd',
  ],
  'in a dictionary': [
    dictionary(
      'a = json["a"] as! Int\nb = json["B"] as! Int',
      'var all = [String: Any]()\nall["a"] = a\nall["b"] = b\nreturn all',
    ),
    'b',
  ],
  'in a dictionary that a static function reads': [
    type(
      'struct S',
      '',
      'var json: JSON { ["a": a, "b": b] }',
      'static func from(_ json: JSON) -> S? { S(a: json["a"], b: json["B"]) }',
    ),
    'b',
  ],
  'not a constant and its text': [
    archived('a = coder.decodeInteger(forKey: "A")', 'coder.encode(a, forKey: S.key)', 'static let key = "A"'),
  ],
  'not a key that cannot be seen': [
    archived('a = coder.decodeInteger(forKey: "A")', 'coder.encode(a, forKey: Elsewhere.key)'),
  ],
  'not where the written key is among those read': [
    archived(
      'a = coder.containsValue(forKey: "a") ? coder.decodeInteger(forKey: "a") : coder.decodeInteger(forKey: "old")',
      'coder.encode(a, forKey: "a")',
    ),
  ],
  'not two dictionaries for different readers': [
    dictionary('a = json["A"] as! Int\nb = json["B"] as! Int', '["a": a, "b": b]'),
  ],
});

table('archive-mismatch', {
  'an optional number': [
    archived('x = coder.decodeInteger(forKey: "x")', 'coder.encode(x, forKey: "x")', 'var x: Int?'),
    'x',
  ],
  'a number read as an object': [
    archived('a = coder.decodeObject(forKey: "a") as? Int ?? 0', 'coder.encode(a, forKey: "a")'),
    'a',
  ],
  'a number that NSCoder has no method for, under a key path': [
    archived(
      'x = UInt(coder.decodeInteger(forKey: #keyPath(x)))',
      'coder.encode(x, forKey: #keyPath(S.x))',
      'var x: UInt',
    ),
    'x',
  ],
  'a raw value': [
    archived(
      'x = Mode(rawValue: coder.decodeObject(forKey: "x") as! Int)!',
      'coder.encode(x.rawValue, forKey: "x")',
      'enum Mode: Int { case on }\nvar x: Mode',
    ),
    'x',
  ],
  'not an optional that is unwrapped first': [
    archived('x = coder.decodeBool(forKey: "x")', 'if let x { coder.encode(x, forKey: "x") }', 'var x: Bool?'),
  ],
  'not an optional read as an object': [
    archived('x = coder.decodeObject(forKey: "x") as? Int', 'coder.encode(x, forKey: "x")', 'var x: Int?'),
  ],
  'not a reader that tries both': [
    archived(
      'a = coder.decodeObject(forKey: "a") as? Int ?? coder.decodeInteger(forKey: "a")',
      'coder.encode(a, forKey: "a")',
    ),
  ],
});

const hashable = (compared, hashed, more = '', header = 'struct S: Hashable') =>
  type(header, more, equality(compared), hashed === undefined ? '' : hash(hashed));

table('hash-without-equality', {
  "the compiler's hash": [hashable(compares('abc')), 'd'],
  'through a computed property': [
    hashable(compares('a'), 'hasher.combine(sum)', 'var sum: Int { get { a + b } set { c = newValue } }'),
    'b',
  ],
  'behind a shortcut for identity': [
    hashable(`lhs === rhs || ${compares('a')}`, 'hasher.combine(b)', '', 'class S: Hashable'),
    'b',
  ],
  'a constant that differs for each value': [
    hashable(compares('abcd'), undefined, 'let id = UUID()\nlet version = 1'),
    'id',
  ],
  "an NSObject's": [`${object('a == other.a')}extension S { override var hash: Int { a ^ b } }`, 'b'],
  'one that falls back on `super` for other classes': [
    type(
      'class S: NSObject',
      'override var hash: Int { a ^ b }',
      'override func isEqual(_ object: Any?) -> Bool {\nif let other = object as? S { return a == other.a }\nreturn super.isEqual(object)\n}',
    ),
    'b',
  ],
  'an inherited property, under the type that declares it': [
    `class Base { var x = 0 }\n${hashable(compares('a'), 'hasher.combine(x)', '', 'class S: Base, Hashable')}`,
    'Base.x',
  ],
  'not a lock, a remembered hash, or what is only asserted': [
    hashable(
      compares('a'),
      'assert(b > 0)\nlock.lock()\ncachedHash = cachedHash ?? a\nlock.unlock()\nhasher.combine(cachedHash)',
      'let lock = NSLock()\nvar cachedHash: Int?',
      'class S: Hashable',
    ),
  ],
  'not where `==` is identity': [
    hashable(`lhs === rhs && ${compares('a')}`, 'hasher.combine(b)', '', 'class S: Hashable'),
  ],
  'not where `==` is handed on': [hashable(`${compares('a')} && same(lhs, rhs)`, 'hasher.combine(b)')],
  'not where `==` uses a member that cannot be seen': [
    hashable(`${compares('a')} && lhs.key == rhs.key`, 'hasher.combine(b)'),
  ],
  'not where `==` compares the hashes': [hashable('lhs.hashValue == rhs.hashValue', 'hasher.combine(b)')],
  'not a property worked out from those compared': [
    hashable(compares('a'), 'hasher.combine(x)', 'let x: Int\ninit(a: Int) { self.a = a; x = a * 2 }'),
  ],
  "not another value's property of the same name": [
    hashable(compares('x'), 'for b in x { hasher.combine(b.a); hasher.combine(b) }', 'var x: [T]'),
  ],
  'not where a protocol supplies the hash': [
    `${hashable(compares('a'), undefined, '', 'struct S: P')}protocol P: Hashable {}\nextension P { ${hash('')} }`,
  ],
  'not where an unknown protocol may': [hashable(compares('a'), undefined, '', 'struct S: Hashable, Model')],
});

test('an error hides the omission of the same property in the same member', (t) => {
  const found = findingsIn(hashable(compares('abcd'), 'hasher.combine(x)', 'let x: Int'));
  t.like(found, [{ rule: 'hash-without-equality', severity: 'error', member: '==', line: 7, column: 5 }, undefined]);
});
