// What stands around an abbreviation comes out of the filter as it went in.
import test from 'ava';
import { expandLine, expandText } from '#src/abbreviations/in-text';

const kept = {
  swift: [
    'let a = """\n  #f(go)\n  pv.Int/a\n  """',
    'let a = #"""\n"""\npv.Int/a\n"""#',
    'let a = #"" ; #f(go) "#',
    'let a = "\\(b["; #f(go)"])"',
    'let a = "x;;y" // ;;l.Int/a',
    'let a = /{ #f(go) }/',
    'let a = #/\n  #f(go)\n/#',
    '/* /* */\npv.Int/a\n@do rm 1\n*/',
    '/// pv.Int/a',
    '@MainActor',
    '@available(iOS 15, *)',
    '#endif',
    '#warning("later")',
    'Task { await load() }',
    '.red',
    'let a = #make(A, b)',
    'paint(\n  .Red/two\n)',
    'let a =\n  Width/scale',
    'let a = Theme()\n  .Dark\n  .Red',
    'var a: Mastodon.Entity\n    .Notification?',
  ],
  objc: ["char a = '\"'; // @f(go)", '/* /*\n@f(go)\n*/', 'for (i = 0;; i++) {}', 'run();;', 'return a;'],
};
const SAMPLES = {
  swift: ['pv.Int/n', 'private var n: Int'],
  objc: ['a.int n;', '@property (nonatomic, assign) int n;'],
};

for (const [lang, [abbreviation, expansion]] of Object.entries(SAMPLES)) {
  for (const code of kept[lang]) {
    test(`${lang}: the filter keeps ${JSON.stringify(code)}`, (t) => {
      t.is(expandText(`${code}\n${abbreviation}\n`, { lang }), `${code}\n${expansion}\n`);
      t.is(expandText(`${abbreviation}\n${code}\n`, { lang }), `${expansion}\n${code}\n`);
    });
  }
}

const GO = 'func go() {\n    <#code#>\n}';

for (const [text, expected] of [
  ['pv.Int/age // years', 'private var age: Int // years'],
  ['v.Int?/age /* ) */ // years', 'var age: Int? /* ) */ // years'],
  ['l.String{"a // b"}/link // c', 'let link = "a // b" // c'],
  ['l.Int/a; print(1)', 'let a: Int; print(1)'],
  ['if shown { #f(go) } else { #f(go) }', `if shown { ${GO} } else { ${GO} }`],
  ['run { #f(go) }.store() // once', `run { ${GO} }.store() // once`],
  ['@objc #f(go)', `@objc ${GO}`],
  ['struct A { ;;l.Int/id["key"] }', 'struct A { let id: Int //! "key"\n }'],
  ['pv.Int/x // across\n.Int/y // down', 'private var x: Int // across\nprivate var y: Int // down'],
  ['pv.Int/x\n  .Int/y', 'private var x: Int\n  let y: Int'],
  ['#if DEBUG\n  .Int/y\n#endif', '#if DEBUG\n  let y: Int\n#endif'],
  ['UILabel // the title', 'let <#name#>: UILabel // the title'],
]) {
  test(`what follows is kept in ${JSON.stringify(text)}`, (t) => t.is(expandText(text), expected));
}

test('text with no abbreviation is kept', (t) => {
  for (const text of ['let a = "#f(go)"\n', '// #f(go)\n', '"""\npv.Int/a\n', '@objc\nfunc a() {}\n'])
    t.is(expandText(text), text);
});

test('one line keeps its comment, and a line inside a comment or string is refused', (t) => {
  t.is(expandLine('pv.Int/a // b\n', 1), 'private var a: Int // b\n');
  for (const text of ['/*\npv.Int/a\n*/', 'let a = """\n@do rm 1\n"""'])
    t.throws(() => expandLine(text, 2), { message: /^line 2, column 1: This is a string or a comment/ });
});

test('a comment among the lines of one abbreviation is a mistake, and does not cut it short', (t) => {
  for (const middle of ['.Int/a // first', '.Int/a\n  // second'])
    t.throws(() => expandText(`#struct(S)>\n  ${middle}\n  .Int/b\n`), { message: /Move it above them/ });
});

test('a lone CR ends a line', (t) => {
  t.is(expandText('a() // b\rpv.Int/x\r.Int/y\rc()'), 'a() // b\rprivate var x: Int\rprivate var y: Int\rc()');
  t.is(expandLine('a\rb\r@do mv 2 to 1\r', 3), 'b\ra\r');
  const model = 'a()\n#struct(A:Codable)>l.Int/id["key"]\n';
  t.is(expandLine(model.replaceAll('\n', '\r'), 2), expandLine(model, 2).replaceAll('\n', '\r'));
});

test('strings that nest past the limit are a mistake with a place', (t) => {
  t.throws(() => expandText(`let a = ${'"\\('.repeat(300)}\npv.Int/a`), { message: /^line 1, .*over the limit/ });
});
