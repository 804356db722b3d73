import test from 'ava';
import { createHash } from 'node:crypto';
import { changed, check, regen, regenerate, reviewProject, verdicts } from '../helpers/core.js';

const SOURCE = 'class Person: NSObject, DictionaryConvertible {\n    let id: Int\n    var name: String?\n}\n';
const FRESH = regen(SOURCE);
const COMMENT = '// Add custom code after this comment';
const withEmail = (text) => changed(text, '    let id: Int\n', '$&    var email: String?\n');
const unstamped = (text) => changed(text, /\n *\/\/ flycode fingerprint.*\n/, '');

test('a managed type is missing, then fresh, with a stamp as its last line', (t) => {
  t.like(check(SOURCE), [{ verdict: 'missing', type: 'Person', line: 1 }]);
  t.deepEqual(check(FRESH), []);
  t.regex(FRESH, /\n {4}\/\/ flycode fingerprint = v2 cast [\da-f]{12} [\da-f]{12}\n\}\n$/);
});

test('a finding names the property, and shows the lines', (t) => {
  const [finding] = check(withEmail(FRESH));
  t.is(finding.message, 'Person is stale: `email` is not in its generated code');
  t.true(finding.diff.includes('+ dict["Email"] = email?.jsonValue'));
  t.regex(check(changed(FRESH, '    var name: String?\n', ''))[0].message, /`name` is gone/);
  t.regex(check(changed(FRESH, 'id: Int\n', 'id: Int //! "Key"\n'))[0].message, /`id` has changed/);
  t.regex(check(changed(FRESH, 'let id: Int', 'let id: Double'))[0].message, /`id` has changed/);
  t.is(
    check(changed(FRESH, 'var name:', 'var title:'))[0].message,
    'Person is stale: `title` is not in its generated code; `name` is gone, but is still in its generated code',
  );
});

const STALE = {
  'a renamed type': ['class Person', 'class Human'],
  'another access level': ['class Person', 'public class Person'],
  'another superclass': ['NSObject, ', ''],
  'reordered properties': [/( {4}let id.*\n)(.*\n)/, '$2$1'],
  'a condition': ['    var name: String?\n', '#if DEBUG\n$&#endif\n'],
  'a file directive': [/^/, '//! zcode: case snake\n'],
  'another generator': ['    let id', '    //! generate read\n$&'],
  'a deleted member': [/ {4}func dictionaryRep[^]*?\n {4}\}\n/, ''],
  'every member deleted': [/ {4}func dictionaryRep[^]*\n {4}\}\n/, ''],
  'a deleted custom-code comment': [`        ${COMMENT}\n`, ''],
  'a wrong input fingerprint': [/(?<=v2 cast )\w+/, '0'.repeat(12)],
  'a wrong output fingerprint': [/\w{12}(?=\n\})/, '0'.repeat(12)],
  'a stamp that cannot be read': [/v2 cast .*/, 'v2 ???'],
  'two stamps': [/.*flycode fingerprint.*\n/, '$&$&'],
  'a member that became hand-written': ['[String: Any] { // Generated', '[String: Any] {'],
};

for (const [name, [from, to]] of Object.entries(STALE)) {
  test(`stale: ${name}`, (t) => {
    const text = changed(FRESH, from, to);
    t.deepEqual(verdicts(text), ['stale']);
    t.deepEqual(check(regen(text)), []);
    t.is(regen(text).match(/flycode fingerprint/g).length, 1);
  });
}

test('stale, not edited: a public type that became internal', (t) => {
  t.deepEqual(verdicts(changed(regen(`public ${SOURCE}`), 'public class', 'class')), ['stale']);
});

