// Runs statements on one kind of input.
import { typeOf } from '../../model/property.js';
import type { Block, Branch, Condition, Expression, Statement } from '../../swift/body/syntax.js';
import { ownName, sliceOf } from '../code.js';
import { NOT_UNDERSTOOD, stop } from '../group.js';
import { certain, evaluate, isNil, isTrue } from './evaluate.js';
import { matches } from './patterns.js';
import { isOptional, typeName, wrappedOf } from './types.js';
import { isInEnum, orRefusal, Refusal, refuse, type Run, type Value, withScope } from './values.js';

/** How a block ends, where it does not throw. */
type Ending = 'goesOn' | 'breaks' | 'returns';

/** A local is used any number of times, so it may not hold what a call makes. Its type could convert the value. */
function valueToHold(run: Run, expression: Expression, type: string | undefined): Value {
  const value = certain(evaluate(run, expression, type), expression);
  if (value.is === 'constant' && value.code.includes('(')) stop(expression, NOT_UNDERSTOOD);
  if (type === undefined || /^(?:nil|container|case|wording)$/.test(value.is)) return value;
  const isDefault = value.is === 'constant' && !run.dialect.isWriting && !isOptional(type);
  const isTag = value.is === 'constant' && type === 'String';
  const isSame = value.is === 'read' && value.type === wrappedOf(type);
  return isDefault || isTag || isSame ? value : stop(expression, NOT_UNDERSTOOD);
}

function valueOfVariable(run: Run, variable: Condition & { form: 'let' | 'var' }): Value {
  const type = variable.type === undefined ? undefined : typeName(run.subject, variable.type);
  if (variable.value) return valueToHold(run, variable.value, type);
  // Only an enum's statements are run together.
  return type !== undefined && isInEnum(run) ? { is: 'variable', type } : stop(variable, NOT_UNDERSTOOD);
}

function holds(run: Run, condition: Condition): boolean {
  switch (condition.form) {
    case 'case':
      return matches(run, condition.pattern, evaluate(run, condition.value), condition.value);
    case 'let':
    case 'var': {
      const [value, at] = [valueOfVariable(run, condition), condition.value ?? stop(condition, NOT_UNDERSTOOD)];
      return !isNil(value, at) && matches(run, condition.pattern, value, at);
    }
    default:
      return isTrue(run, condition);
  }
}

function assign(run: Run, { operator, target, value }: Statement & { form: 'assign' }): void {
  const place = target.form === 'prefix' && target.operator === 'try' ? target.operand : target;
  const name = ownName(place) ?? '';
  if (operator !== '=') stop(target, NOT_UNDERSTOOD);
  if (name === '_') return void valueToHold(run, value, undefined);
  const local = place.form === 'name' ? run.locals.get(name) : undefined;
  if (local?.is === 'variable') {
    local.assigned = valueToHold(run, value, local.type);
    return;
  }
  const property = run.properties.get(name);
  const isOwn = isInEnum(run) ? name === 'self' : property !== undefined;
  if (!isOwn || local || run.dialect.isWriting) stop(target, NOT_UNDERSTOOD);
  const type = typeName(run.subject, property?.type?.text ?? (property ? '' : 'Self'));
  const assigned = evaluate(run, value, type || undefined);
  if (assigned.is === 'constant' && assigned.code === '.none' && property && typeOf(property).optional)
    stop(value, 'as the default of an optional, `.none` could be nil or a case');
  run.effects.set(name, assigned);
}

/** The block that an `if` or a `switch` goes on with, and its scope. */
function chosen(run: Run, statement: Statement & { form: 'if' | 'switch' }): readonly [Run, Block] {
  if (statement.form === 'if') {
    const inner = withScope(run);
    const isMet = statement.conditions.every((each) => holds(inner, each));
    return isMet ? [inner, statement.then] : [withScope(run), statement.otherwise ?? []];
  }
  const { subject, branches } = statement;
  const value = evaluate(run, subject);
  for (const branch of branches) {
    const inner = withScope(run);
    if (branch.filters.length > 0) stop(branch, NOT_UNDERSTOOD);
    if (branch.patterns.length === 0 || branch.patterns.some((each) => matches(inner, each, value, subject)))
      return [inner, branch.body];
  }
  return stop(subject, NOT_UNDERSTOOD);
}

