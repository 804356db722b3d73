import test from 'ava';
import { VALUE_WORDS } from '#src/model/coding-directive';
import { repository } from '../helpers/cli.js';
import { BASE, generated } from '../helpers/editing.js';
import { BASIC, serverFor } from '../helpers/lsp-client.js';

/** Opens texts in which `‸` is the cursor. */
async function editor(t, options, repo = repository(t)) {
  const server = await serverFor(t, repo, options);
  let count = 0;
  return async (marked, extension = 'swift', language = extension) => {
    const file = await server.open(`File${(count += 1)}.${extension}`, marked, language);
    const cursor = file.before('‸');
    await file.replace('‸', '');
    const items = await file.complete(cursor);
    const hover = async () => (await file.hover(cursor))?.contents.value;
    return { file, items, hover, labels: items.map(({ label }) => label) };
  };
}

test.serial('an abbreviation is a snippet with a preview, and replaces only itself after emoji', async (t) => {
  const { file, items } = await (await editor(t))('class A {\n  let a = "👩‍👩‍👧"; #func(run:)‸\n}\n');
  t.like(items, [{ label: '#func(run:)', filterText: '#func(run:)', insertTextFormat: 2, insertTextMode: 2 }]);
  t.deepEqual(items[0].textEdit, {
    range: file.range('#func(run:)'),
    newText: 'func run(${1:name}: ${2:type}) {\n  ${3:code}\n}',
  });
  t.is(items[0].documentation.value, '```swift\nfunc run(<#name#>: <#type#>) {\n  <#code#>\n}\n```');
});

test.serial(
  'a client without snippets gets text that is already indented, with the line ends of the file',
  async (t) => {
    const { file, items } = await (await editor(t, { capabilities: BASIC }))('class A {\r\n\t#func(run‸)\r\n}\r\n');
    t.is(items[0].insertTextFormat, 1);
    await file.edit([items[0].textEdit]);
    t.is(file.text(), 'class A {\r\n\tfunc run() {\r\n\t\t<#code#>\r\n\t}\r\n}\r\n');
  },
);

test.serial('a completed model is generated with its superclass in another file, and passes check', async (t) => {
  const type = await editor(t, { capabilities: BASIC }, generated(t, { 'Base.swift': BASE }));
  const { file, items } = await type('//! generate init\n#class(Child:Base)>l.String/name‸\n');
  await file.edit([items[0].textEdit]);
  t.regex(file.text(), /init\(id: Int, name: String\)|init\(name: String, id: Int\)/);
  t.deepEqual(await file.diagnostics(), []);
});

test.serial('ordinary code, comments, strings and mistakes are offered nothing', async (t) => {
  const type = await editor(t);
  const texts = ['view.frame‸', '#if‸', 'f(#selector(tap)‸)', '@objc‸', '// l.Int/id‸', 'let a = "#func(a)‸"'];
  texts.push('/*\n l.Int/id‸\n*/', 'let a = """\n  #func(a)‸\n  """', '/*\n#func(a)‸', '#func(a‸', '‸');
  texts.push('/*\n see ;;l.Int/id‸\n*/', 'let a = #/\n#func(a)‸\n/#', 'Task{‸}', 'let a = [\n  .Red/two‸\n]');
  for (const text of texts) t.deepEqual((await type(text)).labels, [], text);
});

test.serial('`;;` starts an abbreviation in an expression, and is replaced with it', async (t) => {
  const { file, items } = await (await editor(t))('if ;;l.Int/id‸');
  await file.edit([items[0].textEdit]);
  t.is(file.text(), 'if let id: Int');
});

test.serial("the document's language and the project's snippets apply", async (t) => {
  const settings = { abbreviations: { snippets: { swift: { todo: 'fatalError("${1:why}")' } } } };
  const type = await editor(t, {}, repository(t, { '.flycode.json': JSON.stringify(settings) }));
  t.is((await type('#todo‸')).items[0].textEdit.newText, 'fatalError("${1:why}")');
  t.regex((await type('#func(+.make)‸', 'm', 'objective-c')).items[0].textEdit.newText, /^\+ \(void\)make/);
  t.deepEqual((await type('#snpm(a, e=b)‸', 'h', 'c')).labels, []);
});