const STILL_FRESH = {
  comments: ['let id: Int', '/// The id.\n    let id : Int // never zero'],
  'a method, a computed property and a conformance': [
    'Convertible {',
    'Convertible, Sendable {\n    func f() {}\n    var c: Int { 1 }',
  ],
  'custom code': [COMMENT, '$&\n        dict["x"] = 1 // }'],
  'code after the stamp': [/\}\n$/, '    func f() {}\n}\n'],
  'an attribute on a generated member': ['    func dictionaryRep', '    @objc\n$&'],
  'the custom-code comment added to the initializer': [
    '        super.init()',
    `        ${COMMENT}\n        print(dict)\n$&`,
  ],
  'a marker on a line of its own': [/ (?=\/\/ Generated)/g, '\n'],
  'another layout': [/\n +/g, '\n\n\t'],
  'an option set to its default': [/^/, '//! zcode: case CamelCase\n'],
};

for (const [name, [from, to]] of Object.entries(STILL_FRESH)) {
  test(`still fresh, and kept through a regeneration: ${name}`, (t) => {
    const text = changed(FRESH, from, to);
    t.deepEqual(check(text), []);
    t.is(regen(text), text);
    const stale = changed(text, 'var name: String?', '$&; var email: String?');
    t.deepEqual(verdicts(stale), ['stale']);
    t.deepEqual(check(regen(stale)), []);
    for (const line of to.split(/\n|\$&/)) t.true(regen(stale).includes(line.trim()), line);
  });
}

const EDITS = {
  'a changed key': ['dict["Id"]', 'dict["ID"]'],
  'an added line': ['        var dict = [String: Any]()\n', '$&        dict["x"] = 1\n'],
  'a deleted line': ['        dict["Id"] = id.jsonValue\n', ''],
  'a deleted call of awake': [/ {8}if !awake[^}]*\}\n/, ''],
  'a comment': ['id.jsonValue', '$& // why'],
  'a comment after the marker': ['// Generated', '$& // swiftlint:disable:this all'],
  'a narrower access level': ['func dictionaryRep', 'private $&'],
};

for (const [name, [from, to]] of Object.entries(EDITS)) {
  test(`edited: ${name}`, (t) => {
    for (const text of [changed(FRESH, from, to), withEmail(changed(FRESH, from, to))]) {
      t.deepEqual(verdicts(text), ['edited']);
      t.regex(check(text)[0].message, /custom-code comment.*--force/);
      t.is(regen(text), text);
      t.is(regen(text, { refresh: true }), text);
      t.true([FRESH, regen(withEmail(FRESH))].includes(regen(text, { force: true })));
    }
  });
}

test('an edit shows the line at risk, and does not stop the types beside it', (t) => {
  const text = `${changed(FRESH, 'id.jsonValue', 'id + 1')}struct B: DictionaryConvertible {}\n`;
  t.true(check(text)[0].diff.includes('- dict["Id"] = id + 1'));
  t.deepEqual(verdicts(regen(text)), ['edited']);
});

test('code that was brought up to date by hand needs only a new stamp', (t) => {
  const right = regen(withEmail(FRESH));
  const byHand = changed(right, /flycode fingerprint.*/, FRESH.match(/flycode fingerprint.*/)[0]);
  t.regex(check(byHand)[0].message, /stamp is out of date/);
  t.is(regen(byHand), right);
});

test("a stamp vouches for another release's output, until --refresh", (t) => {
  const source = 'struct A {\n    //! generate init\n    let a: Int\n}\n';
  const output = createHash('sha256')
    .update('init internal init ( a : Int ) { // Generated Init a = ( a )')
    .digest('hex')
    .slice(0, 12);
  const other = changed(regen(source), 'self.a = a', 'self.a = (a)').replace(/\w{12}(?=\n\})/, output);
  t.deepEqual(check(other), []);
  t.is(regen(other, { refresh: true }), regen(source));
});

test('a stamp of a later version says to upgrade', (t) => {
  for (const text of [changed(FRESH, 'v2 cast', 'v3 cast'), changed(FRESH, 'v2 cast', 'v2 cast,future')]) {
    t.like(check(text), [{ verdict: 'error' }]);
    t.regex(check(text)[0].message, /Upgrade/);
    t.is(regen(text, { force: true, refresh: true }), text);
  }
});

