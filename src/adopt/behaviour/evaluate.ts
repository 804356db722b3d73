// The value of an expression in one run. Anything that is not understood stops the reading.
import { type Property, typeOf } from '../../model/property.js';
import type { Expression, Span } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import { callOf, isName, normalized, ownName, sliceOf } from '../code.js';
import { constantOf, onOneLine } from '../constants.js';
import { NOT_UNDERSTOOD, stop } from '../group.js';
import { caseOfRawValue, caseValue, heldValue, ownCase, rawValueOf } from './enums.js';
import { computedValue } from './getters.js';
import { typeName } from './types.js';
import { constant, isInEnum, NIL, pathId, type Run, unlessRefused, type Value } from './values.js';

export const truth = (isTrue: boolean) => constant(String(isTrue));

/** What a property holds before an initializer assigns it. */
export function initialValue({ initial, type, mutable }: Property): Value | undefined {
  return initial ? constant(onOneLine(initial)) : mutable && type?.optional ? NIL : undefined;
}

const WHOLE_LITERAL = /^(?:-?[\d.]+|"[^"]*"|\[[^\]]*\]|true|false)$/;

/** A constant other than a literal could be an optional. */
export function isNil(value: Value, at: Span): boolean {
  const isKnown = value.is === 'constant' ? WHOLE_LITERAL.test(value.code) : value.is !== 'opaque';
  return isKnown ? value.is === 'nil' : stop(at, NOT_UNDERSTOOD);
}

