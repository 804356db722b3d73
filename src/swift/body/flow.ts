// Where a body's values come from, and under which conditions its statements run.
import type { Body, Local } from './body.js';
import type { Expression, Syntax } from './syntax.js';
import { everythingIn, unwrapped } from './walk.js';

/** All that stands in an expression, or in the values of the locals that it uses. */
export function sourcesOf({ locals }: Body, expression: Syntax): Syntax[] {
  const sources = everythingIn([expression]);
  const seen = new Set<Local>();
  for (const source of sources) {
    const local = locals.get(source);
    if (!local || seen.has(local)) continue;
    seen.add(local);
    for (const each of everythingIn(local.values)) sources.push(each);
  }
  return sources;
}

/** The expression itself, unwrapped, or the one value of the local that it names. */
export function behindLocals({ locals }: Body, expression: Expression): Expression {
  let current = unwrapped(expression);
  for (const seen = new Set<Syntax>(); !seen.has(current);) {
    seen.add(current);
    const [value, ...others] = locals.get(current)?.values ?? [];
    if (value && others.length === 0) current = unwrapped(value);
  }
  return current;
}

/** What stands around a node, from the inside out. */
export function ancestorsOf({ parents }: Body, node: Syntax): Syntax[] {
  const found: Syntax[] = [];
  for (let next = parents.get(node); next; next = parents.get(next)) found.push(next);
  return found;
}

export const holds = (outer: { start: number; end: number }, inner: Syntax) =>
  outer.start <= inner.start && inner.end <= outer.end;

/** Which of the alternatives of an `if`, `switch`, `do` or `?:` a node stands in; -1 for none. */
export function branchIndex(choice: Syntax, node: Syntax): number {
  const among = (...branches: (readonly { start: number; end: number }[])[]) =>
    branches.findIndex((branch) => branch.some((each) => holds(each, node)));
  if (choice.form === 'if') return among(choice.then, choice.otherwise ?? []);
  if (choice.form === 'guard') return among(choice.otherwise);
  if (choice.form === 'ternary') return among([choice.then], [choice.otherwise]);
  if (choice.form === 'switch') return among(...choice.branches.map((branch) => [branch]));
  return choice.form === 'do' ? among(choice.body, ...choice.catches.map((branch) => [branch])) : -1;
}

/** Whether at most one of two nodes runs, as far as the branches and `#if` lines between them show. */
export function areAlternatives(body: Body, a: Syntax, b: Syntax): boolean {
  const [first, second] = a.start < b.start ? [a, b] : [b, a];
  const isBetween = ({ start }: Syntax) => first.start < start && start < second.start;
  if (body.all.some((node) => node.form === 'directive' && node.text.startsWith('#else') && isBetween(node)))
    return true;
  return ancestorsOf(body, first).some((choice) => {
    if (choice.form === 'if' && !holds(choice, second)) {
      return branchIndex(choice, first) === 0 && choice.then.at(-1)?.form === 'return';
    }
    const [ofFirst, ofSecond] = [branchIndex(choice, first), branchIndex(choice, second)];
    return ofFirst >= 0 && (choice.form === 'guard' ? ofSecond < 0 : ofSecond >= 0 && ofFirst !== ofSecond);
  });
}
