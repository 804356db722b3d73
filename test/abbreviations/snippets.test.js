import test from 'ava';
import { expand } from '#src/abbreviations/expand';
import { expansions, mistakes } from '../helpers/abbreviations.js';

const swift = {
  id: 'l.Int/id',
  ids: '#id*2',
  row: 'l.Int/row$',
  box: '#struct(Box)>#id',
  label: 'pl.UILabel{}',
  mark: '// MARK: - ${1:title}',
  guard: 'guard let ${1:value} = $1 else {\n\t$0\n}',
  sorted: '${1:items}.sorted { $0 < \\$1 }.map { $0.id }',
  pick: '${1|left,right|} ${2:a ${3:b}}',
  todo: '#warning("later")',
  UILabel: 'let ${1:name} = Label(style: ${2:style})',
  ping: '#pong',
  pong: '.A+#ping',
  broken: 'pv.Int{',
  typo: '#idd',
  ...Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`wide${n}`, `#wide${n + 1}+#wide${n + 1}`])),
  wide30: '.A',
};
const options = { settings: { abbreviations: { snippets: { swift, objc: { mark: '#pragma mark - ${1:title}' } } } } };

expansions(
  [
    ['#ids', 'let id: Int', 'let id: Int'],
    ['@row*2', 'let row1: Int', 'let row2: Int'],
    ['#box>v.A/a', 'struct Box {', '    let id: Int', '    var a: A', '}'],
    ['#label(title)', 'private let title = UILabel()'],
    ['#mark', '// MARK: - <#title#>'],
    ['#mark(Part $)*2', '// MARK: - Part 1', '// MARK: - Part 2'],
    ['#guard(user)>#todo', 'guard let user = user else {', '    #warning("later")', '}'],
    ['#sorted', '<#items#>.sorted { $0 < $1 }.map { $0.id }'],
    ['#pick', '<#left#> <#a b#>'],
    ['#make(UILabel, title)', 'let title = Label(style: <#style#>)'],
  ],
  options,
);
expansions([['#mark', '#pragma mark - <#title#>']], { ...options, lang: 'objc' });

mistakes(
  [
    ['.A+#ping', 4, /cycle: #ping → #pong → #ping/],
    ['#broken', 1, /In the snippet `#broken`, column 7: This `\{`/],
    ['#typo', 1, /`#idd` is not a command/],
    ['#mark>.A', 1, /Nothing can go inside/],
    ['#wide0>.A', 1, /Nothing can go inside/],
    ['#wide0', 1, /10,000 items/],
  ],
  options,
);
mistakes([['#id', 1, /not a command/]], { ...options, lang: 'objc' });

test('each use of a snippet gets tab stops of its own', (t) => {
  const printed = expand('#mark+#guard', { ...options, placeholders: 'snippet' });
  t.is(printed, '// MARK: - ${1:title}\n\nguard let ${2:value} = ${2:value} else {\n    ${0}\n}');
});

test('values fill a snippet’s tab stops by name', (t) => {
  t.is(expand('#mark', { ...options, values: { title: 'Set-up' } }), '// MARK: - Set-up');
});
