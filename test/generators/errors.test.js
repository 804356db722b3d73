import test from 'ava';
import { regenerate } from '#src/library';

const SLOT = '@propertyWrapper struct Slot { var wrappedValue = 0; init(number: Int) {} }\n';
const defaults = (...keys) => `class A: UserDefaults {\nstatic let keys = [\n${keys.join(',\n')}\n]\n}`;

/** By what cannot be generated: the source, with `§` at the place of the error, and the cause and remedy. */
const CASES = {
  'a type that cannot be told': ['struct A: DictionaryConvertible {\nvar §a = make()\n}', /cannot be told\. Write it/],
  'an array of functions': ['struct A: DictionaryConvertible {\nlet §a: [(Int) -> Void]\n}', /holds functions/],
  'a function': ['struct A: DictionaryConvertible {\nlet §a: () -> Void\n}', /is a function.*Add `\/\/! ignore`/],
  'a tuple': ['class A: NSObject, NSCoding {\nlet §a: (Int, Int)\n}', /is a tuple.*Add `\/\/! ignore`/],
  'a protocol type in cast': [
    'protocol P {}\nstruct A: DictionaryConvertible {\nlet §a: P\n}',
    /protocol type `P`.*concrete type/,
  ],
  'a protocol type in codable': ['struct A: Codable {\nlet §a: any Error //! "b"\n}', /protocol type `any Error`/],
  'a delegate in nscoding': [
    'class A: NSObject, NSCoding {\nweak var §a: UITableViewDelegate?\n}',
    /protocol type.*ignore/,
  ],
  'Any in codable': ['struct A: Codable {\nlet §a: Any //! "b"\n}', /not Codable\. Give it a type/],
  'msec on a number': ['struct A: Codable {\nlet §a: Int //! msec\n}', /is for a Date.*Remove it/],
  'nil as the default of a non-optional': ['struct A: Codable {\nlet §a: Int //! = nil\n}', /cannot be nil/],
  'an element in codable': ['struct A: Codable {\nlet §a: Int //! "b[0]"\n}', /only cast can read an element/],
  'two properties at one key': ['struct A: Codable {\nlet a: Int\nlet §b: Int //! "a"\n}', /both be written at "a"/],
  'a key inside another property': [
    'struct A: Codable {\nlet a: [String: Int]\nlet §b: Int //! "a/b"\n}',
    /both be written/,
  ],
  "the superclass's key in codable": [
    'class A: Codable {}\nclass B: A {\n//! super "a"\nlet §a: Int\n}',
    /key that `super` names/,
  ],
  "the superclass's key in cast": [
    'class A: Foreign {\n//! generate cast\n//! super "Base"\nlet §base: Int\n}',
    /key that `super` names/,
  ],
  'a key that hand-written CodingKeys lacks': [
    'struct A: Codable {\nlet §a: Int //! "b"\nenum CodingKeys: CodingKey { case a }\n}',
    /has no case for "b"\. Add one/,
  ],
  'two cases of one name': [
    'enum A: Codable {\n//! generate codable\ncase a(x: Int), §a(y: Int)\n}',
    /two cases.*Rename one/,
  ],
  'a case with a function': ['enum A: Codable {\n//! generate codable\ncase §a(() -> Int)\n}', /is not Codable/],
  'a parameter under #if': ['struct A {\n//! generate init\n#if DEBUG\nlet §a: Int\n#endif\n}', /under `#if`.*by hand/],
  "a superclass's parameter again": [
    'class A {\n//! generate init\nprivate let a: Int\n}\nclass B: A {\n//! generate init\nlet §a: Int\n}',
    /has a parameter `a` too/,
  ],
  'a wrapper whose type cannot be told': [
    '@propertyWrapper struct W<K, V> { let key: K; var wrappedValue: V? { nil } }\nstruct A {\n//! generate init\n@W var §a: Int?\n}',
    /passed as a whole @W.*generic arguments/,
  ],
  'an opaque type': ['struct A {\n//! generate init\nvar §a: some Equatable = 1\n}', /opaque type.*Name its type/],
  'a Core Data property in init': [
    'class A: NSManagedObject {\n//! generate init\n@NSManaged var §a: Int\n}',
    /is @NSManaged/,
  ],
  'a wrapper that needs super.init first': [
    `${SLOT}class A: NSObject, DictionaryConvertible {\n@Slot(number: 1) var §a: Int\n}`,
    /@Slot has no `init\(wrappedValue:\)`/,
  ],
  'nscoding in a struct': ['§struct A {\n//! generate nscoding\n}', /is for a class/],
  'outlets with no method': [
    '§class A: UIViewController {\n//! generate outlets\n@IBOutlet var a: UIView!\n}',
    /Add `override func viewDidLoad/,
  ],
  'two keys with one accessor': [
    defaults('DefaultKey("a-b", type: .int)', '§DefaultKey("aB", type: .int)'),
    /two keys/,
  ],
  "an accessor with one of NSObject's names": [
    defaults('§DefaultKey("description", type: .string)'),
    /cannot be named.*`\.manual`/,
  ],
};

for (const [name, [marked, message]] of Object.entries(CASES)) {
  test(`an error with its place and remedy: ${name}`, (t) => {
    const above = marked.split('§')[0].split('\n');
    const source = marked.replace('§', '');
    const { text, findings } = regenerate(source);
    t.like(findings, [{ verdict: 'error', line: above.length, column: above.at(-1).length + 1 }]);
    t.regex(findings[0].message, message);
    t.true(text.endsWith(source.split(/\n(?=class |struct |enum )/).at(-1)));
  });
}