test('with no stamp, right code is fresh, and other code is rewritten with a warning', (t) => {
  t.deepEqual(check(unstamped(FRESH)), []);
  t.is(regen(unstamped(FRESH), { refresh: true }), FRESH);
  const { text, warnings } = regenerate(changed(unstamped(FRESH), 'id.jsonValue', 'id + 1'));
  t.is(text, FRESH);
  t.regex(warnings[0].message, /Review the diff\n.*id \+ 1/);
});

test('a hand assignment to an ignored property moves under the custom-code comment', (t) => {
  const statement =
    '        let parts = [1]\n        // Not from the server.\n        if parts.isEmpty { age = 1 } else {\n            self.age = 2\n        } // why\n';
  const old = changed(
    changed(unstamped(FRESH), '        super.init()', `${statement}$&`),
    '    let id',
    '    let age: Int //! ignore\n$&',
  );
  t.true(regen(old).includes(`${COMMENT}\n${statement}        super.init()\n`));
  t.deepEqual(check(regen(old)), []);
  t.is(regen(regen(old), { refresh: true }), regen(old));
});

test("Zcode's fingerprint vouches for unstamped code, is kept current, and is never added", (t) => {
  const line = (...lines) =>
    `// zcode fingerprint = ${createHash('md5')
      .update(lines.map((each) => `${each}\n`).join(''))
      .digest('hex')}\n`;
  const theirs = changed(unstamped(FRESH), 'id.jsonValue', 'id') + line('    let id: Int', '    var name: String?');
  t.deepEqual(check(theirs), []);
  t.deepEqual(check(theirs.replaceAll('\n', '\r\n')), []);
  t.deepEqual(verdicts(withEmail(theirs)), ['stale']);
  t.true(regen(withEmail(theirs)).endsWith(line('    let id: Int', '    var email: String?', '    var name: String?')));
  t.notRegex(FRESH, /zcode/);
  t.deepEqual(check(changed(theirs, '    let id', '    var unseenByZcode = make()\n$&')), []);
  t.deepEqual(verdicts(changed(theirs, / {4}func dictionaryRep[^]*?\n {4}\}\n/, '')), ['stale']);
  t.deepEqual(verdicts(`enum Outer {\n${withEmail(unstamped(FRESH))}}\n${line()}`), ['stale']);
});

test('a removed or renamed key draws a warning, and a new one does not', (t) => {
  const warnings = (text) =>
    regenerate(text)
      .warnings.map(({ message }) => message)
      .join();
  t.is(warnings(withEmail(FRESH)), '');
  for (const [header, key] of [
    ['DictionaryConvertible', 'Name'],
    ['NSCoding', 'name'],
    ['Codable', 'name'],
  ]) {
    const text = regen(`class A: NSObject, ${header} {\n    var id: Int //! "k"\n    var name: String\n}\n`);
    t.regex(warnings(changed(text, 'var name', 'var title')), new RegExp(`no longer has the key "${key}"\\.`));
    t.is(warnings(changed(text, 'var name: String', 'var name: Int')), '');
  }
});

test('a first initializer that stops a subclass inheriting others draws a warning', (t) => {
  const base = 'class A: NSObject, NSCoding {\n    var a: Int\n';
  const warnings = (source) =>
    regenerate(`${source}}\nclass B: A {\n    var b = 1\n}\n`)
      .warnings.map(({ message }) => message)
      .join();
  t.regex(
    warnings(`${base}    init(a: Int) { self.a = a }\n`),
    /B now has an initializer.*no longer inherits those of A/,
  );
  t.is(warnings(base), '');
});

