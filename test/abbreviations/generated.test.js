import test from 'ava';
import { expandLine } from '#src/abbreviations/in-text';
import { check, expand } from '#src/index';
import { mistakes } from '../helpers/abbreviations.js';
import { runSwift, runtime, swiftTest } from '../helpers/swift.js';

const USER = '#struct(User:Codable)>l.Int/id["user_id"]+v.String?/name';
const stamps = (text) => text.match(/flycode fingerprint = /g)?.length ?? 0;

const models = [
  [USER, 1],
  ['#struct(Row$:Codable)*2>l.Int/n["n$"]+v.[Int]{[1].map { $0 }}/all', 2],
  ['#struct(Shop:DictionaryConvertible)>l.String/default+#struct(Line:DictionaryConvertible)>v.Double{0}/price', 2],
  ['#class(Base:NSObject,NSCoding)>l.Int/a^#class(Derived:Base)>l.Int/b', 2],
  ['#struct(Plain:Codable)>l.Int/a', 0],
];
for (const [abbreviation, count] of models) {
  test(`${abbreviation} has ${count} stamps and passes check`, (t) => {
    const text = expand(abbreviation);
    t.is(stamps(text), count);
    t.deepEqual(check(text), []);
  });
}

swiftTest('expanded models compile, and write the keys that their directives name', async (t) => {
  const main = `import Foundation
${models.map(([abbreviation]) => expand(abbreviation)).join('\n')}
print(String(decoding: try JSONEncoder().encode(User(id: 7)), as: UTF8.self))`;
  t.is(await runSwift(t, { 'main.swift': main, 'Runtime.swift': runtime() }), '{"user_id":7}\n');
});

test('the settings decide what is generated', (t) => {
  const settings = { case: 'snake', codable: { adopt: 'marked' } };
  const text = expand('#struct(A:Codable)>l.Int/userId+l.Int/b["x"]', { settings });
  t.regex(text, /case userId = "user_id"/);
  t.deepEqual(check(text, { settings }), []);
  t.is(stamps(expand('#struct(A:Codable)>l.Int/a', { settings: { codable: { adopt: 'all' } } })), 1);
  t.throws(() => expand('.A', { settings: { cas: 'snake' } }), { message: /Did you mean `case`/ });
});

test('a placeholder in a method stays one, and filling it in causes no drift', (t) => {
  const text = expand(`${USER}+#f`);
  t.is(stamps(text), 1);
  t.deepEqual(check(text.replace('<#name#>', 'go').replace('<#code#>', 'print(id)')), []);
});

test('a type whose properties still have placeholders stays bare, and its neighbour does not', (t) => {
  t.is(expand('#struct(A:Codable)>l.Int["x"]'), 'struct A: Codable {\n    let <#name#>: Int //! "x"\n}');
  t.is(stamps(expand(`#struct(A:Codable)>l./a["x"]^${USER}`)), 1);
  t.is(stamps(expand('#struct(A:Codable)>l.Int["x"]', { values: { name: 'a' } })), 1);
});

test('generated code is escaped in a snippet, and text that looks like a stand-in name is kept', (t) => {
  const text = expand('#struct(A:Codable)>l.Int/flycode0gap0_["$ref"]+#f(go)', { placeholders: 'snippet' });
  t.true(text.includes('case flycode0gap0_ = "\\$ref"'));
  t.true(text.includes('${1:code}'));
});

test('in a document, a type follows its layout and directives, and no other type is touched', (t) => {
  const [before, after] = ['//! zcode: case snake\r\nstruct Old: Codable {\r\n\tlet a: Int\r\n', '\r\n}\r\n'];
  const text = expandLine(`${before}\t#struct(New:Codable)>l.Int/userId${after}`, 4);
  t.true(text.startsWith(before) && text.endsWith(`\r\n\t}${after}`));
  t.true(text.includes('\r\n\t\t\tcase userId = "user_id"\r\n'));
  t.notRegex(text, /[^\r]\n|^ /m);
  t.deepEqual(
    check(text).map(({ type }) => type),
    ['Old'],
  );
});

test('a type is generated in a document that is still half typed', (t) => {
  t.is(stamps(expandLine(`${USER}\n\nfunc unfinished() {\n`, 1)), 1);
});

test('#savestate has placeholders and takes the indentation of its class', (t) => {
  t.regex(expand('#class(A)>#savestate', { indent: '\t', placeholders: 'snippet' }), /^\t\tcase \$\{1:key\}$/m);
});

mistakes([
  ['#struct(A:Codable)>l.Date/a+l.Date/b["k" msce]', 42, /Did you mean `msec`/],
  ['#struct(A:Codable)>l.Int/a["x"]+l.{f()}/b', 33, /type of `b` cannot be told/],
  ['#savestate(a)', 12, /takes no arguments/],
]);
