import { type Block, enclose, lines } from '../code.js';
import { body, type Expander, type Site } from '../expanders/expander.js';
import { fail, type Token } from '../syntax/scanner.js';
import { type Constraint, isNumber, negateFirst, parseConstraints, priorityName } from './parse.js';

const PRIORITIES: Readonly<Record<string, string>> = {
  required: '.required',
  high: '.defaultHigh',
  medium: 'UILayoutPriority(500)',
  low: '.defaultLow',
};

export const layout: Expander = {
  languages: ['swift'],
  expand(list, site) {
    const { view, constraints, sides } = parseConstraints(list, site, { horizontal: 'leading', baselines: true });
    const spread: Readonly<Record<string, readonly string[]>> = {
      center: ['centerX', 'centerY'],
      size: ['width', 'height'],
      edges: ['top', sides[0], 'bottom', sides[1]],
    };
    const elements = constraints.flatMap((constraint) =>
      constraint.attributes.flatMap((attribute) =>
        (spread[attribute] ?? [attribute]).map((anchor, index) => {
          const other = constraint.targetAttribute === attribute ? anchor : (constraint.targetAttribute ?? anchor);
          const pair = { view, anchor, other, value: constraint.values[index] };
          return { call: anchorCall(constraint, pair, site), priority: constraint.priority };
        }),
      ),
    );
    const listed = elements.flatMap(({ call, priority }, index) =>
      element(call, priority, index < elements.length - 1 ? ',' : ''),
    );
    return [enclose('NSLayoutConstraint.activate([', listed.length > 0 ? listed : body(site), '])')];
  },
};

interface AnchorPair {
  readonly view: string;
  readonly anchor: string;
  readonly other: string;
  /** This anchor's share of the `@` values. */
  readonly value: string | undefined;
}

function axis(anchor: string): string {
  if (/^(?:width|height)$/.test(anchor)) return 'length';
  if (/^(?:left|right|leading|trailing|centerX)$/.test(anchor)) return 'horizontal';
  return /^(?:top|bottom|centerY|\w+Baseline)$/.test(anchor) ? 'vertical' : anchor;
}

function anchorCall(constraint: Constraint, pair: AnchorPair, site: Site): string {
  const { relation, target, factors, shift } = constraint;
  const { view, anchor, other, value } = pair;
  const isLength = axis(anchor) === 'length';
  if (axis(anchor) !== axis(other)) {
    fail(site, target.start, `Auto Layout cannot relate ${anchor} to ${other}. Choose an anchor on the same axis.`);
  }
  if (factors[0] && !isLength) {
    fail(site, factors[0].start - 1, `Only a width or height can be scaled. Move ${anchor} with \`:\` instead.`);
  }
  const call = (list: readonly string[]) => `${view}.${anchor}Anchor.constraint(${list.join(', ')})`;
  const offset = shift && (shift.kind === 'inset' ? inset(anchor, shift.amount) : shift.amount);
  if (target.text === '' || isNumber(target.text)) {
    const scaled = target.text + factors.map(({ operator, text }) => ` ${operator} ${text}`).join('');
    const sum = [scaled, offset].filter(Boolean).join(' + ');
    if (isLength) return call([`${relation}ToConstant: ${value ?? sum}`]);
    // A position needs something to be measured from, and as in SnapKit that is the superview.
    const constant = value === undefined ? sum : inset(anchor, value);
    return call([`${relation}To: ${view}.superview!.${anchor}Anchor`, `constant: ${constant}`]);
  }
  return call([
    `${relation}To: ${target.text === 'super' ? `${view}.superview!` : target.text}.${other}Anchor`,
    ...(factors.length > 0 ? [`multiplier: ${multiplier(factors)}`] : []),
    ...(offset === undefined ? [] : [`constant: ${offset}`]),
  ]);
}

/** The constant that moves an anchor inwards by `amount`. */
function inset(anchor: string, amount: string): string {
  const isSimple = /^-?[\w.]+$/.test(amount);
  if (axis(anchor) === 'length') return `-2 * ${isSimple ? amount : `(${amount})`}`;
  if (!/^(?:right|trailing|bottom|lastBaseline)$/.test(anchor) || amount === '0') return amount;
  return isSimple ? negateFirst(amount) : `-(${amount})`;
}

function multiplier(factors: Constraint['factors']): string {
  const product = factors.map(({ operator, text }) => `${operator} ${text}`).join(' ');
  if (product.startsWith('*')) return product.slice(2);
  const reciprocal = String(1 / Number(product.slice(2)));
  return isNumber(reciprocal) && reciprocal.length <= 6 ? reciprocal : `1.0 ${product}`;
}

/** An anchor's `constraint` takes no priority, so a closure sets it before the constraint is activated. */
function element(call: string, priority: Token | undefined, comma: string): Block {
  if (!priority) return lines(call + comma);
  const given = isNumber(priority.text) ? `UILayoutPriority(${priority.text})` : priority.text;
  const value = PRIORITIES[priorityName(priority) ?? ''] ?? given;
  const statements = lines(`let constraint = ${call}`, `constraint.priority = ${value}`, 'return constraint');
  return enclose('{', statements, `}()${comma}`);
}
