import { type Block, lines, type Part, text, type Text } from '../code.js';
import { entry } from '../options.js';
import { eat, expectEnd, NAME, scan, skipSpace, type Token } from '../syntax/scanner.js';
import { readSwiftType, startsSwiftType } from '../syntax/types.js';
import { declaredName, type Expander, gap, numbered, type Site } from './expander.js';

/** A statement or expression in both languages. */
interface Bilingual {
  readonly swift: Text;
  readonly objc: Text;
}

interface View {
  readonly before?: Bilingual;
  readonly create?: Bilingual;
  readonly setUp: readonly Bilingual[];
}

/** `#make(Class, name)`. */
export function parseMake(source: string, list: Token): { type: Token | undefined; name: Token | undefined } {
  const scanner = scan(source, list);
  skipSpace(scanner);
  const type = startsSwiftType(scanner) ? readSwiftType(scanner) : undefined;
  const name = eat(scanner, /\s*,\s*/y) && eat(scanner, NAME);
  expectEnd(scanner, 'Write a class, and a name if you like, as in `#make(UILabel, title)`.');
  return { type, name };
}

export const make: Expander = {
  languages: ['swift', 'objc'],
  expand(list, site) {
    const given = parseMake(site.source, list);
    const type = given.type ? numbered(site, given.type.text) : gap(site, 'type');
    const name = declaredName(site, given.name);
    const known = views(name, site);
    return [construct(type, name, (typeof type === 'string' ? entry(known, type) : undefined) ?? known.UIView, site)];
  },
};

function construct(type: Part, name: Part, view: View, site: Site): Block {
  const { lang } = site;
  const parent = gap(site, 'superView');
  const before = view.before ? [view.before[lang]] : [];
  const setUp = view.setUp.map((statement) => statement[lang]);
  if (lang === 'swift') {
    const create = text`let ${name} = ${view.create?.swift ?? text`${type}()`}`;
    return lines(...before, create, ...setUp, text`${parent}.addSubview(${name})`);
  }
  const create = text`${type} *${name} = ${view.create?.objc ?? text`[[${type} alloc] init]`};`;
  return lines(...before, create, text`self.${name} = ${name};`, ...setUp, text`[${parent} addSubview:${name}];`);
}

function views(name: Part, site: Site): Readonly<Record<string, View>> & { readonly UIView: View } {
  const assign = (property: string, value: Part): Bilingual => ({
    swift: text`${name}.${property} = ${value}`,
    objc: text`${name}.${property} = ${value};`,
  });
  const set = (property: string, label: string) => assign(property, gap(site, label));
  const setForState = (setter: string, label: string): Bilingual => ({
    swift: text`${name}.${setter}(${gap(site, label)}, for: .normal)`,
    objc: text`[${name} ${setter}:${gap(site, label)} forState:UIControlStateNormal];`,
  });
  const background = set('backgroundColor', 'color');
  const [cell, identifier, action] = [gap(site, 'cell'), gap(site, 'identifier'), gap(site, 'action')];
  const list = (label: string): Bilingual[] => [
    background,
    assign('delegate', 'self'),
    assign('dataSource', 'self'),
    {
      swift: text`${name}.register(${cell}.self, ${label}: ${identifier})`,
      objc: text`[${name} registerClass:[${cell} class] ${label}:${identifier}];`,
    },
  ];
  // Named after its view, so that two collection views can be made in one scope.
  const layout = typeof name === 'string' ? `${name.replaceAll('`', '')}Layout` : gap(site, 'layout');
  return {
    UIView: { setUp: [background] },
    UILabel: { setUp: [set('font', 'font'), set('textColor', 'color'), set('text', 'text'), background] },
    UIImageView: { setUp: [background, set('image', 'image')] },
    UIButton: {
      setUp: [
        setForState('setTitle', 'title'),
        setForState('setTitleColor', 'color'),
        setForState('setImage', 'image'),
        background,
        {
          swift: text`${name}.addTarget(self, action: #selector(${action}), for: .touchUpInside)`,
          objc: text`[${name} addTarget:self action:@selector(${action}) forControlEvents:UIControlEventTouchUpInside];`,
        },
      ],
    },
    UITableView: {
      create: {
        swift: 'UITableView(frame: .zero, style: .plain)',
        objc: '[[UITableView alloc] initWithFrame:CGRectZero style:UITableViewStylePlain]',
      },
      setUp: list('forCellReuseIdentifier'),
    },
    UICollectionView: {
      before: {
        swift: text`let ${layout} = UICollectionViewFlowLayout()`,
        objc: text`UICollectionViewFlowLayout *${layout} = [[UICollectionViewFlowLayout alloc] init];`,
      },
      create: {
        swift: text`UICollectionView(frame: .zero, collectionViewLayout: ${layout})`,
        objc: text`[[UICollectionView alloc] initWithFrame:CGRectZero collectionViewLayout:${layout}]`,
      },
      setUp: list('forCellWithReuseIdentifier'),
    },
  };
}
