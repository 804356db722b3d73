import test from 'ava';
import { badDirectivesIn } from '#src/audit/finding';
import { regen } from '../helpers/core.js';
import { audit, auditOfChange, findingsIn, projectOf } from './support/audit.js';
import {
  archiver,
  compares,
  decoder,
  decodes,
  encoder,
  encodes,
  equality,
  hash,
  keys,
  type,
} from './support/models.js';

const X = ['forgotten-property S.x'];
const members = (source) => findingsIn(source).map(({ property, member }) => `${property} ${member}`);
const lines = (line) => [...'abcd'].map(line).join('\n');
const equatable = (more, body = compares('abcd'), ...rest) =>
  type('struct S: Equatable', more, equality(body), ...rest);
const encodable = (more, body = '', ...rest) =>
  type('struct S: Encodable', more, keys('abcd'), encoder(`${encodes('abcd')}\n${body}`), ...rest);

const FORGETFUL = {
  'init(from:)': type('struct S: Codable', 'var x = 0', decoder(decodes('abcd'))),
  'encode(to:)': type('struct S: Codable', 'var x = 0', keys('abcdx'), encoder(encodes('abcd'))),
  CodingKeys: type('struct S: Codable', 'var x = 0', keys('abcd'), 'init(x: Int) { self.x = x }'),
  'init(coder:)': type(
    'class S: NSCoding',
    'var x = 0',
    archiver(
      lines((n) => `${n} = coder.decodeInteger(forKey: "${n}")`),
      `${lines((n) => `coder.encode(${n}, forKey: "${n}")`)}\ncoder.encode(x, forKey: "x")`,
    ),
  ),
  'copy(with:)': type(
    'class S: NSCopying',
    'var x = 0',
    `func copy(with zone: NSZone?) -> Any {\nlet copy = S()\n${lines((n) => `copy.${n} = ${n}`)}\nreturn copy\n}`,
  ),
  'clone()': type(
    'struct S',
    'var x = 0',
    'init(a: Int, b: Int, c: Int, d: Int, x: Int = 0) { self.x = x }',
    'func clone() -> S { S(a: a, b: b, c: c, d: d) }',
  ),
  '==': equatable('let x: Int'),
  'isEqual(_:)': type(
    'class S: NSObject',
    'var x = 0',
    `override func isEqual(_ object: Any?) -> Bool {\nguard let rhs = object as? S else { return false }\nlet lhs = self\nreturn ${compares('abcd')}\n}`,
  ),
  rawValue: type(
    'struct S',
    'var x = 0',
    `init(rawValue: RawValue) {\n${lines((n) => `${n} = rawValue["${n}"] as! Int`)}\nx = rawValue["x"] as! Int\n}`,
    'var rawValue: RawValue { ["a": a, "b": b, "c": c, "d": d] }',
  ),
};
for (const [member, source] of Object.entries(FORGETFUL)) {
  test(`${member} forgets a property`, (t) => t.deepEqual(members(source), [`x ${member}`]));
}

test('the message says how strong the evidence is', (t) => {
  const message = (source) => findingsIn(source)[0].message;
  t.regex(message(FORGETFUL['init(from:)']), /is encoded but never decoded, so it is lost/);
  t.regex(message(FORGETFUL['==']), /probably a slip/);
  t.regex(message(FORGETFUL['copy(with:)']), /may be meant/);
});

test('`adopt` is suggested only for a member that it can take', (t) => {
  const suggestsAdopt = (source) => findingsIn(source)[0].details[1].includes('flycode adopt');
  t.true(suggestsAdopt(FORGETFUL['==']));
  t.false(suggestsAdopt(FORGETFUL.CodingKeys));
  const extension = `extension S {\n${equality(compares('abcd'))}\n}`;
  t.false(suggestsAdopt({ 'A.swift': type('struct S', 'let x: Int'), 'B.swift': extension }));
});

test('a member is found in an extension in another file', (t) => {
  const files = {
    'A.swift': `enum Outer {\n${type('struct S', 'let x: Int')}}`,
    'B.swift': `extension Outer.S {\n${equality(compares('abcd'))}\n}`,
  };
  t.like(findingsIn(files), [{ file: 'A.swift', type: 'Outer.S', property: 'x' }]);
  t.regex(findingsIn(files)[0].details[0], /the other 4 properties \(B\.swift:2\)/);
});

