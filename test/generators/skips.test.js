// The types that `flycode generate` leaves alone, because their data would change or their callers would break.
import test from 'ava';
import { folder } from '../helpers/cli.js';
import { generate } from '../helpers/core.js';

const SUPPLIER = 'protocol Own: Codable {}\nextension Own { init(from decoder: Decoder) throws { fatalError() } }\n';

/** The declaration of `A`, the reason, and any other file of the project. */
const CODABLE = {
  'an enum with no raw values': ['enum A: Codable { case a, b }', /other JSON/],
  'an enum with payloads': ['enum A: Decodable { case a(Int) }', /other JSON/],
  'an enum whose raw type is not coded': ['enum A: Character, Codable { case a = "x" }', /other JSON/],
  'a raw-representable struct': ['struct A: RawRepresentable, Codable { let rawValue: String }', /its raw value/],
  'an option set by an extension': [
    'struct A: Codable { let rawValue: Int }',
    /raw value/,
    'extension A: OptionSet {}',
  ],
  'a subclass that inherits its coding': ['class A: B { var a = 0 }', /superclass B/, 'class B: Codable {}'],
  'a class with such a subclass': ['class A: Codable { var a = 0 }', /subclass B/, 'class B: A { var b = 0 }'],
  'a class with a subclass behind a typealias': [
    'class A: Codable { var a = 0 }',
    /subclass B/,
    'typealias Base = A\nclass B: Base { var b = 0 }',
  ],
  'coding from a protocol': ['struct A: Own { let a: Int }', /protocol's extension/, SUPPLIER],
  'a raw enum with coding from a protocol': ['enum A: String, Own { case a }', /protocol's extension/, SUPPLIER],
  'a protocol from another module': ['final class A: Codable, Model { var a = 0 }', /adopts Model/],
  '@Observable, which renames the keys': ['@Observable class A: Codable { var a = 0 }', /@Observable/],
  'a macro among the members': ['struct A: Codable { #fields }', /macro/],
  'a conformance under #if': ['struct A { let a: Int }\n#if DEBUG\nextension A: Codable {}\n#endif', /`#if`/],
  'a deprecated property': ['struct A: Codable { @available(*, deprecated) let a: Int }', /@available/],
  "the project's own Decoder": ['struct A: Codable { let a: Int }', /own Decoder/, 'struct Decoder {}'],
  'a property that is not Codable': ['struct A { let b: [B] }', /`b` holds B, which is not Codable/, 'struct B {}'],
  'a property that is only Decodable': ['struct A { let b: B? }', /holds B/, 'struct B: Decodable {}'],
  'a payload that is not Codable': ['enum A { case failed(Error) }', /`failed` holds Error/],
  'a property of a protocol type': ['struct A { let body: Codable? }', /holds Codable/],
  'a nested type of Foundation': ['struct A { let encoding: String.Encoding }', /holds String.Encoding/],
  'a type that the project only extends': [
    'struct A { let a: Character }',
    /holds Character/,
    'extension Character {}',
  ],
  'a property that holds types': ['struct A { let all: [String: Shape.Type] }', /holds Shape.Type/],
  'an option set that is not Codable yet': ['struct A: OptionSet { let rawValue: Int }', /Add `Codable` to it/],
  'a superclass with no init()': ['class A: B { init() {} }', /B has no `init\(\)`/, 'class B { init(b: Int) {} }'],
  'a generic parameter with no constraint': ['struct A<T> { let a: T }', /holds T/],
  'a subclass that would lack init(from:)': ['class A { var a = 0 }', /B would lack/, 'class B: A { init(b: Int) {} }'],
};

const INIT = {
  'an initializer that takes the same labels': [
    'struct A { let a: Int\n var b = 0\n init(a: Double) { self.a = 1 } }',
    /init\(a:\)/,
  ],
  'a subclass that inherits initializers': ['class A: UIView { var a = 0 }', /no longer inherit/],
  'a superclass with no init()': [
    'class A: B { let a: Int\n init() { a = 1; super.init(b: 1) } }',
    /B has no `init\(\)`/,
    'class B { init(b: Int) {} }',
  ],
  'a subclass that relies on init()': ['class A { var a = 0 }', /subclass B/, 'class B: A { init(b: Int) {} }'],
  'a protocol that needs init()': ['struct A: P { var a = 0 }', /P needs the `init\(\)`/, 'protocol P { init() }'],
  'a wrapper from another module': ['struct A { @Unknown var a: Int }', /wrapper of `a`/],
  'a lazy property that is passed': ['struct A { let a: Int\n lazy var b = 0 }\nlet a = A(a: 1, b: 2)', /passes `b`/],
};

const EQUATABLE = {
  'a struct that is not Equatable': ['struct A { let b: [B]? }', /holds B, which is not/, 'struct B: Codable {}'],
  'a struct with a protocol of the project': ['struct A { let b: B }', /holds B/, 'protocol P {}\nstruct B: P {}'],
  'an enum with payloads': ['struct A { let b: B }', /holds B/, 'enum B { case b(Int) }'],
  'a class behind a typealias': ['struct A { let b: C }', /holds C/, 'class B {}\ntypealias C = B'],
  'a collection of types': ['struct A { let all: [Shape.Type] }', /holds Shape.Type/],
  'a subclass with its own ==': [
    'class A { var a = 0 }',
    /subclass C has an equality/,
    'class B: A {}\nclass C: B {}\nfunc == (lhs: C, rhs: C) -> Bool { true }',
  ],
  'a subclass that adopts the protocol': ['class A { var a = 0 }', /subclass B/, 'class B: A, Equatable {}'],
};

const HASHABLE = {
  ...EQUATABLE,
  'a property that is only Equatable': ['struct A: Equatable { let b: B }', /not Hashable/, 'struct B: Equatable {}'],
};

const SKIPS = { codable: CODABLE, init: INIT, equatable: EQUATABLE, hashable: HASHABLE };

for (const [name, cases] of Object.entries(SKIPS)) {
  for (const [title, [source, reason, other = '']] of Object.entries(cases)) {
    test(`generate ${name} skips ${title}`, (t) => {
      const { text, skipped, errors } = generate(name, source, { type: 'A', others: { 'B.swift': other } });
      t.deepEqual([text, errors, skipped.length], [source, [], 1]);
      t.regex(skipped[0], reason);
    });
  }
}

const TAKEN = {
  'an enum with raw values': ['enum A: String, Codable { case a = "x" }'],
  'an enum that was not Codable': ['enum A { case a(Int) }'],
  'an enum that asks for it': ['enum A: Codable {\n//! generate codable\ncase a(Int)\n}'],
  'a class of NSObject': ['class A: NSObject, Codable { var a = 0 }'],
  'a type on an actor of the project': ['@Disk struct A: Codable { let a: Int }', '@globalActor actor Disk {}'],
  'a type that holds itself, and one from another module': ['struct A { let a: [A]\n let b: Money }'],
  'a type of Foundation that the project makes Codable': [
    'struct A { let a: String.Encoding }',
    'extension String.Encoding: Codable {}',
  ],
  'a generic parameter with a constraint': ['struct A<T: Codable> { let a: T }'],
  'a property that is ignored': ['struct A { let a: Int\n var b: B? //! ignore\n}', 'struct B {}'],
};

for (const [title, [source, other = '']] of Object.entries(TAKEN)) {
  test(`generate codable takes ${title}`, (t) => {
    const { text, skipped, errors } = generate('codable', source, { type: 'A', others: { 'B.swift': other } });
    t.deepEqual([skipped, errors], [[], []]);
    t.regex(text, /func encode\(to encoder: Encoder\) throws \{ \/\/ Generated/);
  });
}

const HASHED = {
  'a Hashable struct': 'struct B {}\nextension B: Hashable {}',
  'an enum with no payloads': 'enum B { case one, two }',
  'a type whose protocol refines Hashable': 'protocol P: Hashable {}\nstruct B: P {}',
  'an NSObject': 'class B: NSObject {}',
  'a subclass of a Hashable class': 'class Base: Hashable {}\nclass B: Base {}',
  'a type with a protocol from another module': 'struct B: Entity {}',
  'a type with a macro': '@Record struct B {}',
  'a type that asks for a hash too': 'struct B {\n//! generate hashable\n}',
  'a generic type, whatever its arguments': 'struct User {}\nstruct Tagged<T>: Hashable {}\ntypealias B = Tagged<User>',
};

for (const [title, other] of Object.entries(HASHED)) {
  test(`generate hashable takes a type that holds ${title}`, (t) => {
    const source = 'struct A {\nlet b: B\nlet id: Tagged<User>\nlet more: [A]\nvar user: User? //! ignore equality\n}';
    const { text, skipped, errors } = generate('hashable', source, { others: { 'B.swift': other } });
    t.deepEqual([skipped, errors], [[], []]);
    t.regex(text, /hasher\.combine\(b\)/);
  });
}

test('generate equatable takes a type that holds one that has an `==` and is not Equatable', (t) => {
  const operator = 'static func == (lhs: Self, rhs: Self) -> Bool { true }';
  for (const other of [`struct B { ${operator} }`, `protocol P {}\nextension P { ${operator} }\nstruct B: P {}`])
    t.regex(generate('equatable', 'struct A { let b: B }', { others: { 'B.swift': other } }).text, /lhs\.b == rhs\.b/);
});

test('a skip is reported with its place, and fails the command only for a type that was named', (t) => {
  const source = 'struct A: Codable { let a: Int }\n\nstruct B: OptionSet, Codable { let rawValue: Int }\n';
  const project = folder(t, { 'A.swift': source });
  const named = project.flycode('generate', 'codable', 'A.swift', '--type', 'B');
  t.is(named.status, 2);
  t.is(project.read('A.swift'), source);
  const { status, output } = project.flycode('generate', 'codable', 'A.swift');
  t.is(status, 0);
  t.regex(output, /A.swift:3: Skipped codable for B: the standard library codes it as its raw value\. To have keys/);
  t.regex(output, /Generated codable for A in/);
});
