import test from 'ava';
import { changed, check, regen, regenerate, reviewProject } from '../helpers/core.js';
import { runtime } from '../helpers/swift.js';
import { fixtureFiles } from '../runtime/support.js';

const releasedRuntime = fixtureFiles('released')['FlycodeRuntime.swift'];
const coding = (members, header = 'class A: NSObject, NSCoding') => `${header} {\n${members}\n}\n`;
const copying = (members) => coding(members, 'class A: NSObject, NSCoding, NSCopying');
const warningsOf = (source) => regenerate(source).warnings.map(({ message }) => message);
const beside = (other, source) => reviewProject({ 'A.swift': source, 'R.swift': other }, { write: true })[0];

/** By what an archive would lose: the source, and the warning. */
const WARNINGS = {
  'a let with a value': [coding('let id = UUID()'), /A\.id is a `let` with a value.*never read back/],
  'a plain struct': [`struct S {}\n${coding('var s: S?')}`, /A\.s cannot be archived, since S is not Codable/],
  'an enum without raw values': [`enum E: Hashable { case a }\n${coding('var e: [String: Set<E>]')}`, /since E is/],
  'a plain class': [`class B: NSObject {}\nclass C: B {}\n${coding('var c: Array<C>')}`, /since C is/],
  'a nested class': [`enum Board {\n${coding('var a: Int')}}`, /Board\.A is nested.*`@objc\(BoardA\)`/],
  'a private class': [`private ${coding('var a: Int')}`, /A is private.*`@objc\(A\)`/],
};

for (const [name, [source, warning]] of Object.entries(WARNINGS))
  test(`nscoding warns of ${name}`, (t) => t.regex(warningsOf(source).join('\n'), warning));

test('nscoding does not warn of what an archive can hold or name', (t) => {
  const types = `
    enum Raw: Int { case a }
    struct Coded: Codable {}
    struct Later {}
    extension Later: Codable {}
    struct Asked {\n//! generate codable\nvar a: Int\n}
    struct Plain {}
    struct Own { func encode(with coder: NSCoder, forKey key: String) {} }\n`;
  const members = 'var a: [Raw]\nvar b: Coded\nvar c: Later?\nvar d: Asked\nvar e: Tagged<Plain, Int>\nvar f: Own';
  t.deepEqual(warningsOf(types + coding(`${members}\nlet g = Plain() //! ignore`)), []);
  t.deepEqual(warningsOf(`enum Board {\n@objc(Piece) ${coding('var a: Int')}}`), []);
});

test('an optional whose nil was archived as a missing key does not come to read its initial value', (t) => {
  const before = regen(coding('var colour: String?'));
  const after = regen(changed(before, 'var colour: String?', 'var colour: String? = "red"\nvar size: Int? = 1'));
  t.regex(after, /\} else \{\s+colour = nil/);
  t.notRegex(after, /colour\.isNil/);
  t.regex(after, /size\.isNil/);
  t.deepEqual(check(after), []);
});

test('beside an older runtime the code calls only what that has, until the runtime is updated', (t) => {
  const source = copying('weak var parent: A?\nvar zoom: Int? //! = 1\nvar cache: Int? //! ignore');
  for (const older of [releasedRuntime, 'protocol DictionaryConvertible {}']) {
    const { text, warnings } = beside(older, source);
    t.notRegex(text, /FlycodeCopier|codeReference/);
    t.is(warnings.filter(({ message }) => message.includes('flycode runtime --update')).length, 2);
    t.deepEqual(beside(older, text).findings, []);
    // A library may supply the runtime, and then the code itself shows its age.
    t.regex(regen(changed(text, 'var zoom', 'var new: Int\nvar zoom')), /NSKeyedArchiver/);
    const updated = beside(runtime(), text);
    t.like(updated.findings, [{ verdict: 'stale' }]);
    t.regex(updated.text, /isCopying[^]*encodeReference[^]*carry[^]*FlycodeCopier\.copy/);
  }
});

test('a copy goes through an archive where a person wrote some of the coding', (t) => {
  t.regex(regen(copying('var a: Int\nfunc encode(with coder: NSCoder) {}')), /NSKeyedArchiver/);
});

test('the copy stays an Any for custom code that casts it', (t) => {
  const cast = changed(regen(copying('var a: Int')), 'return aCopy', '(aCopy as! A).a += 1\nreturn aCopy');
  t.regex(regen(cast), /let aCopy: Any = /);
  t.deepEqual(check(regen(cast)), []);
});

test('a copy leaves an ignored property to the custom code that sets it', (t) => {
  const text = regen(copying('var a: Int\nvar twice = 0 //! ignore'));
  t.regex(text, /carry\(\\\.twice/);
  t.notRegex(regen(changed(text, 'after this comment', '$&\ntwice = a * 2')), /carry/);
  t.notRegex(regen(coding('var a: Int\nvar twice = 0 //! ignore')), /carry/);
});

test('an initializer that would assign an @NSManaged property is refused', (t) => {
  const members = '@NSManaged var name: String';
  for (const name of ['nscoding', 'cast']) {
    const source = coding(`//! generate ${name}\n${members}`, 'class A: NSManagedObject');
    t.regex(check(source)[0].message, /`name` is @NSManaged.*before `super\.init`/);
  }
  const own = 'required init?(dictionary: JSONDictionary) { nil }';
  t.regex(regen(coding(`//! generate cast\n${members}\n${own}`, 'class A: NSManagedObject')), /name\.jsonValue/);
});

test('a conformance on a global actor that cannot be marked is an error that says what to write', (t) => {
  const implied = `protocol Model: NSCoding {}\n@MainActor ${coding('var a: Int', 'class A: NSObject, Model')}`;
  t.regex(check(implied)[0].message, /global actor.*Write `@preconcurrency NSCoding` after its colon/);
  t.deepEqual(check(regen(changed(implied, 'NSObject, Model', '$&, @preconcurrency NSCoding'))), []);
  const { findings } = beside('extension A: DictionaryConvertible {}', '@MainActor struct A { var a: Int }');
  t.regex(findings[0].message, /`@preconcurrency DictionaryConvertible` in R\.swift/);
});

test('a conformance that is marked already, or is on no actor, is left as it is', (t) => {
  for (const header of ['@MainActor class A: NSObject, @MainActor NSCoding', 'class A: NSObject, NSCoding'])
    t.true(regen(coding('var a: Int', header)).startsWith(`${header} {`));
});

test('marking one conformance leaves the members of another fresh', (t) => {
  const text = regen('@MainActor struct A: Codable, DictionaryConvertible {\n//! generate codable\nlet a: Int\n}\n');
  t.regex(text, /nonisolated init\(from/);
  t.deepEqual(check(text), []);
});
