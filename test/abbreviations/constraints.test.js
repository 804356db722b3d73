import test from 'ava';
import { expand } from '#src/abbreviations/expand';
import { expansions, mistakes } from '../helpers/abbreviations.js';

const objc = { lang: 'objc' };
const snap = (written, printed) => [`#snpm(v, ${written})`, 'v.snp.makeConstraints {', `    $0.${printed}`, '}'];
const mason = (written, printed) => [
  `@masm(v, ${written})`,
  '[v mas_makeConstraints:^(MASConstraintMaker *make) {',
  `    make.${printed};`,
  '}];',
];
const anchors = (written, ...printed) => [
  `#layout(v, ${written})`,
  'NSLayoutConstraint.activate([',
  printed.map((line) => `    v.${line}`).join(',\n'),
  '])',
];

const edges = { l: 'left', t: 'top', b: 'bottom', r: 'right', w: 'width', h: 'height', x: 'centerX', y: 'centerY' };
const attributes = { ...edges, c: 'center', s: 'size', e: 'edges' };
const priorities = { r: 'required', h: 'high', m: 'medium', l: 'low' };

expansions([
  ...Object.entries(attributes).map(([key, name]) => snap(`${key}=a.${key}`, `${name}.equalTo(a.snp.${name})`)),
  ...Object.entries(priorities).map(([key, name]) => snap(`w=1~${key}`, `width.equalTo(1).priority(.${name})`)),
  snap('w=1~750', 'width.equalTo(1).priority(750)'),
  snap('wh >= a', 'width.height.greaterThanOrEqualTo(a)'),
  snap('w<=a', 'width.lessThanOrEqualTo(a)'),
  snap('t=a + 8', 'top.equalTo(a).offset(8)'),
  snap('t=a.b-gap-2', 'top.equalTo(a.snp.bottom).offset(-gap-2)'),
  snap('e=a++8', 'edges.equalTo(a).inset(8)'),
  snap('e=a--8', 'edges.equalTo(a).inset(-8)'),
  snap('w=a/2', 'width.equalTo(a).dividedBy(2)'),
  snap('w=a*0.5+4~l', 'width.equalTo(a).multipliedBy(0.5).offset(4).priority(.low)'),
  snap('w=a*.5', 'width.equalTo(a).multipliedBy(0.5)'),
  snap('t=-20', 'top.equalTo(-20)'),
  snap('w=max(a, b - 1)', 'width.equalTo(max(a, b - 1))'),
  snap('t=view.safeAreaLayoutGuide', 'top.equalTo(view.safeAreaLayoutGuide)'),
  snap('c=super', 'center.equalToSuperview()'),
  snap('r<=super-8', 'right.lessThanOrEqualToSuperview().offset(-8)'),
  snap('t=super.y', 'top.equalTo(v.superview!.snp.centerY)'),
  snap('s=@side', 'size.equalTo(CGSize(width: side, height: side))'),
  snap('s=@1@2', 'size.equalTo(CGSize(width: 1, height: 2))'),
  snap('e=@1', 'edges.equalTo(UIEdgeInsets(top: 1, left: 1, bottom: 1, right: 1))'),
  snap('e=@1@-2', 'edges.equalTo(UIEdgeInsets(top: 1, left: -2, bottom: 1, right: -2))'),
  snap('e=@1@2@3@4', 'edges.equalTo(UIEdgeInsets(top: 1, left: 2, bottom: 3, right: 4))'),
  ['#snpu($0)', '$0.snp.updateConstraints {', '    <#code#>', '}'],
  ['@snprm(row$@2,\n  t=row$.b,\n)', 'row2.snp.remakeConstraints {', '    $0.top.equalTo(row1.snp.bottom)', '}'],
]);