function isCaught(run: Run, handler: Branch, refusal: Refusal): boolean {
  const [pattern, ...others] = handler.patterns;
  const isPlain = handler.filters.length === 0 && others.length === 0;
  if (isPlain && (!pattern || pattern.form === 'wildcard' || pattern.form === 'variable')) return true;
  const answer = isPlain && pattern ? run.dialect.catches?.(run, pattern, refusal) : undefined;
  return answer ?? stop(handler, 'no directive tells one kind of error from another');
}

function runDo(run: Run, statement: Statement & { form: 'do' }): Ending {
  if (statement.catches.length === 0) return execute(withScope(run), statement.body);
  if (run.dialect.isWriting) stop(statement, NOT_UNDERSTOOD);
  const ending = orRefusal(() => execute(withScope(run), statement.body));
  if ([...run.effects.values()].some(({ is }) => is === 'opaque')) stop(statement, NOT_UNDERSTOOD);
  if (!(ending instanceof Refusal)) return ending;
  const handler = statement.catches.find((each) => isCaught(run, each, ending));
  if (!handler) throw ending;
  const inner = withScope(run);
  inner.locals.set('error', { is: 'opaque' });
  return execute({ ...inner, isTaken: (name) => name === 'error' || run.isTaken(name) }, handler.body);
}

function step(run: Run, statement: Statement): Ending {
  switch (statement.form) {
    case 'let':
    case 'var':
      if (statement.pattern.form !== 'variable' && statement.pattern.form !== 'wildcard')
        stop(statement, NOT_UNDERSTOOD);
      matches(run, statement.pattern, valueOfVariable(run, statement), statement);
      return 'goesOn';
    case 'assign':
      assign(run, statement);
      return 'goesOn';
    case 'if':
      return execute(...chosen(run, statement));
    case 'guard': {
      const outer = withScope(run);
      return statement.conditions.every((each) => holds(run, each)) ? 'goesOn' : execute(outer, statement.otherwise);
    }
    case 'switch':
      return execute(...chosen(run, statement)) === 'returns' ? 'returns' : 'goesOn';
    case 'do':
      return runDo(run, statement);
    case 'break':
      return 'breaks';
    case 'throw':
      if (statement.value && run.dialect.isRefusal(statement.value)) refuse();
      return stop(statement, 'it throws an error of its own, which other code may catch');
    case 'return':
      if (statement.value?.form === 'literal' && statement.value.text === 'nil') refuse();
      // Statements are run apart from each other, but those of an enum, which all serve `self`.
      return statement.value || !isInEnum(run) ? stop(statement, NOT_UNDERSTOOD) : 'returns';
    case 'function':
    case 'other':
      return run.dialect.helperIn?.(sliceOf(run.text, statement)) ? 'goesOn' : stop(statement, NOT_UNDERSTOOD);
    case 'for':
    case 'directive':
      return stop(statement, NOT_UNDERSTOOD);
    default:
      // Any call that is not the dialect's own could do anything.
      return evaluate(run, statement).is === 'done' ? 'goesOn' : stop(statement, NOT_UNDERSTOOD);
  }
}

export function resultOf(run: Run, [statement, ...others]: Block, expected: string | undefined): Value {
  if (!statement || others.length > 0) return stop(statement ?? run.subject.type.declaration, NOT_UNDERSTOOD);
  switch (statement.form) {
    case 'if':
    case 'switch':
      return resultOf(...chosen(run, statement), expected);
    case 'return':
      return evaluate(run, statement.value ?? stop(statement, NOT_UNDERSTOOD), expected);
    case 'string':
    case 'literal':
    case 'name':
    case 'member':
    case 'call':
    case 'prefix':
      return evaluate(run, statement, expected);
    default:
      if (statement.form === 'throw') step(run, statement);
      return stop(statement, NOT_UNDERSTOOD);
  }
}

export function execute(run: Run, block: Block): Ending {
  for (const statement of block) {
    const ending = step(run, statement);
    if (ending !== 'goesOn') return ending;
  }
  return 'goesOn';
}
