import test from 'ava';
import { runSwift, swiftTest } from '../helpers/swift.js';
import { adopt, block } from './support/adopt.js';
import { renamed } from './support/twins.js';

const PROPERTIES = ['var a = 0', 'var b = 0', 'var c = 0'];
const equals = (...lines) => block('static func == (lhs: S_, rhs: S_) -> Bool', lines);
const hash = (...lines) => block('func hash(into hasher: inout Hasher)', lines);
const BOTH = hash('hasher.combine(b)', 'a.hash(into: &hasher)');
const struct = (...members) => block('struct S_: Hashable', PROPERTIES, members);
const object = (...members) => block('class S_: NSObject', PROPERTIES, members);
const isEqual = (...lines) => block('override func isEqual(_ object: Any?) -> Bool', lines);
const OBJECT_HASH = 'override var hash: Int { a.hashValue ^ b.hashValue }';

const free = (line) => block('func == (lhs: S_, rhs: S_) -> Bool', line);

const TAKEN = [
  `${struct(BOTH)}\n\n/// The count is left out.\n${free('lhs.a == rhs.a && lhs.b == rhs.b')}\n`,
  struct(equals('lhs.a == rhs.a && rhs.b == lhs.b'), BOTH),
  struct(
    equals(
      '// The count is left out.',
      'guard lhs.a == rhs.a else { return false }',
      'if lhs.b != rhs.b { return false }',
      'return true',
    ),
    BOTH,
  ),
  struct(equals('return (lhs.a, lhs.b) == (rhs.a, rhs.b)'), BOTH),
  block(
    'class S_: Hashable',
    PROPERTIES,
    equals('if lhs.a == rhs.a, lhs.b == rhs.b { return true } else { return false }'),
    BOTH,
  ),
  object(
    isEqual('guard let other = object as? S_ else { return false }', 'return a == other.a && self.b == other.b'),
    OBJECT_HASH,
  ),
  object(isEqual('if let other = object as? S_ { return other.a == a && other.b == b }', 'return false'), OBJECT_HASH),
];

swiftTest('adopted comparisons go by the same properties', async (t) => {
  const adopted = TAKEN.map((source) => adopt(source));
  for (const { taken, notes } of adopted)
    t.deepEqual([taken, notes], [['S_ equality'], ['It does not compare `c`, and `ignore equality` keeps it so']]);
  const types = [...TAKEN, ...adopted.map(({ text }) => text)].map((source, index) => renamed(source, index));
  const probes = types.map((source, index) => {
    const make = `${source.startsWith('class') ? 'let' : 'var'} x = S_${index}(); (x.a, x.b, x.c) = (n & 1, n & 2, n & 4); return x`;
    return `probe { (n: Int) -> S_${index} in ${make} }`;
  });
  const probe =
    'func probe<T: Hashable>(_ make: (Int) -> T) { let all = (0..<8).map(make); print(all.map { $0 == all[0] ? 1 : 0 }, Set(all).count) }';
  const output = await runSwift(t, { 'main.swift': ['import Foundation', ...types, probe, ...probes].join('\n') });
  t.is(output, '[1, 0, 0, 0, 1, 0, 0, 0] 4\n'.repeat(types.length));
});

test('an `==` outside its type moves into it, with its comment', (t) => {
  const { text } = adopt(TAKEN[0]);
  t.regex(text, /\n +\/\/\/ The count is left out\.\n +static func == .*Generated/);
  t.is(text.match(/func ==/g).length, 1);
});

for (const [title, source, reason] of [
  [
    'a hash over fewer properties',
    struct(equals('lhs.a == rhs.a && lhs.b == rhs.b'), hash('hasher.combine(a)')),
    /^func hash.*other properties/,
  ],
  ['a function outside the type', `${struct()}\n${free('lhs.a == rhs.b')}`, /^func ==/],
  ["the compiler's hash over more properties", struct(equals('lhs.a == rhs.a')), /a hash would be generated/],
  ['a property against itself', struct(equals('lhs.a == lhs.a')), /^lhs.a == lhs.a/],
  ['a property against another', struct(equals('lhs.a == rhs.b')), /^lhs.a == rhs.b/],
  ['either of two', struct(equals('lhs.a == rhs.a || lhs.b == rhs.b')), /no directive/],
  [
    'only where both differ',
    struct(equals('if lhs.a != rhs.a, lhs.b != rhs.b { return false }', 'return true')),
    /no directive/,
  ],
  ['a part of a property', struct(equals('lhs.a.magnitude == rhs.a.magnitude')), /not a plain use/],
  [
    'a weak property',
    block('struct S_: Equatable', 'var a = 0', 'weak var b: NSObject?', equals('lhs.a == rhs.a && lhs.b == rhs.b')),
    /other properties/,
  ],
  [
    'a subclass in a function',
    `${block('class S_: Equatable', PROPERTIES, equals('lhs.a == rhs.a'))}\nfunc f() { class Mock: S_ {} }`,
    /subclasses/,
  ],
  [
    'an object with the hash of its address',
    object(isEqual('guard let other = object as? S_ else { return false }', 'return a == other.a')),
    /a hash would be generated/,
  ],
]) {
  test(`left byte for byte: ${title}`, (t) => {
    const { text, left } = adopt(source);
    t.is(text, source);
    t.regex(left.join(), reason);
  });
}
