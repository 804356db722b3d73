import { enclose, lines, stack } from '../code.js';
import { body, type Expander, type Site } from '../expanders/expander.js';
import { fail, type Token } from '../syntax/scanner.js';
import { type Constraint, parseConstraints, priorityName } from './parse.js';
import { arithmetic, type Verb } from './snapkit.js';

export function masonry(verb: Verb): Expander {
  return {
    languages: ['objc'],
    expand(list, site) {
      const { view, constraints } = parseConstraints(list, site, { horizontal: 'left', boxes: true });
      const statements = stack(constraints.map((constraint) => lines(statement(constraint, view, site))));
      const opening = `[${view} mas_${verb}Constraints:^(MASConstraintMaker *make) {`;
      return [enclose(opening, statements.length > 0 ? statements : body(site), '}];')];
    },
  };
}

function statement(constraint: Constraint, view: string, site: Site): string {
  const { attributes, relation, boxed, target, priority } = constraint;
  // Only the `mas_` forms take a struct or a bare constant.
  const call = `${boxed || target.text === '' ? 'mas_' : ''}${relation}To(${argument(constraint, view)})`;
  return `make.${attributes.join('.')}.${call}${arithmetic(constraint)}${priority ? rank(priority, site) : ''};`;
}

function argument({ target, targetAttribute, values, shift }: Constraint, view: string): string {
  if (values.length > 0) return `${values.length === 2 ? 'CGSizeMake' : 'UIEdgeInsetsMake'}(${values.join(', ')})`;
  const other = target.text === 'super' ? `${view}.superview` : target.text || (shift?.amount ?? '');
  // Masonry has no `mas_center`, `mas_size` or `mas_edges`: the view itself stands for them.
  return !targetAttribute || /^(?:center|size|edges)$/.test(targetAttribute)
    ? other
    : `${other}.mas_${targetAttribute}`;
}

function rank(priority: Token, site: Site): string {
  const name = priorityName(priority);
  if (name === undefined) return `.priority(${priority.text})`;
  if (name === 'required') fail(site, priority.start, 'Masonry has no priority `r`. Leave it out: it is the default.');
  return `.priority${name.charAt(0).toUpperCase()}${name.slice(1)}()`;
}
