import test from 'ava';
import { regen } from '../helpers/core.js';
import { runSwift, swiftTest } from '../helpers/swift.js';
import { auditOfChange, findingsOfChange } from './support/audit.js';
import { GROUPS, judge, sourceOf } from './support/codings.js';

/** Whether old text holds numbers is for whoever says `lenient` to know. */
const isUnsure = (old, now) =>
  (!old.values.includes('nil') || now.values.includes('nil')) &&
  old.values[0].includes('"text"') &&
  /(?:Int8?\??|Double) \/\/! lenient/.test(now.declaration);

swiftTest('the compiler agrees on each change from one directive to another', async (t) => {
  const verdicts = (await runSwift(t, { 'main.swift': judge() })).trim().split('\n');
  t.deepEqual(new Set(verdicts), new Set(['safe', 'broken']));
  const disagreements = [];
  for (const codings of Object.values(GROUPS)) {
    const group = codings.map((coding) => ({ ...coding, source: sourceOf(coding) }));
    for (const [old, now] of group.flatMap((first) => group.map((second) => [first, second]))) {
      const verdict = verdicts.shift();
      const isReported = auditOfChange(old.source, now.source).length > 0;
      if (isReported !== (verdict === 'broken' && !isUnsure(old, now)))
        disagreements.push(
          `${verdict}: ${old.declaration} ${old.held} → ${now.declaration} ${now.held}`.replaceAll('\n', '; '),
        );
    }
  }
  t.deepEqual(disagreements, []);
});

const stored = (body, others = '') => regen(`struct S: Codable {\n//! stored\n${body}\n}\n${others}\n`);
const PAGE = 'struct Page: Codable { var number: Int }';
const FLAT = 'var page: Page //! flatten';
const inSnakeCase = (source) => regen(`//! flycode: case snake_case\n${source}`);
const withEmptyAsNil = (body) => regen(`//! flycode: emptyIsNil on\n${stored(body)}`);
const inZcodeStyle = (more) =>
  regen(`struct S: Codable {\n//! stored\nvar a: Date //! msec\n${more}\n}`, {
    settings: { codable: { style: 'zcode' } },
  });
const subclass = (directive) =>
  regen(`class Base: Codable {\nvar a = 0 //! "A"\n}\nclass S: Base {\n//! stored\n${directive}\nvar b = 0\n}`);

const CHANGES = {
  'a required key beside a flattened value': [stored(FLAT, PAGE), stored(`${FLAT}\nvar b: Int`, PAGE), 'S.b'],
  'a key that moves into a flattened value': [stored('var number: Int'), stored(FLAT, PAGE)],
  'a key that moves out of it': [stored(FLAT, PAGE), stored('var number: Int')],
  'a new flattened value': [stored('var a: Int'), stored(`var a: Int\n${FLAT}`, PAGE), 'S.page'],
  'a new one that is optional': [stored('var a: Int'), stored('var a: Int\nvar page: Page? //! flatten', PAGE)],
  'a key that a flattened type gains': [
    stored(FLAT, PAGE),
    stored(FLAT, PAGE.replace(' }', '; var size: Int }')),
    'Page.size',
  ],
  'a type that `with` now codes': [stored('var a: String'), stored('var a: [String] //! with Commas')],
  'a new required key that `with` reads': [stored('var a: Int'), stored('var a: Int\nvar b: Int //! with Hex'), 'S.b'],
  'an optional with `with` that becomes required': [
    stored('var a: Int? //! with Hex'),
    stored('var a: Int //! with Hex'),
    'S.a',
  ],
  'text that becomes a date': [stored('var a: String'), stored('var a: Date //! date iso8601')],
  'a new key that says `try` or `omit`': [
    stored('var a: Int'),
    stored('var a: Int\nvar b = 1 //! try\nvar c: [Int] //! omit empty'),
  ],
  'a case that a lossy list would drop': [
    stored('var a: [E] //! lossy', 'enum E: String, Codable { case x, y }'),
    stored('var a: [E] //! lossy', 'enum E: String, Codable { case x }'),
    'E.y',
  ],
  'an `other` case that is renamed': [
    stored('var a: E', 'enum E: String, Codable {\ncase x\ncase unknown //! other\n}'),
    stored('var a: E', 'enum E: String, Codable {\ncase x\ncase rest //! other\n}'),
  ],
  'an untagged case that is renamed': [
    stored('var a: E', 'enum E: Codable {\n//! untagged\ncase x(Int)\n}'),
    stored('var a: E', 'enum E: Codable {\n//! untagged\ncase y(Int)\n}'),
  ],
  'keys that take another case': [
    stored('var id: Int\nvar imageURL: String?'),
    inSnakeCase(stored('var id: Int\nvar imageURL: String?')),
    'S.imageURL',
  ],
  'a new string that may not be empty': [
    withEmptyAsNil('var a: Int //! "A"'),
    withEmptyAsNil('var a: Int //! "A"\nvar b: String'),
    'S.b',
  ],
  'another type, where empty is nil': [
    withEmptyAsNil('var a: Int? //! "A"'),
    withEmptyAsNil('var a: Bool? //! "A"'),
    'S.a',
  ],
  'a new key in the `zcode` style': [inZcodeStyle(''), inZcodeStyle('var b: Int\nvar c: Int?'), 'S.b'],
  'a superclass that moves under a key': [subclass(''), subclass('//! super "base"'), 'S.S'],
  'a directive whose code is yet to be generated': [
    stored('var a: Int'),
    'struct S: Codable {\n//! stored\nvar a: Int\nvar b = 1 //! try\n}',
  ],
};
for (const [title, [before, after, ...names]] of Object.entries(CHANGES)) {
  test(title, (t) =>
    t.deepEqual(
      auditOfChange(before, after),
      names.map((name) => `breaks-stored-data ${name}`),
    ),
  );
}

test('the message names the directives', (t) => {
  const message = (before, after) => findingsOfChange(stored(before), stored(after))[0].message;
  t.is(
    message('var a: Date //! sec', 'var a: Date //! date iso8601'),
    '`a` is now `Date` with `date iso8601`, which cannot read every stored `Date` with `sec`',
  );
  t.is(
    message('var a = 3 //! omit default', 'var a = 5 //! omit default'),
    '`a` was not stored where it was 3, and is now read as 5 there',
  );
});