test('a property that cannot be handled, or is plainly not meant to be, is left alone', (t) => {
  t.deepEqual(audit(encodable('var x = 0')), X);
  for (const more of [
    'lazy var x = 0',
    'weak var x: Parent?',
    'var x: (() -> Void)?',
    'typealias Done = () -> Void\nvar x: Done?',
    'let x = 0',
    'var x: Route!',
    'var x: PhotoService?',
    'var cachedX: Int?',
    'var x = UUID()',
    '@State var x = 0',
    '@NSManaged var x: Int',
    '@available(*, deprecated) var x = 0',
    'var x = 0 // not saved',
    '/// Transient.\nvar x = 0',
    '// These are not persisted.\nvar y = 0\nvar x = 0',
    'private(set) var x = 0',
    'var x: Int\ninit(a: Int) { self.a = a; x = a + 1 }',
  ]) {
    t.deepEqual(audit(encodable(more)), [], more);
  }
});

test('a property is handled through helpers, and may be where the coder is handed on', (t) => {
  const more = 'let x: Int';
  t.deepEqual(audit(encodable(more, 'try rest(&container)', 'func rest(_ c: inout Keyed) throws {}')), X);
  t.deepEqual(
    audit(
      encodable(more, 'try rest(&container)', 'func rest(_ c: inout Keyed) throws { try c.encode(x, forKey: .x) }'),
    ),
    [],
  );
  t.deepEqual(audit(encodable(more, 'try unseen(&container)')), []);
  t.deepEqual(audit(encodable(more, 'try a.encode(to: encoder)')), X);
  t.deepEqual(audit(encodable(more, '// x travels in the header')), []);
  t.deepEqual(audit(equatable(more, `${compares('abcd')} && lhs.y == rhs.y`, 'var y: Int { x }')), []);
});

test('a hash, a member that handles few properties, and generated code are left alone', (t) => {
  t.deepEqual(audit(type('struct S: Hashable', 'let x: Int', hash(lines((n) => `hasher.combine(${n})`)))), []);
  t.deepEqual(audit(equatable('let x: Int', compares('ab'))), []);
  t.deepEqual(audit(regen(type('struct S: Codable', '//! generate codable')).replace('var a', 'var x = 0\nvar a')), []);
});

test('`allow` silences a rule for a property, a member or the type', (t) => {
  const ALLOW = '//! allow wrong-key, forgotten-property';
  const source = equatable('let x: Int\nlet y: Int');
  const after = (from, to) =>
    findingsIn(source.replace(from, to))
      .map(({ property }) => property)
      .join('');
  t.is(after('', ''), 'xy');
  t.is(after('x: Int', `$& ${ALLOW}`), 'y');
  t.is(after('let y', `${ALLOW} // why\n/// Docs.\n$&`), 'x');
  t.is(after('x: Int', '$& // ! allow forgotten-property'), 'y');
  t.is(after('x: Int', '$& //! allow wrong-key'), 'xy');
  t.is(after('var a', `${ALLOW}\n$&`), 'xy');
  t.is(after('static func', `${ALLOW}\n$&`), '');
  t.is(after('var a', `${ALLOW}\n\n$&`), '');
  t.is(after(/\}\n$/, `${ALLOW}\n$&`), '');
  t.is(findingsIn(source.replace('x: Int', `$& ${ALLOW}`).replaceAll('\n', '\r\n')).length, 1);
});

test('an `allow` with no rule, or an unknown one, says what to write', (t) => {
  const [file] = projectOf(
    'struct S {\n  var a = 0 //! allow forgoten-property\n  //! allow\n  // ! allow this for now\n}',
  ).files;
  const [unknown, empty, ...others] = badDirectivesIn(file);
  t.like(unknown, {
    line: 2,
    column: 13,
    message: '`forgoten-property` is not a rule. Did you mean `forgotten-property`?',
  });
  t.regex(empty.message, /needs a rule/);
  t.deepEqual(others, []);
});

test('a change is told only what it introduces', (t) => {
  const base = equatable('let x: Int');
  t.deepEqual(auditOfChange(equatable(''), base), X);
  t.deepEqual(auditOfChange(base, equatable('let x: Int\nlet y: Int')), ['forgotten-property S.y']);
  t.deepEqual(auditOfChange(base, { 'Moved.swift': base.replace('var a', '\n$&') }), []);
  t.deepEqual(auditOfChange(base, base.replaceAll(/\bS\b/g, 'Renamed')), []);
  t.deepEqual(auditOfChange(base, base.replace('let x', 'let renamed')), []);
  t.deepEqual(auditOfChange(equatable('let x: Int', compares('a')), base), []);
  t.deepEqual(auditOfChange(base.replace('x: Int', '$& //! allow forgotten-property'), base), X);
});

