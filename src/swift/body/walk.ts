// Going through a body's syntax.
import type { Branch, Expression, Pattern, Syntax } from './syntax.js';

const inBranch = ({ filters, body }: Branch) => [...filters, ...body];
const present = (value: Expression | undefined) => (value ? [value] : []);

/** What stands directly in a statement or expression, in source order. */
export function partsOf(syntax: Syntax): readonly Syntax[] {
  switch (syntax.form) {
    case 'name':
    case 'literal':
    case 'break':
    case 'directive':
      return [];
    case 'string':
    case 'other':
      return syntax.parts;
    case 'member':
      return present(syntax.base);
    case 'call':
      return [syntax.callee, ...syntax.arguments.map(({ value }) => value)];
    case 'subscript':
      return [syntax.base, ...syntax.arguments.map(({ value }) => value)];
    case 'prefix':
    case 'postfix':
    case 'cast':
      return [syntax.operand];
    case 'binary':
      return [syntax.left, syntax.right];
    case 'ternary':
      return [syntax.test, syntax.then, syntax.otherwise];
    case 'tuple':
      return syntax.elements.map(({ value }) => value);
    case 'array':
      return syntax.elements;
    case 'dictionary':
      return syntax.entries.flat();
    case 'closure':
    case 'function':
      return syntax.body;
    case 'let':
    case 'var':
    case 'case':
    case 'return':
    case 'throw':
      return present(syntax.value);
    case 'assign':
      return [syntax.target, syntax.value];
    case 'if':
      return [...syntax.conditions, ...syntax.then, ...(syntax.otherwise ?? [])];
    case 'guard':
      return [...syntax.conditions, ...syntax.otherwise];
    case 'switch':
      return [syntax.subject, ...syntax.branches.flatMap(inBranch)];
    case 'for':
      return [syntax.sequence, ...syntax.body];
    case 'do':
      return [...syntax.body, ...syntax.catches.flatMap(inBranch)];
  }
}

/** Each of `roots` and all that stands in it, in source order. */
export function everythingIn(roots: readonly Syntax[]): Syntax[] {
  const all: Syntax[] = [];
  const pending = roots.toReversed();
  for (let next; (next = pending.pop());) {
    all.push(next);
    for (const part of partsOf(next).toReversed()) pending.push(part);
  }
  return all;
}

export function variablesOf(pattern: Pattern): readonly string[] {
  if (pattern.form === 'variable') return [pattern.name];
  if (pattern.form === 'values') return pattern.values.flatMap((value) => variablesOf(value.pattern));
  return pattern.form === 'text' ? pattern.variables : [];
}

/** An expression without the `try`, `await`, `&`, `!`, `?` and casts around it. */
export function unwrapped(expression: Expression): Expression {
  let inner = expression;
  while (
    inner.form === 'postfix' ||
    (inner.form === 'cast' && inner.operator !== 'is') ||
    (inner.form === 'prefix' && /^(?:try|await|&)/.test(inner.operator))
  ) {
    inner = inner.operand;
  }
  return inner;
}

/** The operands of `a && b && c`, or of any other one operator. */
export function operandsOf(expression: Expression, operator: string): Expression[] {
  if (expression.form !== 'binary' || expression.operator !== operator) return [expression];
  return [...operandsOf(expression.left, operator), ...operandsOf(expression.right, operator)];
}

/** The names of `a.b.c`, through any `?` and `!`. That of `.b` starts with an empty name. */
export function pathOf(expression: Expression): string[] | undefined {
  const inner = unwrapped(expression);
  if (inner.form === 'name') return [inner.name];
  if (inner.form !== 'member') return undefined;
  const base = inner.base ? pathOf(inner.base) : [''];
  return base && [...base, inner.name];
}