const EMPTY = /^(?:""|\[ \]|\[ : \])$/;
const COLLECTION = /^(?:String$|\[|Set<)/;
const LITERAL = /^(?:"[^"\\]*"|-?\d+)$/;

export function areEqual(run: Run, a: Value, b: Value, at: Span): boolean {
  if (a.is === 'nil' || b.is === 'nil') return isNil(a, at) && isNil(b, at);
  if (a.is === 'case' && a.values.length === 0 && b.is === 'case') return a.name === b.name;
  if (a.is === 'constant' && b.is !== 'constant') return areEqual(run, b, a, at);
  if (b.is !== 'constant') return stop(at, NOT_UNDERSTOOD);
  const code = normalized(b.code);
  if (a.is === 'case' && a.values.length === 0 && /^\.(?!none$)\w+$/.test(b.code)) return a.name === b.code.slice(1);
  if (a.is === 'constant' && /^(?:true|false)$/.test(a.code) && /^(?:true|false)$/.test(code)) return a.code === code;
  if (a.is === 'read' && LITERAL.test(b.code)) return run.ask({ asks: 'is', of: pathId(a.path), detail: b.code });
  if (a.is !== 'held') return stop(at, NOT_UNDERSTOOD);
  if (EMPTY.test(code) && COLLECTION.test(a.type)) return run.ask({ asks: 'empty', of: a.name });
  if (a.type === 'Bool' && code === 'true') return !run.ask({ asks: 'equals', of: a.name, detail: 'false' });
  return run.ask({ asks: 'equals', of: a.name, detail: b.code });
}

export const isTrue = (run: Run, test: Expression) => areEqual(run, evaluate(run, test), truth(true), test);

function propertyValue(run: Run, name: string, at: Span): Value | undefined {
  const property = run.properties.get(name);
  if (!property) return undefined;
  if (run.dialect.isWriting) return heldValue(run, name, typeName(run.subject, typeOf(property).text));
  run.consulted.add(name);
  return run.effects.get(name) ?? initialValue(property) ?? stop(at, NOT_UNDERSTOOD);
}

function binaryValue(run: Run, expression: Expression & { form: 'binary' }, expected?: string): Value | undefined {
  const { operator, left, right } = expression;
  if (operator === '&&') return truth(isTrue(run, left) && isTrue(run, right));
  if (operator === '||') return truth(isTrue(run, left) || isTrue(run, right));
  if (operator === '??') {
    const value = evaluate(run, left, expected);
    return isNil(value, left) ? evaluate(run, right, expected) : value;
  }
  const isCount = left.form === 'member' && left.name === 'count' && right.form === 'literal' && right.text === '0';
  if (isCount && left.base && /^(?:>|==|!=)$/.test(operator)) {
    const value = evaluate(run, left.base);
    const isCollection = value.is === 'held' && COLLECTION.test(value.type);
    return isCollection ? truth(run.ask({ asks: 'empty', of: value.name }) === (operator === '==')) : undefined;
  }
  if (operator !== '==' && operator !== '!=') return undefined;
  return truth(areEqual(run, evaluate(run, left), evaluate(run, right), expression) === (operator === '=='));
}

function memberValue(run: Run, base: Expression, name: string): Value | undefined {
  if (name !== 'isEmpty' && name !== 'rawValue') return undefined;
  const value = evaluate(run, base);
  if (name === 'rawValue') return rawValueOf(run, value);
  if (value.is === 'nil') return NIL;
  return value.is === 'held' ? truth(run.ask({ asks: 'empty', of: value.name })) : undefined;
}

function namedValue(run: Run, name: string, expression: Expression): Value | undefined {
  const local = expression.form === 'name' ? run.locals.get(name) : undefined;
  if (local) return local.is === 'variable' ? local.assigned : local;
  if (!isInEnum(run)) return propertyValue(run, name, expression);
  const own = run.dialect.isWriting ? ownCase(run) : undefined;
  if (!own || name === 'self') return own;
  return (name === 'rawValue' ? rawValueOf(run, own) : undefined) ?? computedValue(run, name, expression);
}

function knownValue(run: Run, expression: Expression, expected: string | undefined): Value | undefined {
  const name = ownName(expression);
  if (name !== undefined) return namedValue(run, name, expression);
  switch (expression.form) {
    case 'prefix':
      if (expression.operator === 'try') return evaluate(run, expression.operand, expected);
      if (expression.operator === '!') return truth(!isTrue(run, expression.operand));
      // A value of any type may throw when it is written.
      if (expression.operator !== 'try?' || run.dialect.isWriting) return undefined;
      return unlessRefused(() => certain(evaluate(run, expression.operand, expected), expression)) ?? NIL;
    case 'postfix':
      return expression.operator === '?' ? evaluate(run, expression.operand) : undefined;
    case 'binary':
      return binaryValue(run, expression, expected);
    case 'ternary':
      return evaluate(run, isTrue(run, expression.test) ? expression.then : expression.otherwise, expected);
    case 'member':
      return (
        caseValue(run, expression, evaluate, expected) ??
        (expression.base && memberValue(run, expression.base, expression.name))
      );
    case 'call':
    case 'cast': {
      const call = callOf(expression) ?? { base: undefined, signature: '', values: [] };
      return (
        run.dialect.call(run, call, expression, expected) ??
        caseValue(run, expression, evaluate, expected) ??
        caseOfRawValue(run, expression, evaluate, expected)
      );
    }
    case 'string': {
      const callsNothing = expression.parts.every((part) =>
        everythingIn([part]).every(({ form }) => /^(?:name|member|other)$/.test(form)),
      );
      return isInEnum(run) && callsNothing ? { is: 'wording' } : undefined;
    }
    case 'other': {
      const [only, ...others] = expression.parts;
      const isChoice = others.length === 0 && (only?.form === 'switch' || only?.form === 'if');
      return isChoice ? run.resultOf(run, [only], expected) : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether one of the project's own methods throws is not known. */
export const certain = (value: Value, at: Span) => (value.is === 'opaque' ? stop(at, NOT_UNDERSTOOD) : value);

/** `expected` is the type that its place asks for, where that is known. */
export function evaluate(run: Run, expression: Expression, expected?: string): Value {
  const code = constantOf(run.text, expression, run.isTaken);
  if (code === undefined) return knownValue(run, expression, expected) ?? stop(expression, NOT_UNDERSTOOD);
  const isRawValue = expression.form === 'member' && expression.name === 'rawValue' && expression.base;
  const ofCase = isRawValue ? caseValue(run, isRawValue, evaluate) : undefined;
  return (ofCase ? rawValueOf(run, ofCase) : caseValue(run, expression, evaluate, expected)) ?? constant(code);
}

/** The type that `Name.self` stands for. */
export function typeArgument(run: Run, expression: Expression | undefined): string | undefined {
  if (
    expression?.form !== 'member' ||
    expression.name !== 'self' ||
    !expression.base ||
    isName(expression.base, 'self')
  )
    return undefined;
  return typeName(run.subject, onOneLine(sliceOf(run.text, expression.base)));
}
