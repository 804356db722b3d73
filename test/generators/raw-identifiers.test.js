// Swift 6.2 allows almost any name between backticks. The compiler of these tests is older, so the tokens are checked.
import test from 'ava';
import { tokenize } from '#src/swift/tokens';
import { check, regen } from '../helpers/core.js';

const PROPERTIES = 'var `content-type`: String\nvar `has space`: Int?\nvar `404`: Date //! msec';

const TYPES = {
  'init, equatable and hashable': `struct A {\n//! generate init, hashable\n${PROPERTIES}\n}`,
  'the init of a subclass': `class A {\n//! generate init\n${PROPERTIES}\n}\nclass B: A {\n//! generate init\n}`,
  codable: `struct A: Codable {\n${PROPERTIES}\n}`,
  'codable with its own keys': `struct A: Codable {\n${PROPERTIES}\nenum CodingKeys: String, CodingKey { case \`content-type\`, \`has space\`, \`404\` }\n}`,
  'a Codable enum': 'enum A: Codable {\n//! generate codable\ncase `content-type`(`has space`: Int, b: Int), `404`\n}',
  'cast, read and multipart': `struct A {\n//! generate cast, read, multipart\n${PROPERTIES}\n}`,
  'nscoding and nscopying': `class A: NSObject, NSCoding, NSCopying {\n${PROPERTIES}\n}`,
};

for (const [name, source] of Object.entries(TYPES)) {
  test(`${name}: such a name never stands without its backticks`, (t) => {
    const text = regen(`${source}\n`);
    t.regex(text, /\/\/ Generated/);
    t.deepEqual(check(text), []);
    const isCode = ({ kind, text: word }) => kind !== 'string' && kind !== 'comment' && !word.startsWith('`');
    const code = tokenize(text).filter(isCode);
    t.notRegex(code.map((token) => token.text).join(' '), /content - type|has space|\b404\b/);
  });
}