expansions(
  [
    ...Object.entries(edges).map(([key, name]) => mason(`${key}=a.${key}`, `${name}.equalTo(a.mas_${name})`)),
    mason('w==1~h', 'width.mas_equalTo(1).priorityHigh()'),
    mason('w>==1~m', 'width.mas_greaterThanOrEqualTo(1).priorityMedium()'),
    mason('w<==1~l', 'width.mas_lessThanOrEqualTo(1).priorityLow()'),
    mason('w=@40', 'width.equalTo(@40)'),
    mason('e=super++8', 'edges.equalTo(v.superview).inset(8)'),
    mason('s=@1@2', 'size.mas_equalTo(CGSizeMake(1, 2))'),
    mason('e=@1@2', 'edges.mas_equalTo(UIEdgeInsetsMake(1, 2, 1, 2))'),
    ['#masu(v)', '[v mas_updateConstraints:^(MASConstraintMaker *make) {', '    <#code#>', '}];'],
    ['#masrm(v)', '[v mas_remakeConstraints:^(MASConstraintMaker *make) {', '    <#code#>', '}];'],
  ],
  objc,
);

expansions([
  anchors('r=a.l:-8', 'trailingAnchor.constraint(equalTo: a.leadingAnchor, constant: -8)'),
  anchors('F=a.L', 'firstBaselineAnchor.constraint(equalTo: a.lastBaselineAnchor)'),
  anchors('h>=:44', 'heightAnchor.constraint(greaterThanOrEqualToConstant: 44)'),
  anchors('h=44', 'heightAnchor.constraint(equalToConstant: 44)'),
  anchors('t=:20', 'topAnchor.constraint(equalTo: v.superview!.topAnchor, constant: 20)'),
  anchors('w=a.h/4:2', 'widthAnchor.constraint(equalTo: a.heightAnchor, multiplier: 0.25, constant: 2)'),
  anchors('w=a/3', 'widthAnchor.constraint(equalTo: a.widthAnchor, multiplier: 1.0 / 3)'),
  anchors('s=@1@2', 'widthAnchor.constraint(equalToConstant: 1)', 'heightAnchor.constraint(equalToConstant: 2)'),
  anchors('c=a', ...['centerX', 'centerY'].map((name) => `${name}Anchor.constraint(equalTo: a.${name}Anchor)`)),
  anchors(
    'e=a++8',
    ...Object.entries({ top: 8, leading: 8, bottom: -8, trailing: -8 }).map(
      ([name, constant]) => `${name}Anchor.constraint(equalTo: a.${name}Anchor, constant: ${constant})`,
    ),
  ),
]);

test('#layout sets a priority before it activates the constraint', (t) => {
  const printed = expand('#layout(v, w=:1~h, h=:2~600)');
  t.regex(printed, /constraint.priority = .defaultHigh\n +return constraint\n +}\(\),/);
  t.regex(printed, /constraint.priority = UILayoutPriority\(600\)/);
});

test('abbreviations.horizontal sets all three libraries', (t) => {
  const set = (horizontal) => ({ settings: { abbreviations: { horizontal } } });
  t.regex(expand('#snpm(v, l=a.r)', set('leading')), /\$0.leading.equalTo\(a.snp.trailing\)/);
  t.regex(expand('#masm(v, l=a.r)', { ...objc, ...set('leading') }), /make.leading.equalTo\(a.mas_trailing\)/);
  t.regex(expand('#layout(v, l=a.r)', set('left')), /leftAnchor.constraint\(equalTo: a.rightAnchor\)/);
});

mistakes([
  ['#snpm(v, F=a)', 10, /`F` is not a mark/],
  ['#snpm(e=self)', 7, /Name the view first/],
  ['#snpm(v, w)', 11, /Add `=`/],
  ['#snpm(v, w=)', 12, /a view or a number/],
  ['#snpm(v, w==1)', 11, /is for Masonry/],
  ['#snpm(v, w=1~q)', 14, /A priority is/],
  ['#snpm(v, l=a t=a)', 14, /Separate constraints/],
  ['#snpm(v, e=@1@2@3)', 12, /one, two or four/],
  ['#layout(v, l=a.t)', 14, /same axis/],
  ['#layout(v, l=a*2)', 15, /Only a width or height/],
  ['#masm(v, w=a)', 1, /is for Objective-C/],
]);
mistakes(
  [
    ['@masm(v, w=a~r)', 14, /no priority `r`/],
    ['#layout(v, w=a)', 1, /is for Swift/],
  ],
  objc,
);