test.serial('a directive is offered the words that may come next', async (t) => {
  const type = await editor(t);
  const labels = async (text) => (await type(text)).labels;
  t.deepEqual(await labels('let a: Date //! "A" ms‸'), [
    'msec',
    'sec',
    'custom',
    'ignore',
    ...VALUE_WORDS,
    'tags',
    'ignore json',
    'ignore coding',
    'ignore equality',
  ]);
  t.true((await labels('struct A { //!‸\n}')).includes('generate'));
  t.false((await labels('let a: Int //! ‸')).includes('generate'));
  t.is((await labels('let a: Int // ! ignore ‸'))[0], 'json');
  t.deepEqual((await labels('//! generate cast, ‸')).slice(0, 2), ['read', 'multipart']);
  t.deepEqual(await labels('//! zcode: ‸'), ['case', 'dictionary', 'emptyIsNil', 'logger', 'owner']);
  t.true((await labels('//! flycode: dictionary case s‸')).includes('screamingSnake'));
  t.deepEqual(await labels('//! zcode: case snake logger ‸'), ['on', 'off']);
  for (const text of ['let a: Int //! "A‸"', 'let a: Int //! = ‸', 'let a = "//! ‸"', '// != ‸', '// ‸'])
    t.deepEqual(await labels(text), [], text);
});

test.serial('a word of a directive replaces what was typed of it', async (t) => {
  const { file, items } = await (await editor(t))('let 🎉: Int //! "😀" ign‸');
  await file.edit([items.find(({ label }) => label === 'ignore').textEdit]);
  t.is(file.text(), 'let 🎉: Int //! "😀" ignore');
});

test.serial('a word of a directive is replaced whole when the cursor is inside it', async (t) => {
  const type = await editor(t);
  for (const [text, label, expected] of [
    ['let a: Date //! ms‸ec "A"', 'sec', 'let a: Date //! sec "A"'],
    ['//! generate in‸it, cast', 'codable', '//! generate codable, cast'],
    ['//! zc‸ode: case snake', 'flycode:', '//! flycode: case snake'],
    ['let a: Date //! ‸custom', 'sec', 'let a: Date //! sec custom'],
  ]) {
    const { file, items } = await type(text);
    await file.edit([items.find((item) => item.label === label).textEdit]);
    t.is(file.text(), expected);
  }
});

test.serial('no word of a directive is offered inside a default, and they are again after it', async (t) => {
  const type = await editor(t);
  const labels = async (fallback) => (await type(`let a: A //! = ${fallback}`)).labels;
  const inside = ['A(b, s‸)', '[1, ‸', '{ a in c‸ }', 'Date()‸', 'try s‸', 'a ? s‸ : b', '"a"‸', 'Set<A, s‸', 'a ‸+ b'];
  for (const fallback of inside) t.deepEqual(await labels(fallback), [], fallback);
  for (const fallback of ['A(b, "(") ‸', '1 < 2 ms‸', 'Set<A>() ‸ // (why'])
    t.true((await labels(fallback)).includes('msec'), fallback);
});

test.serial('only what cannot be ordinary code is preselected', async (t) => {
  const type = await editor(t);
  for (const [text, expected] of [
    ['pv.Int‸', [true]],
    ['v.Int/age‸', [true]],
    ['v.Int‸', [undefined]],
    ['final class A: B {\n  .UILabel‸', [undefined]],
    ['struct A {\n  var method: Method {\n    .GET‸', []],
    ['#savestate‸', [undefined]],
    ['import os\nos.Logger‸', []],
  ]) {
    t.deepEqual(
      (await type(text)).items.map(({ preselect }) => preselect),
      expected,
      text,
    );
  }
});

test.serial('hover explains the part of a directive under the cursor', async (t) => {
  const type = await editor(t);
  const hover = async (text) => (await type(text)).hover();
  t.regex(await hover('let a: Date //! "😀" ‸msec'), /^`msec`: .*milliseconds/);
  t.regex(await hover('let a: Int //! v"a‸_b"'), /no change of case/);
  t.regex(await hover('let a: Unit //! = .s‸ec "A"'), /^`= \.sec`: The default/);
  t.regex(await hover('let a: Int //! IGNORE js‸on'), /dictionary members only/);
  t.regex(await hover('//! generate init, co‸dable'), /`init\(from:\)`/);
  t.regex(await hover('//! zcode: case sn‸ake'), /user_name/);
  t.regex(await hover('//! zcode: case Camel‸Case'), /key `UserName`/);
  t.regex(await hover('//! super "B‸ase"'), /superclass/);
  t.regex(await hover('let a: Date ‸//! sec "A"'), /seconds[^]*The key/);
  for (const text of ['let ms‸ec: Int //! sec', '// ms‸ec', '// ! not ms‸ec']) t.is(await hover(text), undefined, text);
});
