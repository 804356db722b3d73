import test from 'ava';
import { check, properties, regen } from '../helpers/core.js';

const READ = {
  'several on a line': [
    'var low, high: Int, name = "a"; let b: Bool',
    ['low: Int', 'high: Int', 'name: String', 'b: Bool'],
  ],
  'over several lines': ['var table:\n [String:\n Int]\n = [:],\n other: Int', ['table: [String: Int]', 'other: Int']],
  observers: ['var a: Int { didSet {} }\nvar b = 1 {\n // why\n willSet(next) {} }', ['a: Int', 'b: Int']],
  'no static or computed ones': [
    'static let a = 1\nclass var b: Int { 1 }\nvar c: Int { get { 1 } set {} }\nvar d: Int\n{ 1 }\nvar e: Int { didSetValue }',
    [],
  ],
  'attributes and modifiers': [
    '@objc(x)\n@available(*, deprecated, message: "}")\nprivate(set) weak var a: A?\nnonisolated(unsafe) var b: Int\nunowned(safe) let c: C\n@Box<Int>.Inner var d: Int',
    ['a: A?', 'b: Int', 'c: C', 'd: Int'],
  ],
  'keywords and other scripts as names': [
    'var `default`: Int\nvar größe: Int\nvar 名前: String\nvar 🎉: Int\nvar open, actor: Bool',
    ['default: Int', 'größe: Int', '名前: String', '🎉: Int', 'open: Bool', 'actor: Bool'],
  ],
  tuples: ['let (a, b): (Int, String)\nvar (c, _, d) = (1, 2, "x")', ['a: Int', 'b: String', 'c: Int', 'd: String']],
  'function types': [
    'let a: @MainActor @Sendable (_ x: Int) async throws(E) -> sending Void\nlet b: ((inout Int, Int...) -> ())?\nlet c: () ->\n Int',
    [
      'a: @MainActor @Sendable (_ x: Int) async throws(E) -> sending Void',
      'b: ((inout Int, Int...) -> ())?',
      'c: () -> Int',
    ],
  ],
  'generic, existential and other types': [
    'let a: Dictionary<String, Array<Int?>>?\nlet b: (any P & Q)?\nlet c: A.B<C>.D.Type\nvar d: Int!\nvar e: Int??\nvar f: Set<Int>=[]',
    [
      'a: Dictionary<String, Array<Int?>>?',
      'b: (any P & Q)?',
      'c: A.B<C>.D.Type',
      'd: Int!',
      'e: Int??',
      'f: Set<Int>',
    ],
  ],
  literals: [
    'var a = -1, b = 1.5, c = 1e3, d = 0xFE, e = true, f = [1, 2.5], g = ["k": 1], h = """\n }\n """',
    ['a: Int', 'b: Double', 'c: Double', 'd: Int', 'e: Bool', 'f: [Double]', 'g: [String: Int]', 'h: String'],
  ],
  'plain calls': [
    'var a = Date(), b = [String: Int](), c = Pair<A, B, C>(), d = Shop.Line.init(id: 1), e = URL(string: "x")!, f = 1 as CGFloat',
    ['a: Date', 'b: [String: Int]', 'c: Pair<A, B, C>', 'd: Shop.Line', 'e: URL', 'f: CGFloat'],
  ],
  'no guess at anything else': [
    'var a = make(), b = Color.red, c = URL(string: "x"), d = Set([1]), e = Date().description, f = { 1 }(), g = 1 + 2.0, h = Kind(rawValue: 1)',
    [...'abcdefgh'].map((name) => `${name}: unknown`),
  ],
  'braces in strings, comments and regular expressions': [
    String.raw`let a = "\("}" + "\(1)") \" {"` +
      '\nlet b = #"\\(}"#\n/* /* } */ var no: Int */\nfunc f() { _ = /[}"]/; _ = #/ { /#; _ = 4 / 2 / 1; _ = xs.reduce(1, /) }\nlet c: Int',
    ['a: String', 'b: String', 'c: Int'],
  ],
  'every branch of #if': [
    '#if A &&\n B\nvar a: Int\n#elseif C // why\nvar b: Int\n#else\n#warning("x")\nvar c: Int\n#endif',
    ['a: Int', 'b: Int', 'c: Int'],
  ],
  'attributes under #if': ['@objc\n#if A\n@available(*, deprecated)\n#endif\nvar a: Int', ['a: Int']],
  'a value that goes on': [
    'var a: View = base\n .padding()\n#if os(iOS)\n .tint()\n#endif\nvar b: Int = 1 +\n 2\nvar c: Range<Int> = 0..<\n 3',
    ['a: View', 'b: Int', 'c: Range<Int>'],
  ],
  'neighbours that the grammar does not know': [
    'func f() throws(E) -> sending R { .success(()) }\nfunc g<T>(x: T)\n -> T\n where T: P { x }\nstatic func == (a: A, b: A) -> Bool { true }\nsubscript(i: Int) -> Int { i }\nisolated deinit {}\nlet a: Int',
    ['a: Int'],
  ],
  'inline arrays and integer arguments': [
    'let a: [4 of UInt8]\nlet b: [2 of [n of Int]]?\nlet c: Offset<-1>',
    ['a: [4 of UInt8]', 'b: [2 of [n of Int]]?', 'c: Offset<-1>'],
  ],
  'a space before generic arguments': [
    'let a: Dictionary <String, Int>, b: Pair < A, B >\nvar c: Bool = f(x < y, z > 1)',
    ['a: Dictionary<String, Int>', 'b: Pair<A, B >', 'c: Bool'],
  ],
  'members of types that are no names': [
    'let a: (any P).Type\nlet b: [[Int].Index]\nlet c: Set<Int>?.Type?\nlet d: Swift::Int',
    ['a: (any P).Type', 'b: [[Int].Index]', 'c: Set<Int>?.Type?', 'd: Swift.Int'],
  ],
  'raw identifiers': [
    'let `content-type`: String, `404`: Int, `a {"`: Int',
    ['content-type: String', '404: Int', 'a {": Int'],
  ],
  placeholders: [
    'var a: [_] = [1]\nvar b: _? = f()\nlet c: (_ x: Int) -> Void',
    ['a: [Int]', 'b: unknown', 'c: (_ x: Int) -> Void'],
  ],
  'a labelled tuple pattern': ['var (x: a, y: b): (x: Int, y: String) = f()', ['a: Int', 'b: String']],
  'a parameter with no name': ['let a: ((_: Int) -> Void)?', ['a: ((_: Int) -> Void)?']],
  'parameters on the line after a name': ['func f<T>\n (_ a: T) {}\ninit\n (b: Int) {}\nlet a: Int', ['a: Int']],
  'a postfix operator': ['var a: Width = 50%\nvar b: Int', ['a: Width', 'b: Int']],
  'a line that ends in an attribute': ['let a: @Sendable\n () -> Void', ['a: @Sendable () -> Void']],
  'none of a nested or local type': ['struct B { let no: Int }\nfunc f() { let no = 1 }\nlet a: Int', ['a: Int']],
};

