import test from 'ava';
import { TYPE_WORDS, VALUE_WORDS } from '#src/model/coding-directive';
import { repository } from '../helpers/cli.js';
import { serverFor } from '../helpers/lsp-client.js';

/** Opens texts in which `‸` is the cursor. */
async function editor(t) {
  const server = await serverFor(t, repository(t));
  let count = 0;
  const open = async (marked) => {
    const file = await server.open(`File${(count += 1)}.swift`, marked, 'swift');
    const cursor = file.before('‸');
    await file.replace('‸', '');
    return { file, cursor };
  };
  return {
    labels: (marked) =>
      open(marked).then(async ({ file, cursor }) => (await file.complete(cursor)).map(({ label }) => label)),
    hover: (marked) => open(marked).then(async ({ file, cursor }) => (await file.hover(cursor))?.contents.value),
  };
}

const onProperty = (text) => `struct A: Codable {\n    let a: Int //! ${text}\n}\n`;
const inEnum = (text) => `enum A: Codable {\n    //! ${text}\n    case a\n}\n`;
const onCase = (text) => `enum A: Codable {\n    case a //! ${text}\n}\n`;

test.serial('each word about coding is offered where it can stand, and nowhere else', async (t) => {
  const { labels } = await editor(t);
  const among = async (text, words) => (await labels(text)).filter((label) => words.includes(label));
  const all = [...VALUE_WORDS, ...TYPE_WORDS, 'other', '"name"'];
  t.deepEqual(await among(onProperty('‸'), all), [...VALUE_WORDS]);
  t.deepEqual(await among(onProperty('= 0 try ‸'), ['try', 'lenient']), ['lenient']);
  t.deepEqual(await among(onProperty('date "yyyy" ‸'), ['date', '"Key"']), ['"Key"']);
  t.deepEqual(await among(onCase('‸'), all), ['"name"', 'other']);
  t.deepEqual(await labels(onCase('"b" ‸')), ['other']);
  t.deepEqual(await among(inEnum('‸'), ['tag', 'untagged', 'try']), ['untagged', 'tag']);
  t.deepEqual(await among('struct A {\n    //! ‸\n    let a: Int\n}\n', ['transparent', 'strict']), [
    'transparent',
    'strict',
  ]);
  t.deepEqual(await labels(inEnum('tag "kind" ‸')), ['content']);
  t.deepEqual(await labels(onProperty('omit ‸')), ['empty', 'default']);
  t.deepEqual(await labels(onProperty('date ‸')), ['iso8601', '"format"']);
  for (const text of [onProperty('with ‸'), onProperty('date "y‸"'), inEnum('tag "k‸"')])
    t.deepEqual(await labels(text), [], text);
  t.true((await labels('//! flycode: case ‸')).includes('snake_case'));
});

test.serial('hover explains each word about coding, and its argument', async (t) => {
  const { hover } = await editor(t);
  for (const [text, meaning] of [
    [onProperty('= 0 t‸ry'), /^`try`: .*cannot be read/],
    [onProperty('wi‸th Hex'), /static func decode/],
    [onProperty('with H‸ex'), /static func decode/],
    [onProperty('len‸ient'), /from a string/],
    [onProperty('om‸it empty'), /do not write/],
    [onProperty('omit em‸pty'), /when it is empty/],
    [onProperty('= 1 omit def‸ault'), /equals its default/],
    [onProperty('date iso‸8601'), /ISO 8601/],
    [onProperty('date "yy‸yy" "key"'), /is text, in UTC/],
    [onProperty('date "yyyy" "k‸ey"'), /The key/],
    [onProperty('fla‸tten'), /own keys/],
    [onProperty('los‸sy'), /drops the elements/],
    [onProperty('nu‸ll'), /written as `null`/],
    [inEnum('unt‸agged'), /tried in order/],
    [inEnum('tag "ki‸nd"'), /one object/],
    [inEnum('tag "kind" content "da‸ta"'), /stand under this key/],
    ['struct A {\n    //! trans‸parent\n    let a: Int\n}\n', /its one property/],
    ['struct A {\n    //! str‸ict\n    var a = 1\n}\n', /no default/],
    [onCase('"b‸"'), /The tag of this case/],
    [onCase('ot‸her'), /any tag or raw value/],
    ['//! flycode: case snake_‸case', /`avatar_url_string`/],
  ])
    t.regex((await hover(text)) ?? '', meaning, text);
});
