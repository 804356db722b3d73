import { enclose, lines, stack } from '../code.js';
import { body, type Expander } from '../expanders/expander.js';
import { type Constraint, parseConstraints, priorityName } from './parse.js';

export type Verb = 'make' | 'update' | 'remake';

export function snapKit(verb: Verb): Expander {
  return {
    languages: ['swift'],
    expand(list, site) {
      const { view, constraints } = parseConstraints(list, site, { horizontal: 'left' });
      const statements = stack(constraints.map((constraint) => lines(statement(constraint, view))));
      return [enclose(`${view}.snp.${verb}Constraints {`, statements.length > 0 ? statements : body(site), '}')];
    },
  };
}

/** The calls after the relation, which SnapKit and Masonry spell alike. */
export function arithmetic({ target, factors, shift }: Constraint): string {
  const scaled = factors.map(({ operator, text }) => `.${operator === '*' ? 'multipliedBy' : 'dividedBy'}(${text})`);
  return scaled.join('') + (shift && target.text !== '' ? `.${shift.kind}(${shift.amount})` : '');
}

function statement(constraint: Constraint, view: string): string {
  const { attributes, priority } = constraint;
  const name = priority && priorityName(priority);
  const ranked = priority ? `.priority(${name ? `.${name}` : priority.text})` : '';
  return `$0.${attributes.join('.')}.${relationCall(constraint, view)}${arithmetic(constraint)}${ranked}`;
}

function relationCall({ relation, target, targetAttribute, values, shift }: Constraint, view: string): string {
  if (values.length > 0) {
    const [type, ...labels] =
      values.length === 2 ? ['CGSize', 'width', 'height'] : ['UIEdgeInsets', 'top', 'left', 'bottom', 'right'];
    return `${relation}To(${type}(${values.map((value, index) => `${labels[index] ?? ''}: ${value}`).join(', ')}))`;
  }
  const isSuper = target.text === 'super';
  if (targetAttribute) return `${relation}To(${isSuper ? `${view}.superview!` : target.text}.snp.${targetAttribute})`;
  return isSuper ? `${relation}ToSuperview()` : `${relation}To(${target.text || (shift?.amount ?? '')})`;
}
