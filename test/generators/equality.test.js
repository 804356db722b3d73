import test from 'ava';
import { check, regen } from '../helpers/core.js';

const holding = (property) =>
  `typealias Handler = (Int) -> Void\nstruct S {\n    //! generate equatable\n    ${property}\n}\n`;

for (const property of [
  'var x: Handler?',
  'var x: [String: Handler]',
  'var x = { print("x") }',
  'var x: [(Int, Int)]',
  'var x: [any Error]',
  'var x: [String: Any]',
  'var x: [String: [(a: Int, b: Int)]]?',
]) {
  test(`what cannot be compared asks for \`ignore equality\`: ${property}`, (t) => {
    t.regex(check(holding(property))[0].message, /cannot be compared\. Add `\/\/! ignore equality`/);
  });
}

for (const property of ['var x = { 1 }()', 'var x: (Int, Int)', 'var x: [(Int)]', 'var x: Pair<(Int, Int)>']) {
  test(`what only looks like it is compared: ${property}`, (t) => {
    t.regex(regen(holding(property)), /lhs\.x == rhs\.x/);
  });
}

const enumeration = (header, generator, cases) =>
  `enum ${header} {\n    //! generate ${generator}\n    case ${cases}\n}\n`;

test('an enum is left to the compiler', (t) => {
  for (const source of [
    enumeration('E', 'hashable', 'a, b'),
    enumeration('E: Equatable', 'equatable', 'a(Int)'),
    enumeration('E: Hashable', 'hashable', 'a(Int)'),
  ])
    t.deepEqual([check(source), regen(source)], [[], source]);
});

test('an enum that the compiler would not compare is told which protocol to adopt', (t) => {
  t.regex(check(enumeration('E', 'equatable', 'a(Int)'))[0].message, /Write `enum E: Equatable`/);
  t.regex(check(enumeration('E: Equatable', 'hashable', 'a(Int)'))[0].message, /Write `enum E: Hashable`/);
});

for (const [header, member, hashes] of [
  ['struct S: Hashable', 'var b = 0 //! ignore equality', 1],
  ['struct S: Hashable', 'weak var b: NSObject?', 1],
  ['final class S: Hashable', 'var b = 0', 1],
  ['struct S: Hashable', 'var b = 0', 0],
  ['struct S: Equatable', 'var b = 0 //! ignore equality', 0],
  ['final class S: Hashable', 'var hashValue: Int { a }', 0],
]) {
  test(`equatable writes a hash only where the compiler's would not do: ${header}, ${member}`, (t) => {
    const text = regen(`${header} {\n    //! generate equatable\n    var a = 0\n    ${member}\n}\n`);
    t.is(text.split('hasher.combine(a)').length - 1, hashes);
    t.deepEqual(check(text), []);
  });
}

test('a subclass that is the first to be Hashable gets a hash', (t) => {
  const text = regen('class A {\n    //! generate equatable\n}\nclass B: A, Hashable {\n    var b = 0\n}\n');
  t.regex(text, /\n +func hash\(into.*\n +hasher\.combine\(b\)/);
});

test("the project's own Hasher does not stand for Swift's", (t) => {
  const body = '{\n    //! generate hashable\n    var a = 0\n}\n';
  const text = regen(`struct Hasher {}\nstruct A ${body}class B: NSObject ${body}`);
  t.deepEqual(text.match(/(?:inout|=) \S*Hasher/g), ['inout Swift.Hasher', '= Swift.Hasher']);
});
