// The coders, containers and dictionaries that a member reads from or writes to.
import { memoized } from '../../model/source-file.js';
import type { Body } from '../../swift/body/body.js';
import { behindLocals } from '../../swift/body/flow.js';
import type { Argument, Expression, Syntax } from '../../swift/body/syntax.js';
import { everythingIn, unwrapped } from '../../swift/body/walk.js';
import type { Member } from './members.js';

const OPENS_CONTAINER = /^(?:container|nestedContainer\w*|super[DE][en]coder|\w+Container)$/;

export const labelled = (all: readonly Argument[], label: string) => all.find((each) => each.label === label)?.value;

export const methodOf = (node: Syntax) => (node.form === 'call' && 'name' in node.callee ? node.callee.name : '');

/** What a method is called on, or a subscript is taken of. */
export function receiverOf(node: Syntax): Expression | undefined {
  if (node.form === 'subscript') return node.base;
  return node.form === 'call' && node.callee.form === 'member' ? node.callee.base : undefined;
}

/** The functions, declared in a body, that give a nested container. */
const localOpeners = memoized(({ statements }: Body) =>
  statements.flatMap((each) =>
    each.form === 'function' && everythingIn(each.body).some((node) => methodOf(node) === 'nestedContainer')
      ? each.name
      : [],
  ),
);

export const opensContainer = (body: Body, node: Syntax) =>
  node.form === 'call' && (OPENS_CONTAINER.test(methodOf(node)) || localOpeners(body).includes(methodOf(node)));

/** Whether an expression is a member's coder or dictionary, or a container from it. In a helper, any parameter may be. */
export function isCoder(member: Member, body: Body, expression: Expression): boolean {
  const origin = behindLocals(body, expression);
  if (member.format === 'dictionary' && member.does === 'write') {
    const isVariable = body.locals.has(unwrapped(expression));
    return isVariable && (origin.form === 'dictionary' || origin.form === 'call' || body.locals.has(origin));
  }
  return body.locals.get(origin)?.parameter !== undefined || opensContainer(body, origin);
}
