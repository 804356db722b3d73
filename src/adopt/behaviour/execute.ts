// Runs statements on one kind of input.
import type { Block, Branch, Condition, Pattern, Span, Statement } from '../../swift/body/syntax.js';
import { ownName, sliceOf } from '../code.js';
import { NOT_UNDERSTOOD, stop } from '../group.js';
import { areEqual, certain, evaluate, isNil, isTrue } from './evaluate.js';
import { isOptional, typeName, wrappedOf } from './types.js';
import { constant, refuse, type Run, unlessRefused, type Value, withScope } from './values.js';

/** How a block ends, where it does not throw. */
type Ending = 'goesOn' | 'breaks' | 'returns';

/** Declares the pattern's variables where it matches. */
function matches(run: Run, pattern: Pattern, value: Value, at: Span): boolean {
  if (pattern.form === 'wildcard') return true;
  if (pattern.form === 'variable') return Boolean(run.locals.set(pattern.name, value));
  if (pattern.form === 'text') {
    const optional = /^(?:let )?(\w+)\?$/.exec(pattern.text)?.[1];
    if (optional && pattern.variables.includes(optional))
      return !isNil(value, at) && Boolean(run.locals.set(optional, value));
    const isLiteral = /^(?:"[^"\\]*"|-?\d+|nil|true|false)$/.test(pattern.text);
    return isLiteral ? areEqual(run, value, constant(pattern.text), at) : stop(at, NOT_UNDERSTOOD);
  }
  if (value.is !== 'case' || !pattern.name || /^(?:some|none)$/.test(pattern.name)) return stop(at, NOT_UNDERSTOOD);
  if (value.name !== pattern.name) return false;
  if (pattern.values.length > 0 && pattern.values.length !== value.values.length) stop(at, NOT_UNDERSTOOD);
  return value.values.every((each, index) =>
    matches(run, pattern.values[index]?.pattern ?? { form: 'wildcard' }, each, at),
  );
}

/** A written type could convert the value, or decide what a literal means. */
function valueOfVariable(run: Run, variable: Condition & { form: 'let' | 'var' }): Value {
  const value = certain(evaluate(run, variable.value ?? stop(variable, NOT_UNDERSTOOD)), variable);
  if (value.is === 'constant' && value.code.includes('(')) stop(variable, NOT_UNDERSTOOD);
  if (variable.type === undefined || value.is === 'nil' || value.is === 'container' || value.is === 'case')
    return value;
  const type = typeName(run.subject, variable.type);
  const isSame =
    value.is === 'read'
      ? value.type === wrappedOf(type)
      : value.is === 'constant' && run.dialect.isWriting && !isOptional(type) && type === 'String';
  return isSame ? value : stop(variable, NOT_UNDERSTOOD);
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
  if (name === '_') return void certain(evaluate(run, value), value);
  const isOwn = run.subject.type.declaration.keyword === 'enum' ? name === 'self' : run.properties.has(name);
  const isLocal = place.form === 'name' && run.locals.has(name);
  if (operator !== '=' || !isOwn || isLocal || run.dialect.isWriting) stop(target, NOT_UNDERSTOOD);
  run.effects.set(name, evaluate(run, value));
}

function runSwitch(run: Run, { subject, branches }: Statement & { form: 'switch' }): Ending {
  const value = evaluate(run, subject);
  for (const branch of branches) {
    const inner = withScope(run);
    if (branch.filters.length > 0) stop(branch, NOT_UNDERSTOOD);
    if (branch.patterns.length > 0 && !branch.patterns.some((each) => matches(inner, each, value, subject))) continue;
    return execute(inner, branch.body) === 'returns' ? 'returns' : 'goesOn';
  }
  return stop(subject, NOT_UNDERSTOOD);
}

const takesEveryError = ({ patterns, filters }: Branch) =>
  filters.length === 0 && patterns.every(({ form }) => form === 'wildcard' || form === 'variable');

function runDo(run: Run, statement: Statement & { form: 'do' }): Ending {
  const [handler] = statement.catches;
  if (!handler) return execute(withScope(run), statement.body);
  if (run.dialect.isWriting) stop(statement, NOT_UNDERSTOOD);
  if (!takesEveryError(handler)) stop(handler, 'no directive tells one kind of error from another');
  const ending = unlessRefused(() => execute(withScope(run), statement.body));
  if ([...run.effects.values()].some(({ is }) => is === 'opaque')) stop(statement, NOT_UNDERSTOOD);
  const inner = withScope(run);
  inner.locals.set('error', { is: 'opaque' });
  return ending ?? execute({ ...inner, isTaken: (name) => name === 'error' || run.isTaken(name) }, handler.body);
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
    case 'if': {
      const inner = withScope(run);
      const isMet = statement.conditions.every((each) => holds(inner, each));
      return isMet ? execute(inner, statement.then) : execute(withScope(run), statement.otherwise ?? []);
    }
    case 'guard': {
      const outer = withScope(run);
      return statement.conditions.every((each) => holds(run, each)) ? 'goesOn' : execute(outer, statement.otherwise);
    }
    case 'switch':
      return runSwitch(run, statement);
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
      return statement.value || run.subject.type.declaration.keyword !== 'enum'
        ? stop(statement, NOT_UNDERSTOOD)
        : 'returns';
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

export function execute(run: Run, block: Block): Ending {
  for (const statement of block) {
    const ending = step(run, statement);
    if (ending !== 'goesOn') return ending;
  }
  return 'goesOn';
}
