import test from 'ava';
import { extract } from '#src/abbreviations/extract';

/** `|` is the cursor. */
const at = (line, options) => extract(line.replace('|', ''), line.indexOf('|'), options);

const found = [
  ['    pv.Int/age|', 'pv.Int/age', 4],
  ['pl.UILabel{} *2| // later', 'pl.UILabel{} *2', 0],
  ['@Pv.UIView|', '@Pv.UIView', 0],
  ['Int/age|', 'Int/age', 0],
  ['(l.Int/x$+v.Int/y$)*2|', '(l.Int/x$+v.Int/y$)*2', 0],
  ['if shown { #snpm(a, e=self)|', '#snpm(a, e=self)', 11],
  ['run({ a in #f(go)| })', '#f(go)', 11],
  ['case .a: #anim(df)|', '#anim(df)', 9],
  ['@objc override #f(go)|', '#f(go)', 15],
  ['UILabel{}/title|', 'UILabel{}/title', 0],
  ['#struct(A)>#case(b)|', '#struct(A)>#case(b)', 0],
  ['#f(go|)', '#f(go)', 0],
  ['let s = "😀"; ;;UILabel|', 'UILabel', 14],
  ['l.Int/a["x;;y"]|', 'l.Int/a["x;;y"]', 0],
];
for (const [line, abbreviation, start] of found) {
  test(`finds ${abbreviation} in ${line}`, (t) => t.like(at(line), { abbreviation, start }));
}

const ordinary = [
  ...['view.frame', 'v.frame', 'self.title', '.red', 'UILabel', 'Shop.Line', 'P.Type', 'pv.', 'a = pv.Int', '1.5', ''],
  ...['#if', '#if DEBUG', '#selector(tap)', '#available(iOS 15, *)', '@objc', '@MainActor', '@State var a'],
  ...['// #f(go)', 'print("#f(go)', 'me@make', '#snpm(a, q=b)', 'pl.Int*99999999', '@do rm 1'],
  ...['Task{}', 'run(#f(go))', 'let a = #make(A, b)', 'return #f(go)', '#f', '@f', '#func', 'a ? b : #f(go)'],
  ...['#"a" #f(go)', '/* /* */ #f(go)', '// ;;l.Int/a', 'let a = #/ ; #f(go)', '"\\("{") #f(go)'],
];
for (const line of ordinary) test(`offers nothing for "${line}"`, (t) => t.is(extract(line), undefined));

test('offers nothing inside a word, or where the code goes on', (t) => {
  for (const line of ['pv.In|t', 'pv.Int| = 3', 'Task{|}', 'let a = /{ #f(go)| }/']) t.is(at(line), undefined, line);
});

test('knows Objective-C’s abbreviations from its code', (t) => {
  const objc = { lang: 'objc' };
  t.like(at('c.NSString *name;|', objc), { start: 0, end: 17 });
  t.like(at('  @masm(a, e=b)|', objc), { start: 2 });
  for (const line of ['NSString *name;|', '@class Foo;|', '@end|', 'for (;;)|', 's.count|', '#snpm(a, e=b)|']) {
    t.is(at(line, objc), undefined, line);
  }
});

test('offers the project’s snippets', (t) => {
  t.truthy(at('#id|', { settings: { abbreviations: { snippets: { swift: { id: 'l.Int/id' } } } } }));
});
