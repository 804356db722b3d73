// What a name or a call in a body refers to, within the type.
import { lastName } from '../../model/lookup-keys.js';
import type { Body } from '../../swift/body/body.js';
import type { Argument, Expression, Syntax } from '../../swift/body/syntax.js';
import { unwrapped } from '../../swift/body/walk.js';
import { parametersOf } from '../../swift/signatures.js';
import type { Placed } from './members.js';
import type { Subject } from './subject.js';

export type Call = Extract<Expression, { form: 'call' }>;

export const isName = (node: Syntax | undefined, name: string) => node?.form === 'name' && node.name === name;

/** The `x` of `x`, where no local hides it, or of `self.x`. */
export function nameOnSelf(body: Body, node: Syntax): string | undefined {
  if (node.form === 'name') return body.locals.has(node) ? undefined : node.name;
  return node.form === 'member' && node.base && isName(unwrapped(node.base), 'self') ? node.name : undefined;
}

/** The same, or the `x` of `other.x` and `\.x`, where `other` is a local and so may be of the type too. */
export function nameOnAnyValue(body: Body, node: Syntax): string | undefined {
  const base = node.form === 'member' && node.base ? unwrapped(node.base) : undefined;
  const isValue = base?.form === 'name' && (body.locals.has(base) || /^[\\$]/.test(base.name));
  return isValue && node.form === 'member' ? node.name : nameOnSelf(body, node);
}

/** `_x` and `$x` are the wrapper of `x`. */
export const propertyNamed = ({ properties }: Subject, name: string | undefined) =>
  name === undefined ? undefined : (properties.get(name) ?? properties.get(name.replace(/^[_$]/, '')));

/** `Self`, the type's name, or `type(of: self)`. */
export function isOwnType({ type }: Subject, expression: Expression): boolean {
  if (expression.form === 'call') return isName(expression.callee, 'type');
  if (expression.form !== 'name' && expression.form !== 'member') return false;
  return expression.name === 'Self' || lastName(expression.name.replace(/<.*/s, '')) === type.declaration.name;
}

/** Whether a call makes a value of the type, as `self.init(…)` and `Name(…)` do. */
export function isInitializerCall(subject: Subject, { callee }: Call): boolean {
  if (callee.form !== 'member' || callee.name !== 'init') return callee.form !== 'call' && isOwnType(subject, callee);
  return !callee.base || isName(callee.base, 'self') || isOwnType(subject, callee.base);
}

/** The argument for each parameter of a function, or undefined where the labels do not fit it. */
export function argumentsFor({ declaration }: Placed, call: Call): (Argument | undefined)[] | undefined {
  const left = [...call.arguments];
  const parameters = parametersOf(declaration);
  const given = parameters.map(({ label }, index) => {
    const isTrailing = left[0]?.value.form === 'closure' && !left[0].label && index === parameters.length - 1;
    return left.length > 0 && ((left[0]?.label ?? '_') === label || isTrailing) ? left.shift() : undefined;
  });
  const isWhole = left.length === 0 && parameters.every(({ hasDefault }, index) => hasDefault || given[index]);
  return isWhole ? given : undefined;
}

/** The type's own functions or initializers that a call may run. */
export function calledHelpers(subject: Subject, body: Body, call: Call): Placed[] {
  const { callee } = call;
  const isOnType =
    callee.form === 'member' && callee.base && (isOwnType(subject, callee.base) || isName(callee.base, 'super'));
  const name = isInitializerCall(subject, call) ? 'init' : isOnType ? callee.name : nameOnAnyValue(body, callee);
  const isSuper = callee.form === 'member' && isName(callee.base, 'super');
  const own = subject.hierarchy.of(subject.type).parts;
  return subject
    .helpersNamed(name ?? '')
    .filter((helper) => helper.declaration.keyword !== 'var' && argumentsFor(helper, call))
    .filter(({ holder }) => !isSuper || !holder || !own.includes(holder));
}
