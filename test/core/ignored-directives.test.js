import test from 'ava';
import { check, regen, reviewProject } from '../helpers/core.js';

const local = (body, header = 'struct A: Decodable') => `func load() {\n${header} {\n${body}\n}\n}\n`;
const brackets = `${'['.repeat(50_000)}Int${']'.repeat(50_000)}`;

/** The source, with `§` at the place of the error, and the cause and remedy. */
const ERRORS = {
  'generate in a local type': [
    local('§//! generate codable\nlet a: Int //! "b"'),
    /^A: .*inside a function.*Move the type/,
  ],
  'generate above a local type': ['func f() {\n§//! generate init\nstruct A { let a: Int }\n}', /inside a function/],
  'generate as a formatter spells it': [local('§// ! generate init\nlet a: Int', 'class A'), /inside a function/],
  'a key in a local type': [local('let a: Int §//! "b"'), /inside a function/],
  'a key in a local type that is Codable through a protocol': [
    `protocol Model: Codable {}\n${local('let a: Int §//! "b"', 'struct A: Model')}`,
    /inside a function/,
  ],
  'a default in a local type for cast': [
    local('let a: Int §//! = 1', 'struct A: DictionaryConvertible'),
    /inside a function/,
  ],
  'a type in a type in a closure': [
    'struct B { let f = {\nenum C {\nstruct A: Codable {\nlet a: Int §//! "b"\n}\n}\n} }',
    /inside a function or closure/,
  ],
  'a file directive in a function': ['func f() {\n§//! flycode: case snake\n}', /top of the file/],
  'generate with a gap above a type': ['§//! generate init\n\nstruct A { let a: Int }', /belongs to no type/],
  'generate in a protocol': ['protocol P {\n§//! generate equatable\n}', /for a protocol.*each type/],
  'generate in an extension of a protocol': ['protocol P {}\nextension P {\n§//! generate init\n}', /for a protocol/],
  'generate above an extension of a foreign type': [
    '§//! generate codable\nextension CGPoint {}',
    /not declared in this file/,
  ],
  'a key in a protocol': ['protocol P: Codable {\nvar a: Int { get } §//! "b"\n}', /in a protocol is not read/],
  'a key in an actor': ['actor A: Decodable {\nlet a: Int §//! "b"\n}', /for an actor.*by hand/],
  'super in an extension': [
    'class A: Codable {}\nclass B: A {}\nextension B {\n§//! super "Base"\n}',
    /not read in an extension/,
  ],
  'generate in a type that is past a limit': [
    `struct A {\n//! generate init\nlet a: ${brackets.replace(/^.{200}/, '$&§')}\n}`,
    /limit of 200/,
  ],
  'a key in a type that is past a limit': [
    `struct A: Codable {\nlet a: ${brackets.replace(/^.{200}/, '$&§')} //! "b"\n}`,
    /limit of 200/,
  ],
  'a generic clause that is past a limit': [
    `struct A§<${Array.from({ length: 1500 }, (_, n) => `T${n}`)}> {\n//! generate init\nlet a: Int\n}`,
    /limit of 2000/,
  ],
};

for (const [name, [marked, message]] of Object.entries(ERRORS)) {
  test(`a directive that would be ignored is an error: ${name}`, (t) => {
    const above = marked.split('§')[0].split('\n');
    const source = marked.replace('§', '');
    const findings = check(source);
    t.like(findings, [{ verdict: 'error', line: above.length, column: above.at(-1).length + 1 }]);
    t.is(findings.length, 1);
    t.regex(findings[0].message, message);
    t.is(regen(source), source);
  });
}

const QUIET = {
  'doc comments':
    '//! Networking\n//! generate the docs with jazzy\nfunc f() {\n//! Returns "x"\n//! ignore\n//! generate code\n}',
  'a quoted word in a local type that is not saved': local('let a: Int //! "height"', 'struct A'),
  'a local type that is coded by hand': local('let a: Int //! "b"\ninit(from decoder: Decoder) throws { a = 1 }'),
  'a local type that opts out': local('//! generate none\nlet a: Int //! "b"'),
  'prose after a spaced mark': local('let a: Int // ! ignore'),
  'the text of a string or a block comment':
    'func f() {\nlet s = """\n//! generate init\n"""\n/*\n//! generate init\n*/\n}',
  'an actor that is not Codable': 'actor A {\nvar a = 0 //! "count"\n}',
  'a protocol that is not Codable': 'protocol P {\nvar a: Int { get } //! = 0\n}',
  'deep nesting in a type that nothing asks for': `struct A { let a: ${brackets} }\n//! Notes`,
};

for (const [name, source] of Object.entries(QUIET)) {
  test(`no alarm for ${name}`, (t) => t.deepEqual(check(source), []));
}

test('generate in an extension works in the file of its type, and is an error in another', (t) => {
  const [type, extension] = ['struct A { let a: Int }\n', 'extension A {\n    //! generate init\n}\n'];
  t.regex(regen(type + extension), /init\(a: Int\)/);
  const [, { findings }] = reviewProject({ 'A.swift': type, 'B.swift': extension });
  t.like(findings, [{ file: 'B.swift', line: 2, type: 'A', verdict: 'error' }]);
});

test('the other types of the file are still regenerated', (t) => {
  t.regex(
    regen(`${local('//! generate init')}struct B {\n    //! generate init\n    let b: Int\n}\n`),
    /init\(b: Int\)/,
  );
});
