import test from 'ava';
import { expand } from '#src/abbreviations/expand';
import { expansions, mistakes } from '../helpers/abbreviations.js';

const objc = { lang: 'objc' };
const braced = (abbreviation, opening) => [abbreviation, `${opening} {`, '    <#code#>', '}'];

expansions([
  braced('#func(go)', 'func go()'),
  braced('@f(sP@.go)', '@objc public static func go()'),
  braced('#f(go::>)', 'func go(<#name#>: <#type#>, <#name#>: <#type#>) -> <#return#>'),
  braced('#f(go>>)', 'func go() -> (<#return#>, <#return#>)'),
  braced('#f', 'func <#name#>()'),
  braced('#f(repeat)', 'func `repeat`()'),
  braced('#anim(df)', 'UIView.animate(withDuration: <#duration#>)'),
  braced('#class(P.Box<T>:Base,Proto)', 'public class Box<T>: Base, Proto'),
  braced('#ext(Shop.Line:Proto)', 'extension Shop.Line: Proto'),
  braced('#ext(Array where Element == Int)', 'extension Array where Element == Int'),
  [
    '#case(idle, failed(Error, code: Int), default=3)',
    'case idle',
    'case failed(Error, code: Int)',
    'case `default` = 3',
  ],
  ['#make(Card, c)', 'let c = Card()', 'c.backgroundColor = <#color#>', '<#superView#>.addSubview(c)'],
]);

expansions(
  [
    braced('#f(go)', '- (void)go'),
    braced('#f(+.make:>)', '+ (<#type#>)make:(<#type#>)<#param0#>'),
    braced('#f(go::)', '- (void)go:(<#type#>)<#param0#> <#name1#>:(<#type#>)<#param1#>'),
    [
      '@make(UIView, v)',
      'UIView *v = [[UIView alloc] init];',
      'self.v = v;',
      'v.backgroundColor = <#color#>;',
      '[<#superView#> addSubview:v];',
    ],
  ],
  objc,
);

const setUps = {
  UILabel: /v.font = .*v.textColor = .*v.text = /s,
  UIImageView: /v.image = <#image#>/,
  UIButton: /setTitle.*addTarget/s,
  UITableView: /[fF]rame:.*style:.*dataSource = self.*forCellReuseIdentifier/s,
  UICollectionView: /vLayout = .*collectionViewLayout: ?vLayout.*forCellWithReuseIdentifier/s,
};
for (const [view, setUp] of Object.entries(setUps)) {
  test(`#make sets up a ${view} in both languages`, (t) => {
    t.regex(expand(`#make(${view}, v)`), setUp);
    t.regex(expand(`#make(${view}, v)`, objc), setUp);
  });
}

test('each kind of #anim has its own arguments', (t) => {
  t.regex(expand('#anim(dc)'), /<#duration#>, animations: \{.*completion: \{ finished in/s);
  t.regex(expand('#anim(dd)'), /delay: <#delay#>, options: <#options#>, animations:/);
  t.regex(expand('#anim(ds)'), /usingSpringWithDamping: .*initialSpringVelocity: /);
  t.regex(expand('#anim(dk)'), /animateKeyframes.*addKeyframe/s);
});

mistakes([
  ['#fnc(go)', 1, /Did you mean `#func`/],
  ['#constructor', 1, /not a command/],
  ['f(go)', 1, /starts with `#`/],
  ['#f(go', 3, /never closed/],
  ['#f(v.go)', 4, /not a mark/],
  ['#f(go now)', 7, /a `:` for each parameter/],
  ['#anim(dz)', 7, /not an animation/],
  ['#make(A, b, c)', 11, /Write a class/],
  ['#struct(A.B)', 9, /cannot name a struct/],
  ['#case(a b)', 9, /Write cases/],
  ['@do rm 1', 1, /--file/],
]);
mistakes(
  [
    ['#f(go>>)', 7, /one result at most/],
    ['#struct(A)', 1, /is for Swift/],
  ],
  objc,
);
