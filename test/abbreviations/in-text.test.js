import test from 'ava';
import { expandLine, expandText } from '#src/abbreviations/in-text';

/** Lines are written with spaces between them, and `!` is the line with the command. */
function run(document, command) {
  const lines = document.split(' ');
  const source = `${lines.map((line) => (line === '!' ? `  @do ${command}` : line)).join('\n')}\n`;
  return expandLine(source, lines.indexOf('!') + 1)
    .trimEnd()
    .replaceAll('\n', ' ');
}

const steps = [
  ['a b c !', ['remove 2', 'rm 2'], 'a c'],
  ['a b c ! d', ['rm 2 .'], 'a d'],
  ['! a b c', ['rm 2 3'], 'c'],
  ['a b c d !', ['move 1 2 to 4', 'mv 1 2 to 4', 'rm 1 2 to 4'], 'c a b d'],
  ['a ! b c', ['mv 4 to 1'], 'c a b'],
  ['a ! b', ['mv 1 to 4'], 'b a'],
  ['a b ! c', ['copy 1 2 to .', 'cp 1 . to 4'], 'a b a b c'],
  ['a b c !', ['cp 1 to 3 to 4'], 'a b a c a'],
  ['ccc bb aa d !', ['sort 1 4', 'st 1 .', 'st 4'], 'd bb aa ccc'],
  ['ccc bb a ! d', ['sort 2'], 'ccc a bb d'],
  ['bb a c !', ['st 1 2 to 4', 'mv 1 2 st to .'], 'c a bb'],
  ['a b c d !', ['rm 1 mv 4 to 2 rm 3'], 'd b'],
];
for (const [document, commands, expected] of steps) {
  for (const command of commands) test(`@do ${command} on ${document}`, (t) => t.is(run(document, command), expected));
}

const refusals = {
  'rm 9': /Line 9 is out of range. Use 1 to 4/,
  'rm 0': /out of range/,
  'rm 1 mv 2 to 6': /Use 1 to 5/,
  'st 4': /there are 3/,
  'rm 3 1': /first line first/,
  'mv 1 2': /needs a destination/,
  'mv 1 3 to 2': /among the lines that move/,
  'to 1': /nothing to place/,
  rm: /needs a line number/,
  'rm 1 2 3': /too many/,
  'remov 1': /Did you mean `remove`/,
  '': /needs a step/,
};
for (const [command, message] of Object.entries(refusals)) {
  test(`@do ${command} is refused`, (t) => void t.throws(() => run('a b c !', command), { message }));
}

test('@do keeps the code before it, a byte-order mark, CRLF and a missing final newline', (t) => {
  t.is(expandLine('\uFEFFa\r\nb() @do mv 3 to 1\r\nc', 2), '\uFEFFc\r\na\r\nb()');
});

test('one line is expanded in the document’s own indentation, and the others are kept', (t) => {
  t.is(
    expandLine('class A {\r\n\t#f(a)\r\n\tpv.B\r\n}', 2),
    'class A {\r\n\tfunc a() {\r\n\t\t<#code#>\r\n\t}\r\n\tpv.B\r\n}',
  );
  t.is(expandLine('a {\n  b; #f(c)\n}\n', 2), 'a {\n  b; func c() {\n    <#code#>\n  }\n}\n');
});

test('an abbreviation goes on over open brackets and operators, but not over a generic’s >', (t) => {
  t.is(expandLine('#snpm(a,\n  w=1)\nb\n', 1), 'a.snp.makeConstraints {\n  $0.width.equalTo(1)\n}\nb\n');
  t.is(expandLine('#struct(S)>\n\t.A/a\n\t.A/b\nc\n', 1), 'struct S {\n\tlet a: A\n\tlet b: A\n}\nc\n');
  t.is(expandLine('v.Set<A>\nb\n', 1), 'var <#name#>: Set<A>\nb\n');
});

test('the filter expands every abbreviation and leaves code alone', (t) => {
  const code = '\n    view.frame = .zero\n    UILabel\n    #if DEBUG\n';
  t.is(expandText(`    pv.A/a\n    .B/b\n${code}`), `    private var a: A\n    private var b: B\n${code}`);
});

test('the filter takes a bare type where there is no code around it', (t) => {
  t.is(expandText('  v.A/a\n  UILabel'), '  var a: A\n  var <#name#>: UILabel');
  t.is(expandText(''), '');
});

test('the filter places a mistake in the whole text', (t) => {
  t.like(
    t.throws(() => expandText('a()\n  .A/a\n  #snpm(v, q=1)\n')),
    { line: 3, column: 12 },
  );
  t.throws(() => expandText('view.frame\n'), { message: /not a mark/ });
});
