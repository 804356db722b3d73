import { numbered, type Site } from '../expanders/expander.js';
import { checkMarks } from '../syntax/marks.js';
import { atEnd, eat, expectEnd, fail, readUntil, scan, type Scanner, sees, since } from '../syntax/scanner.js';
import { skipSpace, splitList, type Token, unexpected } from '../syntax/scanner.js';

export type Relation = 'equal' | 'lessThanOrEqual' | 'greaterThanOrEqual';

/** `attributes relation target.attribute *factor +offset ~priority`, as all three libraries share it. */
export interface Constraint {
  readonly start: number;
  /** Full names, such as `left` and `centerX`. */
  readonly attributes: readonly string[];
  readonly relation: Relation;
  /** Masonry's extra `=`. */
  readonly boxed: boolean;
  /** A view, a constant or `super`. Empty before `:constant` and `@` values. */
  readonly target: Token;
  readonly targetAttribute: string | undefined;
  /** The numbers of `s=@1@2` and `e=@1@2@3@4`, spelled out to a size or to top, left, bottom and right. */
  readonly values: readonly string[];
  readonly factors: readonly (Token & { readonly operator: string })[];
  readonly shift: { readonly kind: 'offset' | 'inset'; readonly amount: string } | undefined;
  readonly priority: Token | undefined;
}

export interface Dialect {
  readonly horizontal: 'left' | 'leading';
  readonly baselines?: boolean;
  readonly boxes?: boolean;
}

const EXAMPLE = 'Write a constraint as in `t=title.b+8`.';
const PRIORITIES: Readonly<Record<string, string>> = { r: 'required', h: 'high', m: 'medium', l: 'low' };

export const isNumber = (code: string): boolean => /^-?\d[\d_.]*$/.test(code);

/** `high` for `~h`, and so on. Nothing where the priority is a number or an expression. */
export function priorityName(priority: Token): string | undefined {
  return priority.text.length === 1 ? PRIORITIES[priority.text] : undefined;
}

/** The view and the constraints of a layout command. */
export function parseConstraints(list: Token, site: Site, dialect: Dialect) {
  const [view, ...rest] = splitList(site.source, list);
  if (!view?.text || /^\w*\s*[<>]?=/.test(view.text)) {
    fail(site, view?.start ?? list.start, 'Name the view first, as in `(icon, e=self)`.');
  }
  const leading = (site.options.settings?.abbreviations?.horizontal ?? dialect.horizontal) === 'leading';
  const names = {
    ...(leading ? { l: 'leading', r: 'trailing' } : { l: 'left', r: 'right' }),
    ...{ t: 'top', b: 'bottom', w: 'width', h: 'height', x: 'centerX', y: 'centerY' },
    ...{ c: 'center', s: 'size', e: 'edges' },
    ...(dialect.baselines && { F: 'firstBaseline', L: 'lastBaseline' }),
  };
  const constraints = rest.map((part) => readConstraint(scan(site.source, part), names, site, dialect));
  return { view: numbered(site, view.text), constraints, sides: [names.l, names.r] as const };
}

function readConstraint(scanner: Scanner, names: Record<string, string>, site: Site, dialect: Dialect): Constraint {
  const letters = eat(scanner, /[A-Za-z]+/y) ?? unexpected(scanner, EXAMPLE);
  checkMarks(site.source, letters, { words: names, exclusive: [] });
  skipSpace(scanner);
  const sign = eat(scanner, /[<>]?={1,3}/y) ?? unexpected(scanner, `Add \`=\`, \`<=\` or \`>=\`. ${EXAMPLE}`);
  const boxed = sign.text.endsWith('==');
  if (boxed && !dialect.boxes) fail(site, sign.start, `\`${sign.text}\` is for Masonry. Write one \`=\`.`);
  skipSpace(scanner);

  const hasValues = sees(scanner, '@') && (!dialect.boxes || /^[se]$/.test(letters.text));
  const values = hasValues ? readValues(scanner, letters.text, site) : [];
  const whole = hasValues || sees(scanner, ':') ? since(scanner, scanner.at) : readOperand(scanner, site);
  const targetAttribute = names[/[^.]\.([A-Za-z])$/.exec(whole.text)?.[1] ?? ''];
  const target = targetAttribute ? { ...whole, text: whole.text.slice(0, -2) } : whole;
  const factors = [];
  for (let operator; (operator = eat(scanner, /[*/]/y));) {
    factors.push({ ...readOperand(scanner, site), operator: operator.text });
  }
  const shift = readShift(scanner, site);
  const priority = eat(scanner, '~') && readPriority(scanner, site);
  expectEnd(scanner, `Separate constraints with commas. ${EXAMPLE}`);
  return {
    start: letters.start,
    attributes: Array.from(letters.text, (letter) => names[letter] ?? ''),
    relation: sign.text.startsWith('<')
      ? 'lessThanOrEqual'
      : sign.text.startsWith('>')
        ? 'greaterThanOrEqual'
        : 'equal',
    ...{ boxed, target, targetAttribute, values, factors, shift, priority },
  };
}

/** Reads a view or a number, with its sign, up to the next operator. */
function readOperand(scanner: Scanner, site: Site, stop = /[-+*/~:=]|(?<!\s)\s+[\w@]/y): Token {
  skipSpace(scanner);
  const sign = eat(scanner, /[-+]/y)?.text === '-' ? '-' : '';
  const { text, start } = readUntil(scanner, stop);
  if (text === '') unexpected(scanner, 'Write a view or a number here.');
  if (/[-+*/.]$/.test(text) && !text.endsWith('@-')) unexpected(scanner, 'Finish the expression.');
  skipSpace(scanner);
  // Swift has no `.5`.
  return { text: sign + numbered(site, text).replace(/^\.(?=\d)/, '0.'), start };
}

/** The first sign ends the target. All that follows, up to the priority, is the amount. */
function readShift(scanner: Scanner, site: Site): Constraint['shift'] {
  const sign = eat(scanner, /\+\+|--|[-+:]/y)?.text;
  if (sign === undefined) return undefined;
  const { text } = readOperand(scanner, site, /[~=]/y);
  return { kind: sign.length === 2 ? 'inset' : 'offset', amount: sign.startsWith('-') ? negateFirst(text) : text };
}

export function negateFirst(amount: string): string {
  return amount.startsWith('-') ? amount.slice(1) : `-${amount}`;
}

function readPriority(scanner: Scanner, site: Site): Token {
  skipSpace(scanner);
  if (atEnd(scanner) || sees(scanner, /[^rhml\d]$/y)) {
    unexpected(scanner, 'A priority is a number, or r (required), h (high), m (medium) or l (low).');
  }
  return readOperand(scanner, site, /[~=]/y);
}

function readValues(scanner: Scanner, letters: string, site: Site): string[] {
  const start = scanner.at;
  const values: string[] = [];
  while (eat(scanner, '@')) values.push(readOperand(scanner, site, /[@~=]/y).text);
  const [first = '', second = first] = values;
  if (letters === 's' && values.length <= 2) return [first, second];
  if (letters === 'e' && values.length <= 2) return [first, second, first, second];
  if (letters === 'e' && values.length === 4) return values;
  fail(site, start, '`@` values go with `s` (one or two of them) or `e` (one, two or four). Elsewhere, drop the `@`.');
}
