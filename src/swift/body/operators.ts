// Folds a run of operands and operators into a tree, by Swift's precedence. The grammar's own tree cannot be trusted
// for this: it reads `a == b && c` as `a == (b && c)`, and `a * b[0]` as `(a * b)[0]`.
import type { Expression, Span } from './syntax.js';

export type Piece =
  | { readonly is: 'operand'; readonly operand: Expression }
  | { readonly is: 'prefix'; readonly operator: string; readonly start: number }
  /** A member, a call, a subscript, `!` or `?`. */
  | { readonly is: 'suffix'; readonly apply: (base: Expression) => Expression }
  | { readonly is: 'binary'; readonly operator: string }
  | { readonly is: 'cast'; readonly operator: string; readonly type: string; readonly end: number }
  | { readonly is: 'ternary'; readonly then: Expression };

const LOOSEST_FIRST = [
  '?:',
  '||',
  '&&',
  '== != === !== < <= > >= ~=',
  '??',
  'as',
  '... ..<',
  '+ - &+ &- | ^',
  '* / % &* &',
  '<< >> &<< &>>',
];
const LEVELS = new Map(LOOSEST_FIRST.flatMap((group, level) => group.split(' ').map((each) => [each, level] as const)));
const COMPARISON = 3;

function levelOf(piece: Piece | undefined): number {
  if (piece?.is === 'binary') return LEVELS.get(piece.operator) ?? COMPARISON;
  return LEVELS.get(piece?.is === 'cast' ? 'as' : piece?.is === 'ternary' ? '?:' : '') ?? -1;
}

/** Pieces that are no whole expression give `other`. */
export function fold(pieces: readonly Piece[], span: Span): Expression {
  let at = 0;
  const from = ({ start }: { start: number }, { end }: { end: number }) => ({ start, end });

  function operand(level: number): Expression | undefined {
    const piece = pieces[at++];
    if (piece?.is === 'prefix') {
      const coversTheRest = /^(?:try|await)/.test(piece.operator);
      const inner = coversTheRest ? expression(level) : operand(level);
      return inner && { form: 'prefix', operator: piece.operator, operand: inner, ...from(piece, inner) };
    }
    if (piece?.is !== 'operand') return undefined;
    let result = piece.operand;
    for (let next = pieces[at]; next?.is === 'suffix'; next = pieces[++at]) result = next.apply(result);
    return result;
  }

  function expression(loosest: number): Expression | undefined {
    let left = operand(loosest);
    for (let level; left && (level = levelOf(pieces[at])) >= loosest;) {
      const piece = pieces[at++];
      if (piece?.is === 'cast') {
        left = { form: 'cast', operator: piece.operator, operand: left, type: piece.type, ...from(left, piece) };
      } else if (piece?.is === 'ternary') {
        const otherwise = expression(level);
        left = otherwise && { form: 'ternary', test: left, then: piece.then, otherwise, ...from(left, otherwise) };
      } else if (piece?.is === 'binary') {
        const right = expression(piece.operator === '??' ? level : level + 1);
        left = right && { form: 'binary', operator: piece.operator, left, right, ...from(left, right) };
      }
    }
    return left;
  }

  const whole = expression(0);
  if (whole && at === pieces.length) return whole;
  const parts = pieces.flatMap((piece) => (piece.is === 'operand' ? [piece.operand] : []));
  return { form: 'other', parts, ...from(span, span) };
}
