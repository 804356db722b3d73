// Small questions about a person's code.
import type { Expression, Span, Syntax } from '../swift/body/syntax.js';
import { everythingIn, variablesOf } from '../swift/body/walk.js';
import { bare, type Token, tokenize, withoutComments } from '../swift/tokens.js';

export const sliceOf = (text: string, { start, end }: Span) => text.slice(start, end);

export const isInside = (inner: Span, outer: Span) => inner.start >= outer.start && inner.end <= outer.end;

/** The same for any two spellings of some code that differ only in white space and comments. */
export const normalized = (code: string) =>
  withoutComments(tokenize(code))
    .map(({ text }) => text)
    .join(' ');

export const commentsIn = (text: string, { start, end }: Span): Token[] =>
  tokenize(text, start, end).filter(({ kind }) => kind === 'comment');

/** Every word of some code, with those in its strings, where they may be interpolated. */
export const wordsIn = (code: string): ReadonlySet<string> =>
  new Set(withoutComments(tokenize(code)).flatMap(({ text }) => bare(text).match(/[\p{L}\p{N}_]+/gu) ?? []));

/** The names that some statements use without a dot before them. */
export const namesIn = (roots: readonly Syntax[]) =>
  new Set(everythingIn(roots).flatMap((each) => (each.form === 'name' ? each.name : [])));

/** The variables that some statements declare, at any depth. */
export const variablesIn = (roots: readonly Syntax[]) =>
  everythingIn(roots).flatMap((each) => {
    const branches = each.form === 'switch' ? each.branches : each.form === 'do' ? each.catches : [];
    const patterns = 'pattern' in each ? [each.pattern] : branches.flatMap((branch) => branch.patterns);
    return patterns.flatMap(variablesOf);
  });

/** The words of some code that could name a local: those that do not follow the dot of a member. */
export function freeWordsIn(code: string): ReadonlySet<string> {
  const tokens = withoutComments(tokenize(code));
  const isMember = (index: number) => tokens[index - 1]?.text === '.' && tokens[index - 2]?.text !== '.';
  return new Set(tokens.flatMap(({ text }, index) => (isMember(index) ? [] : [...wordsIn(text)])));
}

export const isName = (expression: Expression | undefined, name: string | undefined) =>
  expression?.form === 'name' && expression.name === name;

/** The `a` of `a` or `self.a`. */
export function ownName(expression: Expression): string | undefined {
  if (expression.form === 'name') return expression.name;
  return expression.form === 'member' && isName(expression.base, 'self') ? expression.name : undefined;
}

export const withoutTry = (expression: Expression): Expression =>
  expression.form === 'prefix' && expression.operator === 'try' ? withoutTry(expression.operand) : expression;

export interface MethodCall {
  readonly base: Expression | undefined;
  /** As in `decode(_:forKey:)`. */
  readonly signature: string;
  readonly values: readonly Expression[];
}

/** A call of `base.name(…)`, `.name(…)` or `name(…)`. */
export function callOf(syntax: Syntax | undefined): MethodCall | undefined {
  if (syntax?.form !== 'call' || (syntax.callee.form !== 'member' && syntax.callee.form !== 'name')) return undefined;
  return {
    base: syntax.callee.form === 'member' ? syntax.callee.base : undefined,
    signature: `${syntax.callee.name}(${syntax.arguments.map(({ label }) => `${label ?? '_'}:`).join('')})`,
    values: syntax.arguments.map(({ value }) => value),
  };
}
