// Code that Zcode generated has no stamp, and its keys came from preferences that are not in the repository.
import test from 'ava';
import { hash } from 'node:crypto';
import { randomFiles } from '../generators/support/random-models.js';
import { sourceOf } from '../generators/support/random-source.js';
import { changed, check, regen, regenerate, verdicts } from '../helpers/core.js';

const withoutStamps = (text) => text.replace(/\n.*flycode fingerprint.*\n/g, '');
const unstamped = (source, settings) => withoutStamps(regen(source, { settings }));
const withProperty = (text) => changed(text, '    let userID', '    let added: Int\n$&');

const USER = 'struct User: DictionaryConvertible {\n    let userID: Int\n    let nickName: String?\n}\n';

/** The settings and the directives that a message names. */
function adviceIn(message) {
  const [, settings] = /put `(.*?)` in \.flycode\.json/.exec(message);
  return { settings: JSON.parse(`{${settings}}`), lines: message.match(/\/\/! flycode: [^`]*/g) };
}

const PREFERENCES = [
  { case: 'none' },
  { case: 'snake' },
  { case: 'screamingSnake' },
  { dictionaryCase: 'snake' },
  { case: 'snake', dictionaryCase: 'none' },
  { emptyIsNil: false },
  { case: 'snake', emptyIsNil: false },
];

for (const preferences of PREFERENCES) {
  test(`code made with ${JSON.stringify(preferences)} is left alone, and either remedy keeps it`, (t) => {
    const source = withProperty(unstamped(USER, preferences));
    const { text, findings } = regenerate(source);
    t.is(text, source);
    t.like(findings, [{ verdict: 'edited' }]);

    const kept = unstamped(withProperty(USER), preferences);
    const { settings, lines } = adviceIn(findings[0].message);
    t.is(unstamped(source, settings), kept);
    const header = `${lines.join('\n')}\n`;
    t.is(unstamped(header + source), header + kept);
    t.is(withoutStamps(regen(source, { force: true })), unstamped(withProperty(USER)));
  });
}

test("Zcode's camelCase, which lowers no letter, is kept by `none`", (t) => {
  const named = changed(USER, 'userID: Int', '$& //! "Account/Number"');
  const source = `//! zcode: case camelCase\n${withProperty(unstamped(named, { case: 'none' }))}`;
  const [{ message }] = regenerate(source).findings;
  t.regex(message, /"Account\/Number"/);
  const mended = changed(source, '\n', `\n${adviceIn(message).lines.join('\n')}\n`);
  t.regex(regen(mended), /value\(for: "added"\)[^]*value\(for: "Account\/Number"\)/);
});

test('a key that no setting gives has to be written out', (t) => {
  const source = withProperty(unstamped(USER).replaceAll('"UserID"', '"user_i_d"'));
  t.is(regen(source), source);
  t.regex(check(source)[0].message, /"user_i_d".*give each property its key exactly/);
  t.regex(regen(changed(source, 'userID: Int', '$& //! v"user_i_d"')), /"Added"[^]*"user_i_d"[^]*fingerprint/);
});

test('a property that is renamed, added or removed raises no alarm', (t) => {
  const source = unstamped(USER);
  for (const [from, to] of [
    ['let userID', 'let accountID'],
    ['    let userID: Int\n', ''],
    ['    let userID', '    let added: Int\n$&'],
  ]) {
    t.deepEqual(verdicts(changed(source, from, to)), ['stale']);
  }
});

test('in 120 random models made with other preferences, no regeneration changes a key', (t) => {
  const keysIn = (text) => text.match(/(?<=for(?:Key|KeyPath)?: |dict\d*\[)(?:"[^"]*"|\.[^,)]+)|^ *case .*/gm)?.sort();
  let leftAlone = 0;
  for (const [index, file] of randomFiles(3, 40, 3).entries()) {
    const style = { codable: { style: file.style } };
    const source = unstamped(sourceOf({ ...file, keyCase: undefined }), { ...style, ...PREFERENCES[index % 5] });
    const { text, findings } = regenerate(source, { settings: style, refresh: true });
    t.deepEqual(keysIn(text), keysIn(source));
    leftAlone += findings.length;
  }
  t.true(leftAlone > 40);
});

test("Zcode's fingerprint leaves out a `class var`, and the one that flycode 0.1 wrote with it is accepted", (t) => {
  const code = unstamped('class Note: NSObject, NSSecureCoding {\n    var text: String\n}\n');
  const [property, flag] = [/.*var text.*\n/, /.*class var.*\n/].map((line) => line.exec(code)[0]);
  // An edit shows whether the fingerprint vouches for the code, as nothing else looks at it then.
  const fingerprinted = (lines) =>
    `${changed(code, 'return true', 'return  !false')}// zcode fingerprint = ${hash('md5', lines)}\n`;
  t.deepEqual(check(fingerprinted(property)), []);
  t.deepEqual(check(fingerprinted(property + flag)), []);
  t.is(check(fingerprinted(flag)).length, 1);
  const updated = regen(`${code}// zcode fingerprint = 0\n`, { refresh: true });
  t.true(updated.endsWith(`// zcode fingerprint = ${hash('md5', property)}\n`));
});