test('a change in another file makes a subclass stale', (t) => {
  const files = {
    'A.swift': 'class A {\n    //! generate init\n    let a: Int\n}\n',
    'B.swift': 'class B: A {\n    //! generate init\n    let b: Int\n}\n',
  };
  const [a, b] = reviewProject(files, { write: true }).map(({ text }) => text);
  const verdictsWith = (text) =>
    reviewProject({ 'A.swift': text, 'B.swift': b })[1].findings.map(({ verdict }) => verdict);
  t.deepEqual(verdictsWith(a), []);
  t.deepEqual(verdictsWith(changed(a, 'let a: Int', '$&\n    let c: Int')), ['stale']);
});

test('custom code gets the local that it needs', (t) => {
  const text = changed(regen('struct A: DictionaryConvertible {}\n'), COMMENT, '$&\n        dict["x"] = 1');
  t.regex(regen(text), /var dict = /);
  t.deepEqual(check(regen(text)), []);
});

const withoutMember = (text, name) => changed(text, new RegExp(` {4}func ${name}[^]*?\\n {4}\\}\\n`), '');

test('a deleted member and a new property are stale together, unless a line was deleted too', (t) => {
  const both = withEmail(withoutMember(FRESH, 'dictionaryRep'));
  t.deepEqual(verdicts(both), ['stale']);
  t.deepEqual(verdicts(changed(both, /.*name = nilEmpty.*\n/, '')), ['edited']);
  t.deepEqual(verdicts(changed(both, 'return nil', 'fatalError()')), ['edited']);
});

test('a file is left alone where regenerating it would unpair its braces', (t) => {
  const nested = changed(FRESH, `        ${COMMENT}\n`, `        if true {\n        ${COMMENT}\n        }\n`);
  const { text, findings } = regenerate(withEmail(nested), { force: true });
  t.is(text, withEmail(nested));
  t.regex(findings.at(-1).message, /would leave braces unpaired/);
});

test("Zcode's fingerprint stays out of date while a type that it would vouch for is", (t) => {
  const broken = unstamped(regen('struct Other: DictionaryConvertible {\n    let a: Int\n}\n')).replace(
    'let a: Int',
    '$&\n    let f: () -> Void',
  );
  const line = `// zcode fingerprint = ${'0'.repeat(32)}\n`;
  const { text } = regenerate(withEmail(unstamped(FRESH)) + broken + line);
  t.regex(text, /email\?\.jsonValue/);
  t.true(text.endsWith(line));
  t.deepEqual(verdicts(text), ['error']);
});

const CHILD = regen('class Base: Codable {}\nclass Child: Base {\n    //! generate codable\n    let id: Int\n}\n');

test("flycode's own ending follows the superclass, and a person's draws a warning", (t) => {
  const nesting = (text) => changed(text, '    let id', '    //! super "base"\n$&');
  t.regex(regen(nesting(CHILD)), /comment\n +try super.init\(from: container.superDecoder/);
  const { text, warnings } = regenerate(nesting(changed(CHILD, 'try super.init(from: decoder)', 'super.init()')));
  t.regex(text, /comment\n +super.init\(\)\n/);
  t.regex(warnings[0].message, /agrees with `try super.init\(from: container/);
});

test('an initializer that a formatter made private stays fresh, and private', (t) => {
  const text = changed(
    regen('struct A: Codable {\n    fileprivate let id: Int //! "k"\n}\n'),
    'fileprivate init',
    'private init',
  );
  t.deepEqual(check(text), []);
  t.regex(
    regen(withEmail(changed(text, '    fileprivate', '    let id: Int\n$&')).replace('    let id: Int\n', '')),
    / private init\(email/,
  );
});

test('an edit is an edit, also where the type could not be generated without the lines that it removed', (t) => {
  const text = regen('struct ID: Decodable {\n    //! transparent\n    var number: Int?\n}\n');
  const edited = text.replace(/^.*number = .*\n/gm, '').replace(/^ *init\(number.*\n.*\n.*\}\n/m, '');
  t.not(edited, text);
  t.deepEqual(verdicts(edited), ['edited']);
});
