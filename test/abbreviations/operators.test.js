import test from 'ava';
import { expand, wrap } from '#src/abbreviations/expand';
import { parseAbbreviation } from '#src/abbreviations/syntax/parse';
import { expansions, mistakes } from '../helpers/abbreviations.js';

const names = (abbreviation, ...all) => [abbreviation, ...all.map((name) => `let ${name}: A`)];
const struct = (name, ...members) => [`struct ${name} {`, ...members.map((line) => line && `    ${line}`), '}'];

expansions([
  names('.A/n$ *2', 'n1', 'n2'),
  names('.A/n$$$@9*2', 'n009', 'n010'),
  names('.A/n$@-*3', 'n3', 'n2', 'n1'),
  names('.A/n$@-5*2', 'n6', 'n5'),
  names('(.A/a$+.A/b$*2)*2', 'a1', 'b1', 'b2', 'a2', 'b1', 'b2'),
  names('.A/a^^^.A/b', 'a', 'b'),
  names(';;.A/a +\n  .A/b\n  + .A/c\n.A/d', 'a', 'b', 'c', 'd'),
  ['.{f { $0 + $$ }}/n$["k$"]*2', 'let n1 = f { $0 + $$ } //! "k1"', 'let n2 = f { $0 + $$ } //! "k2"'],
  ['(.A/a+v.A/b)*2', 'let a: A', 'var b: A', 'let a: A', 'var b: A'],
  ['#struct(S$)*2>.A/n$', ...struct('S1', 'let n1: A'), '', ...struct('S2', 'let n2: A')],
  ['(#struct(S)+#struct(T))>.A/a', ...struct('S', 'let a: A'), '', ...struct('T', 'let a: A')],
  ['#struct(S)>#struct(T)>.A/a^.A/b^.A/c', ...struct('S', ...struct('T', 'let a: A'), '', 'let b: A'), '', 'let c: A'],
  ['#struct(S)>\n  .A/a\n  .A/b\n.A/c', ...struct('S', 'let a: A', 'let b: A'), '', 'let c: A'],
  ['#f(go)>.{1}/n+case(a)', 'func go() {', '    let n = 1', '    case a', '}'],
]);

mistakes([
  ['.A+', 4, /Something is missing/],
  ['.A*0', 3, /count of 1 or more/],
  ['(.A', 1, /never closed/],
  ['.A)', 3, /closes nothing/],
  ['.A>.B', 1, /Nothing can go inside/],
  ['.A*99999999999999999999', 3, /10,000 items/],
  ['((.A*999)*999)*999', 5, /10,000 items/],
  ['#case(a,b,c)*5000', 1, /10,000 items/],
  [`.{${'1'.repeat(3000)}}*9999`, 1, /20 MB/],
  ['('.repeat(100_000), 202, /200 levels/],
  ['#f>'.repeat(300), 604, /200 levels/],
]);

test('10,000 items are within the limit', (t) => t.is(expand('(.A*100)*100').split('\n').length, 10_000));

test('a mistake shows its line with a caret under it', (t) => {
  const { message } = t.throws(() => expand('.A/a+\n.名/b+z.A'));
  t.regex(message, /^line 2, column 6: /);
  t.true(message.endsWith('\n    .名/b+z.A\n          ^'));
});

test('the syntax tree has one item for each property, whatever operators are in its type or value', (t) => {
  const { nodes } = parseAbbreviation('#struct(S)>v.(A)->B/f+pl.Int{1+2}*3');
  t.like(nodes[0], { kind: 'item', head: { kind: 'command', name: { text: 'struct' }, arguments: { text: 'S' } } });
  t.like(nodes[0].children, [
    { head: { type: { text: '(A)->B', start: 13 }, name: { text: 'f' } } },
    { head: { marks: { text: 'pl' }, value: { text: '1+2' } }, repeat: { count: 3 } },
  ]);
});

test('tab stops are numbered in order, and one name used twice is one tab stop', (t) => {
  const snippet = (abbreviation) => expand(abbreviation, { placeholders: 'snippet' });
  t.is(snippet('.A*2'), 'let ${1:name}: A\nlet ${2:name}: A');
  t.is(
    snippet('#make(A)'),
    'let ${1:name} = A()\n${1:name}.backgroundColor = ${2:color}\n${3:superView}.addSubview(${1:name})',
  );
  t.is(snippet('.{a.map { $0[keyPath: \\.b] + "<#c#>" }}/n'), 'let n = a.map { \\$0[keyPath: \\\\.b] + "<#c#>" }');
});

test('placeholders take values by name, or are left as plain words', (t) => {
  t.is(
    expand('#f(go>)', { values: { code: 'a()\nreturn $&', return: 'Int' } }),
    'func go() -> Int {\n    a()\n    return $&\n}',
  );
  t.is(expand('v.Int', { placeholders: 'plain' }), 'var name: Int');
});

test('indentation and line endings are the caller’s', (t) => {
  const options = { indent: '\t', baseIndent: '\t', newline: '\r\n' };
  t.is(expand('#f(a)+.A/b', options), 'func a() {\r\n\t\t<#code#>\r\n\t}\r\n\r\n\tlet b: A');
});

test('an unknown option value is an error', (t) => {
  t.throws(() => expand('.A', { lang: 'kotlin' }), { name: 'FlycodeError', message: /swift, objc/ });
});

test('a selection is wrapped in the last item that can hold it', (t) => {
  const selection = '        if a {\n            b()\n        }\n';
  t.is(wrap('#struct(S)>#f(go)', 'b()'), struct('S', 'func go() {', '    b()', '}').join('\n'));
  t.is(wrap('#struct(S)>.A/a', 'let b: B'), struct('S', 'let a: A', 'let b: B').join('\n'));
  t.is(wrap('#f(go)+.A/a', selection), 'func go() {\n    if a {\n        b()\n    }\n}\n\nlet a: A');
  t.throws(() => wrap('.A', selection), { message: /Nothing can go inside/ });
});
