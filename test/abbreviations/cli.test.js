import test from 'ava';
import fs from 'node:fs';
import { cli, folder } from '../helpers/cli.js';

const filter = (project, input, ...args) => project.run(process.execPath, [cli, 'expand', ...args], { input });
const SNIPPETS = JSON.stringify({ abbreviations: { snippets: { swift: { id: 'l.UUID/id' } } } });

test('an argument is expanded with the options and the folder’s settings', (t) => {
  const { flycode } = folder(t, { '.flycode.json': SNIPPETS });
  t.like(flycode('expand', '#id'), { status: 0, stdout: 'let id: UUID\n' });
  t.is(flycode('expand', '--placeholders', 'snippet', '--', 'v.A').stdout, 'var ${1:name}: A\n');
  t.is(flycode('expand', 'a.int n;', '--lang', 'objc').stdout, '@property (nonatomic, assign) int n;\n');
});

test('a mistake prints a caret and no code', (t) => {
  const result = folder(t).flycode('expand', 'v.A/a+pz.B');
  t.like(result, { status: 2, stdout: '' });
  t.regex(result.stderr, /^flycode: column 8: .*\n {4}v.A\/a\+pz.B\n {11}\^\n$/);
});

test('the filter keeps indentation, a byte-order mark and the lack of a final newline', (t) => {
  t.is(filter(folder(t), '\uFEFF\t#f(a)').stdout, '\uFEFF\tfunc a() {\n\t\t<#code#>\n\t}');
});

test('the filter refuses text that is not UTF-8', (t) => {
  const result = filter(folder(t), Buffer.from('v.A/a\n// é\n', 'latin1'));
  t.like(result, { status: 2, stdout: '' });
  t.regex(result.stderr, /standard input: it is not valid UTF-8/);
});

test('--file takes the language from the name and the settings from beside the file', (t) => {
  const project = folder(t, { 'App/.flycode.json': SNIPPETS, 'App/A.swift': '#id\n', 'A.h': 'c.NSString *a;\n' });
  t.like(project.flycode('expand', '--file', 'App/A.swift', '--line', '1'), { status: 0, output: '' });
  project.flycode('expand', '--file', 'A.h', '--line', '1');
  t.is(project.read('App/A.swift'), 'let id: UUID\n');
  t.is(project.read('A.h'), '@property (nonatomic, copy) NSString *a;\n');
});

test('--file runs @do through a link and keeps the mode', (t) => {
  const project = folder(t, { 'A.swift': 'a\nb\n@do mv 2 to 1\n' });
  fs.chmodSync(project.at('A.swift'), 0o750);
  fs.symlinkSync('A.swift', project.at('Link.swift'));
  project.flycode('expand', '--file', 'Link.swift', '--line', '3');
  t.is(project.read('A.swift'), 'b\na\n');
  t.is(fs.statSync(project.at('A.swift')).mode & 0o777, 0o750);
});

test('--file generates a subclass of a class in another file', (t) => {
  const project = folder(t, {
    'Base.swift': '#class(Base:NSObject,NSCoding)>l.Int/a\n',
    'Derived.swift': '#class(Derived:Base)>l.Int/b\n',
  });
  for (const file of ['Base.swift', 'Derived.swift']) project.flycode('expand', '--file', file, '--line', '1');
  t.regex(project.read('Derived.swift'), /super.encode\(with:/);
  t.regex(project.flycode('check').output, /Nothing to fix: 2 managed types/);
});

const refusals = [
  [['--line', '1'], /^flycode: A.swift:1:4: `z` is not a mark/],
  [['--line', '2'], /^flycode: A.swift:2:1: This line is empty/],
  [['--line', '3'], /^flycode: A.swift:3:10: Line 9 is out of range/],
  [['--line', '4'], /^flycode: A.swift: Line 4 is out of range. Use 1 to 3/],
  [['--line', 'two'], /--line needs a line number/],
  [[], /--file and --line go together/],
];
for (const [args, message] of refusals) {
  test(`--file A.swift ${args.join(' ')} is refused, and the file is left alone`, (t) => {
    const text = '  pz.Int\n\n@do rm 1 9\n';
    const project = folder(t, { 'A.swift': text });
    const { status, stderr } = project.flycode('expand', '--file', 'A.swift', ...args);
    t.is(status, 2);
    t.regex(stderr, message);
    t.is(project.read('A.swift'), text);
  });
}
