// The properties that a comparison or a hash goes by. Each reader stops at whatever else a body does.
import { storedProperties } from '../generators/facts.js';
import type { Declared } from '../generators/generator.js';
import type { Block, Condition, Expression, Span, Statement } from '../swift/body/syntax.js';
import { operandsOf } from '../swift/body/walk.js';
import { parametersOf } from '../swift/signatures.js';
import { callOf, isName, ownName } from './code.js';
import { NOT_UNDERSTOOD, stop, type Subject } from './group.js';
import { statementsOf } from './shell.js';

export interface Use extends Span {
  /** The name of a stored property. */
  readonly about: string;
}

function useOf({ context, type }: Subject, name: string | undefined, { start, end }: Span): Use {
  const isStored = storedProperties(context, type).some((each) => each.name === name);
  return isStored && name
    ? { about: name, start, end }
    : stop({ start }, 'this is not a plain use of a stored property');
}

const returns = (block: Block | undefined, value: string) => {
  const [only, ...others] = block ?? [];
  return only?.form === 'return' && others.length === 0 && only.value?.form === 'literal' && only.value.text === value;
};

/** The expression that a last statement returns, with or without the word. */
function resultOf(statement: Statement): Expression | undefined {
  if (statement.form === 'return') return statement.value;
  return statement.form === 'binary' || statement.form === 'member' || statement.form === 'call'
    ? statement
    : undefined;
}

export function readComparison(subject: Subject, member: Declared): Use[] {
  const [first, second] = parametersOf(member.declaration).map(({ name }) => name);
  const sides = second === undefined ? ['self'] : [first, second];
  const sideOf = (each: Expression) =>
    each.form === 'name' ? 'self' : each.form === 'member' && each.base?.form === 'name' && each.base.name;

  function pair(left: Expression, right: Expression): Use[] {
    if (left.form === 'tuple' && right.form === 'tuple')
      return left.elements.flatMap(({ value }, index) => pair(value, right.elements[index]?.value ?? right));
    // The class is known to have no subclasses.
    const classes = [left, right].map(callOf).map((call) => call?.signature === 'type(of:)' && call.values[0]);
    if (classes.every((each) => each && sides.some((side) => isName(each, side)))) return [];
    const [a, b] = [left, right].map((each) =>
      each.form === 'name' || each.form === 'member' ? each.name : undefined,
    );
    const isHidden = [left, right].some((each) => each.form === 'name' && [first, ...sides].includes(each.name));
    const isAcross = sides.length === 2 && sides.every((side) => [sideOf(left), sideOf(right)].includes(side ?? ''));
    return [useOf(subject, a === b && isAcross && !isHidden ? a : undefined, { start: left.start, end: right.end })];
  }

  function mustHold(condition: Condition): Use[] {
    if (condition.form === 'let' && condition.pattern.form === 'variable' && condition.value?.form === 'cast') {
      const { operator, operand, type } = condition.value;
      const isOwnClass = [subject.type.declaration.name, subject.type.declaration.qualified, 'Self'].includes(type);
      if (operator !== 'as?' || !isName(operand, first) || !isOwnClass || sides.length > 1)
        stop(condition, NOT_UNDERSTOOD);
      sides.push(condition.pattern.name);
      return [];
    }
    const call = callOf(condition);
    if (call?.signature === 'hasEqualProperties(to:)' && isName(call.base, first) && isName(call.values[0], second))
      return [];
    if (condition.form === 'literal' && condition.text === 'true') return [];
    if (condition.form !== 'binary') return stop(condition, NOT_UNDERSTOOD);
    if (condition.operator === '&&') return [...mustHold(condition.left), ...mustHold(condition.right)];
    return condition.operator === '==' ? pair(condition.left, condition.right) : stop(condition, NOT_UNDERSTOOD);
  }

  const mustNotHold = (condition: Condition): Use[] =>
    (condition.form === 'binary' ? operandsOf(condition, '||') : [condition]).flatMap((each) =>
      each.form === 'binary' && each.operator === '!=' ? pair(each.left, each.right) : stop(each, NOT_UNDERSTOOD),
    );

  function read([statement, ...rest]: Block): Use[] {
    if (!statement) return stop(member.declaration, NOT_UNDERSTOOD);
    if (statement.form === 'guard' && returns(statement.otherwise, 'false'))
      return [...statement.conditions.flatMap(mustHold), ...read(rest)];
    if (statement.form === 'if') {
      const { conditions, then, otherwise } = statement;
      if (returns([...(otherwise ?? []), ...rest], 'false')) return [...conditions.flatMap(mustHold), ...read(then)];
      if (returns(then, 'false') && conditions.length === 1 && !otherwise)
        return [...conditions.flatMap(mustNotHold), ...read(rest)];
    }
    const result = rest.length === 0 ? resultOf(statement) : undefined;
    return result ? mustHold(result) : stop(statement, NOT_UNDERSTOOD);
  }
  return read(statementsOf(member));
}

export function readHash(subject: Subject, member: Declared): Use[] {
  let hasher = member.declaration.keyword === 'func' ? parametersOf(member.declaration)[0]?.name : undefined;
  const use = (value: Expression | undefined, span: Span) =>
    useOf(subject, value && !isName(value, hasher) ? ownName(value) : undefined, span);
  return statementsOf(member).flatMap((statement): Use[] => {
    const isNewHasher = statement.form === 'var' && callOf(statement.value)?.signature === 'Hasher()';
    if (isNewHasher && statement.pattern.form === 'variable' && hasher === undefined) {
      hasher = statement.pattern.name;
      return [];
    }
    const result = resultOf(statement) ?? stop(statement, NOT_UNDERSTOOD);
    const call = callOf(result);
    if (call?.signature === 'finalize()' && isName(call.base, hasher)) return [];
    if (call?.signature === 'combine(_:)' && isName(call.base, hasher)) return [use(call.values[0], statement)];
    if (call?.signature === 'hash(into:)') return [use(call.base, statement)];
    return operandsOf(result, '^').map((each) =>
      each.form === 'member' && /^hash(?:Value)?$/.test(each.name) && hasher === undefined
        ? use(each.base, each)
        : stop(each, NOT_UNDERSTOOD),
    );
  });
}
