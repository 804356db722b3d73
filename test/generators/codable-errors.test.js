// A directive about coding that cannot apply where it stands is an error that says why.
import test from 'ava';
import { check, regenerate } from '#src/library';

const struct = (...lines) => `struct A: Codable {\n${lines.join('\n')}\n}`;
const enumeration = (...lines) => `enum A: Codable {\n${lines.join('\n')}\n}`;
const tagged = (...lines) => enumeration('//! tag "kind"', ...lines);
const raw = (...lines) => `enum A: String, Codable {\n${lines.join('\n')}\n}`;
const ID = 'struct ID: Codable {\n//! transparent\nlet n: Int\n}\n';
const CELL = 'enum Cell: Codable {\n//! untagged\ncase n(Int)\n}\n';
const NAME = 'struct Name: RawRepresentable, Codable {\nlet rawValue: String\n}\n';

/** The source, with `§` on the line of the error, and what the message says. */
const CASES = [
  // On a property
  [struct('§let a: Int //! try'), /`try` has no value to give `a`\. Add a default/],
  [struct('§let a = 1 //! try'), /a `let` with a value is never read\. Make it a `var`/],
  [struct('§let a: Int? //! try try'), /more than one `try`/],
  [struct('//! null', '§let a: Int? //! null'), /two directives that say the same/],
  [struct('§let a: Int //! with'), /`with` needs the name of a type/],
  [struct('§let a: Int //! with Hex lenient'), /`with` cannot stand with `lenient`\. Keep one/],
  [struct('§let a: [Int] //! lenient'), /`lenient` is for a number, a String or a Bool, but `a` is \[Int\]/],
  [struct('§let a: [Int] //! omit'), /Write `omit empty` or `omit default`/],
  [struct('§let a: [Int]? //! omit empty'), /cannot tell an empty `a` from nil/],
  [struct('§let a: [Int] //! = [1] omit empty'), /which this default is not/],
  [struct('§let a: Int //! omit empty'), /is for a collection or a String.*Use `omit default`/],
  [struct('§let a: Int //! omit default'), /finds no default for `a`/],
  [`struct B: Codable {}\n${struct('§var a = B() //! omit default')}`, /B is not Equatable/],
  [struct('§let a: Int? //! null omit default'), /`null` writes nil, which `omit default` leaves out/],
  [struct('§let a: Int //! null'), /`null` is for an optional/],
  [struct('§let a: Date //! date'), /`date` needs a format/],
  [struct('§let a: Date //! date ""'), /`date` needs a format/],
  [struct('§let a: String //! date iso8601'), /`date` is for a Date, but `a` is String/],
  [struct('§let a: Date //! date iso8601 msec'), /`date` cannot stand with `msec`/],
  [struct('§let a: Int //! lossy'), /`lossy` is for an array, a set or a dictionary/],
  [struct('§let a: B //! flatten "b"'), /`flatten` takes no key/],
  [struct('§let a: B? //! flatten null'), /`flatten` cannot stand with `null`/],
  [struct('§let a: [B] //! flatten'), /is for a type with keys of its own/],
  [ID + struct('§let a: ID //! flatten'), /is for a type with keys of its own/],
  [CELL + struct('§let a: Cell //! flatten'), /is for a type with keys of its own/],
  [NAME + struct('§let a: Name //! flatten'), /is for a type with keys of its own/],
  ['final class A: Codable {\n§var next: A? //! flatten\n}', /is for a type with keys of its own/],
  [struct('§let a: Int //! lenent'), /Did you mean `lenient`/],
  [struct('§let a: Int //! other'), /`other` is for a case of an enum/],
  [struct('§let a: Int //! "b" transparent'), /is not about a property\. Give it a line of its own/],
  [struct('§var a: Int? { nil } //! null'), /is for a stored instance property/],
  [struct('§static var a: Int? //! try'), /is for a stored instance property/],
  [struct('§//! lossy', 'func a() {}'), /belongs to no property/],
  [struct('§var a: Int? //! try ignore'), /`try` has no effect, since `a` is ignored/],
  [struct('§lazy var a = 1 //! try'), /since `a` is lazy/],
  // In a type that it cannot serve
  ['struct A {\n§let a: Int? //! null\n}', /is for a Codable type.*Add `Codable`/],
  ['struct A: DictionaryConvertible {\n§let a: Int? //! try\n}', /cast manages this type/],
  ['struct A: DictionaryConvertible {\n§let a: Int //! "b\\/c"\n}', /`\\\/` in a key is for codable/],
  ['struct A: Encodable {\n§let a: Int //! lenient\n}', /is about reading/],
  ['struct A: Decodable {\n§let a: Int? //! null\n}', /is about writing/],
  ['struct A: Decodable {\n§let a: Int? //! try\ninit(from decoder: Decoder) {}\n}', /is coded by hand/],
  ['struct A: OptionSet, Codable {\n§let rawValue: Int //! lenient\n}', /raw value.*add `\/\/! transparent`/],
  ['struct A: OptionSet, Codable {\n§let rawValue: Int //! = 0\n}', /this default has no effect/],
  [struct('§let a: Int? //! try', 'enum CodingKeys: CodingKey { case b }'), /has no case for "a"/],
  [struct('§var a: Date? //! msec', 'enum CodingKeys: CodingKey { case b }'), /has no case for "a"/],
  [struct('§var a = 1 //! = 2', 'typealias CodingKeys = Foreign'), /no enum of this project/],
  [`§${struct('let a: Int //! lenient', 'enum CodedAs {}')}`, /nested type named `CodedAs`/],
  [
    'struct A<T> {\n§let a: T //! with B<T>\n}\nextension A: Decodable where T: Decodable {}\nextension A: Encodable where T: Encodable {}',
    /under two `where` clauses/,
  ],
  // In a type
  [struct('§//! untagged', 'let a: Int'), /`untagged` is for an enum/],
  [struct('§//! tag "kind"', 'let a: Int'), /`tag` is for an enum/],
  [struct('//! transparent', 'let a: Int', '§let b: Int'), /one coded property, but this has 2/],
  [`§${struct('//! transparent')}`, /one coded property, but this has 0/],
  [struct('//! transparent', '§let a: Int //! "b"'), /has no keys, so a key has no effect/],
  ['class A: Codable {\n//! transparent\nlet a: Int\n}\n§class B: A {\nlet b: Int\n}', /Add `\/\/! super "Key"`/],
  [enumeration('§//! transparent', 'case a(Int)'), /For an enum, write `untagged`/],
  [enumeration('§//! tag', 'case a'), /`tag` needs a key in quotes/],
  [enumeration('§//! content "data"', 'case a'), /needs a tag beside it/],
  [enumeration('§//! tag "a" content "a"', 'case a'), /same key as `tag`/],
  [enumeration('§//! tag "a" untagged', 'case a'), /cannot stand with `untagged`/],
  [`${enumeration('case a')}\nextension A {\n§//! untagged\n}`, /Move it to the type's declaration/],
  [enumeration('//! untagged', '§case a(Int, Int)'), /has several\. Put them in a struct/],
  [enumeration('//! untagged', 'case a', '§case b'), /would both be null/],
  [enumeration('//! untagged', '§indirect case a(A)'), /would read it for ever/],
  [tagged('§case a(B, C)'), /several values with no label.*`content "data"`/],
  [tagged('§case a(Int)'), /`Int` has no keys of its own/],
  [ID + tagged('§case a(ID)'), /`ID` has no keys of its own/],
  [tagged('§case a(kind: Int)'), /would write two things at "kind"/],
  // On a case
  [tagged('case a', '§case b //! "a"'), /`a` and `b` have the tag "a"/],
  [tagged('§case a, b //! "c"'), /cannot serve several cases/],
  [tagged('§case a //! "b'), /no closing quote/],
  [tagged('§case a //! try'), /`try` is not for a case/],
  [tagged('case a //! other', '§case b //! other'), /only one case can be `other`/],
  [tagged('§case a(Int) //! other'), /can hold only a String/],
  [tagged('§case a(String) //! other "b"'), /its name has no effect/],
  [tagged('#if DEBUG', '§case a //! other', '#endif'), /cannot stand under `#if`/],
  [enumeration('//! untagged', '§case a //! other'), /cannot stand with `untagged`/],
  [raw('§case a //! "b"'), /coded as its raw value\. Change the raw value/],
  [`func f() {\n${raw('§case a //! other')}\n}`, /nothing is generated inside a function/],
];

for (const [marked, message] of CASES) {
  const source = marked.replace('§', '');
  test(source.replaceAll('\n', ' '), (t) => {
    const line = marked.split('§')[0].split('\n').length;
    const { text, findings } = regenerate(source);
    t.like(findings, [{ verdict: 'error', line }]);
    t.regex(findings[0].message, message);
    t.true(check(source).some(({ verdict }) => verdict === 'error'));
    t.true(text.endsWith(source.split(/\n(?=class |struct |enum )/).at(-1)));
  });
}

test('the zcode style has none of the words', (t) => {
  const { findings } = regenerate(struct('let a: Int? //! try'), { settings: { codable: { style: 'zcode' } } });
  t.like(findings, [{ verdict: 'error', line: 2 }]);
  t.regex(findings[0].message, /is for the `swift` style/);
});

test('a type that opts out may say anything', (t) => {
  t.deepEqual(check(struct('//! generate none', 'let a: Int //! try', '//! untagged')), []);
});
