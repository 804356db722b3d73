// A file is outlined only if its header keys say that it may have a key, so they must never leave one out.
import test from 'ava';
import fc from 'fast-check';
import { sourceFile } from '#src/model/source-file';
import { outlineKeys } from '#src/project/file-keys';
import { headerKeys, headerKeysFor } from '#src/project/header-keys';

const GAPS = [' ', ' ', ' ', ' ', '\n', '\r\n', ' // so { it: "is"\n', ' /* { */ ', '\n// class X\n', '\r// a\r'];
const BEFORE = [
  '',
  `@available(*, message: "https://example.invalid/${'a'.repeat(120)}") `,
  '/* a\n// b */ ',
  'let text = """\n// """; ',
  'let pattern = #/\n// /#; ',
  'let text = "\u2028//"; ',
  'let text = "class {"\n',
  '/// A class, "an enum\n',
  '#if DEBUG\n#endif\n',
];
const DECLARATIONS = [
  'class A : Base , Other { }',
  'final class A < T : Item > : Kit.Base < T > where T : Equatable { }',
  'struct `A` : @unchecked Sendable , Proto { }',
  'struct`A` : `Proto` , Kit.`Other` { var `class` = 1 ; enum `enum` : Int { } }',
  'extension `A`.`B` : Proto { }',
  'struct `a { b` : Proto { }',
  'struct Café : Thé { }',
  'enum A : @wrapped("{") Int , Proto { struct B : Inner { } }',
  'actor A : Proto { typealias B = Other }',
  'protocol A where Self : Base { }',
  'protocol A : class , Proto { }',
  'extension A.B : Proto where C == D { enum E { } }',
  'extension A.case where B : C { }',
  'extension [Int] : Proto { struct B { } }',
  'typealias A = B & Kit.C',
  'typealias A = Outer < T > . Inner',
  'typealias A < T > = B < T > ; var a = 1',
];

test('header keys cover every key of the outline, whatever stands before and inside a header', (t) => {
  const declaration = fc
    .tuple(fc.constantFrom(...BEFORE), fc.constantFrom(...DECLARATIONS), fc.infiniteStream(fc.constantFrom(...GAPS)))
    .map(([before, words, gaps]) => before + words.replace(/ (?:([<>]))?/g, (_, angle) => angle ?? gaps.next().value));
  let read = 0;
  const property = fc.property(fc.array(declaration, { minLength: 1, maxLength: 2 }), (declarations) => {
    const text = `\n${declarations.join('\n')}`;
    const keys = headerKeys(text);
    if (keys) read += 1;
    const needed = outlineKeys(sourceFile('A.swift', text)).flatMap(headerKeysFor);
    return !keys || needed.every((alternatives) => alternatives.some((key) => keys.has(key)));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  t.true(read > 500, 'plain headers are read without an outline');
});