for (const [name, [body, expected]] of Object.entries(READ)) {
  test(`properties: ${name}`, (t) => t.deepEqual(properties(`class A {\n${body}\n}`), expected));
}

test('what a generic clause asks of a parameter is not asked of the type, however it is spaced', (t) => {
  for (const clause of [
    '<T: DictionaryConvertible>',
    ' <T: Sendable & DictionaryConvertible>',
    '\n< T : P, U : NSCopying >',
  ]) {
    t.deepEqual(check(`class A${clause} { let a: T }`), [], clause);
    t.like(check(`class A${clause}: DictionaryConvertible { let a: T }`), [{ verdict: 'missing' }], clause);
  }
});

const HALF_TYPED = [
  'var',
  'var name',
  'var name:',
  'var name: [String',
  'var name: Array<Int',
  'var name: Int =',
  'var name = f(',
  'var name: Int,',
  'var : Int',
  'var name String',
  'var name: Int Int',
  'va name: Int',
  'name: Int',
  'private',
  '@objc',
  'var name: String.',
  'var name: Int = 1 +',
  'let name: (Int) ->',
  'var name: Int var other: Int',
  'func f() {} var other: Int',
  'func f(\n    var other: Int\n    func g())',
];

for (const line of HALF_TYPED) {
  test(`a half-typed \`${line}\` is an error at its line, and the type is left alone`, (t) => {
    const source = `struct A: DictionaryConvertible {\n    let id: Int\n    ${line}\n}\n`;
    t.like(check(source), [{ verdict: 'error', line: 3 }]);
    t.is(regen(source), source);
    t.deepEqual(check(source.replace(': DictionaryConvertible', '')), []);
  });
}

test('a half-typed declaration does not hide the one after it', (t) => {
  for (const line of ['var name:', 'var name = f(', 'func f(', 'var name: [Int']) {
    const source = `struct A {\n    //! generate init\n    ${line}\n    let id: Int\n}\n`;
    t.true(regen(source) === source || regen(source).includes('self.id = id'), line);
  }
});

test('a type that cannot be told is asked for, unless the property is ignored', (t) => {
  const source = 'struct A: DictionaryConvertible {\n    var when = now()\n}\n';
  t.regex(check(source)[0].message, /type of `when`.*Write it/);
  t.is(check(source.replace('now()', 'now() //! ignore'))[0].verdict, 'missing');
});

test('unpaired braces, strings and comments matter only in a file with managed types', (t) => {
  for (const [damage, cause] of [
    ['func f() {', /`\{` is never closed/],
    ['}', /closes nothing/],
    ['let s = "a', /string is never/],
    ['/* a', /comment is never/],
  ]) {
    const source = `struct A: DictionaryConvertible {\n    let id: Int\n}\n${damage}\n`;
    t.like(check(source), [{ verdict: 'error', line: 4 }]);
    t.regex(check(source)[0].message, cause);
    t.is(regen(source), source);
    t.deepEqual(check(source.replace(': DictionaryConvertible', '')), []);
  }
});

test('nesting past the limit is refused by name', (t) => {
  const deep = (open, close, depth = 5000) => open.repeat(depth) + close.repeat(depth);
  const sources = [
    deep('struct A {', '}'),
    `let s = ${deep('"\\(', ')"')}`,
    `struct A: DictionaryConvertible { let a: ${'['.repeat(5000)}Int${']'.repeat(5000)} }`,
    `struct A: DictionaryConvertible { let a: ${'Set<'.repeat(5000)}Int${'>'.repeat(5000)} }`,
    `struct A: DictionaryConvertible {\n${deep('#if A\n', '#endif\n')}}`,
    `struct A: Codable { let a: Int //! "${'k/'.repeat(5000)}k"\n}`,
    Array.from({ length: 300 }, (_, n) => `class A${n}: A${n + 1} {}\n`).join(''),
  ];
  for (const source of sources) t.regex(check(source)[0].message, /limit of 200/);
  t.deepEqual(check(deep('struct A {', '}', 200)), []);
});