test('several properties that come at once to a complete member do not excuse each other', (t) => {
  const three = (line) => [...'xyz'].map(line).join('\n');
  const all = ['x', 'y', 'z'].map((name) => `forgotten-property S.${name}`);
  const [parameters, variables] = [three((name) => `let ${name}: Int`), three((name) => `var ${name} = 0`)];
  t.deepEqual(audit(equatable(parameters)), []);
  t.deepEqual(auditOfChange(equatable(''), equatable(parameters)), all);
  t.deepEqual(auditOfChange(type('struct S', ''), equatable(parameters)), []);
  t.deepEqual(auditOfChange(equatable('let x: Int'), equatable(parameters)), []);
  t.deepEqual(auditOfChange(equatable(''), equatable(variables)), []);
  const codable = (more) => type('struct S: Codable', more, keys('abcd'), decoder(decodes('abcd')));
  t.deepEqual(auditOfChange(codable(''), codable(variables)), all);
});

test('with no evidence, `==` has to compare more of the others than a coder has to code', (t) => {
  t.deepEqual(audit(equatable('var x = 0')), X);
  t.deepEqual(audit(equatable('var x = 0\nvar y = 0')), []);
  t.deepEqual(audit(encodable('var x = 0\nvar y = 0')), [...X, 'forgotten-property S.y']);
});

test('a hint in its documentation does not excuse a property that an initializer takes', (t) => {
  t.deepEqual(audit(equatable('/// The title, derived from the heading.\nlet x: Int')), X);
  t.deepEqual(audit(equatable('// Derived from the heading.\nlet x: Int')), []);
});

test('a mark of the format is written and need not be read', (t) => {
  const writing = (more) => type('struct S: Codable', more, keys([...'abcd', 'kind']), decoder(decodes('abcd')));
  t.deepEqual(audit(writing('var kind = Kind.table')), []);
  t.deepEqual(audit(writing('var kind = Kind.table\ninit(kind: Kind) {}')), ['forgotten-property S.kind']);
});

test('the keys of an `@Observable` class name its properties with an underscore', (t) => {
  t.deepEqual(audit(type('@Observable class S: Codable', 'var x = 0', keys(['_a', '_b', '_c', '_d']))), X);
});

test('a new subclass is not told of an omission that its superclass already had', (t) => {
  const copier = (name, more = '') =>
    `${more}func copy() -> ${name} {\nlet copy = ${name}()\n${lines((n) => `copy.${n} = ${n}`)}\nreturn copy\n}`;
  const base = { 'A.swift': type('class S', 'var x = 0', copier('S')) };
  const subclass = `class T: S {\n${copier('T', 'override ')}\n}`;
  t.deepEqual(auditOfChange(base, { ...base, 'B.swift': subclass }), []);
  t.deepEqual(auditOfChange({}, { ...base, 'B.swift': subclass }), X);
});

test('an old omission is news once the opposite coder has the property', (t) => {
  const writing = (names) =>
    type('struct S: Codable', 'var x = 0', keys('abcdx'), decoder(decodes('abcd')), encoder(encodes(names)));
  t.deepEqual(auditOfChange(writing('abcd'), writing('abcdx')), X);
});

test('a change to one file is audited with the extensions in the others', (t) => {
  const extension = `extension S {\n${equality(compares('abcd'))}\n}`;
  const files = (more) => ({ 'A.swift': type('struct S', more), 'B.swift': extension });
  t.deepEqual(auditOfChange(files(''), files('let x: Int')), X);
});

test('a change has the bodies of only the types that it touches parsed', (t) => {
  const root = `struct Root: Codable {\n//! stored\nvar a: Int\n${decoder(decodes('a'))}\n}\n`;
  const untouched = equatable('').replaceAll(/\bS\b/g, 'T');
  const [base, now] = ['', 'let x: Int'].map((more) => projectOf(root + untouched + equatable(more)));
  t.deepEqual(auditOfChange(base, now), X);
  for (const [file] of [base.files, now.files]) {
    const remembered = [...file.known.values()].flatMap((each) => (each instanceof Map ? [...each.values()] : []));
    const bodies = remembered.filter((each) => each?.statements);
    t.deepEqual(
      bodies.map(({ statements }) => statements[0].start > root.length + untouched.length),
      [true],
    );
  }
});
