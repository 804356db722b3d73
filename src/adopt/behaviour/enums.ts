// Cases of enums as values. They are told apart only in an enum's own coders; elsewhere a case is a constant.
import type { Expression } from '../../swift/body/syntax.js';
import { callOf, sliceOf } from '../code.js';
import { type EnumCase, enumCases, isOptional, rawCases, typeName, typeNamed, wrappedOf } from './types.js';
import { constant, NIL, pathId, type Run, type Value } from './values.js';

type Evaluate = (run: Run, expression: Expression) => Value;

const isInEnum = ({ subject }: Run) => subject.type.declaration.keyword === 'enum';

export function heldValue(run: Run, name: string, type: string): Value {
  const isNil = isOptional(type) && run.ask({ asks: 'nil', of: name });
  return isNil ? NIL : { is: 'held', name, type: wrappedOf(type) };
}

/** The `self` of an enum that is being written. */
export function ownCase(run: Run): Value | undefined {
  if (!isInEnum(run)) return undefined;
  const { type } = run.subject;
  const all = enumCases(run.subject, type);
  const found = all.find((each) => each === all.at(-1) || run.ask({ asks: 'is', of: 'self', detail: each.name }));
  const values = found?.values.map((each, index) => heldValue(run, `${found.name}.${index}`, each.type)) ?? [];
  return found && { is: 'case', type: type.declaration.qualified, name: found.name, values };
}

const enumNamed = ({ subject, text }: Run, base: Expression | undefined) =>
  base ? typeNamed(subject, typeName(subject, sliceOf(text, base))) : subject.type;

/** `.name`, `Type.name`, or either with values. */
export function caseValue(run: Run, expression: Expression, evaluate: Evaluate): Value | undefined {
  const head = expression.form === 'call' ? expression.callee : expression;
  const type = isInEnum(run) && head.form === 'member' ? enumNamed(run, head.base) : undefined;
  if (!type || head.form !== 'member') return undefined;
  const given = callOf(expression)?.values ?? [];
  const found = enumCases(run.subject, type).find(
    ({ name, values }) => name === head.name && values.length === given.length,
  );
  return (
    found && {
      is: 'case',
      type: type.declaration.qualified,
      name: found.name,
      values: given.map((each) => evaluate(run, each)),
    }
  );
}

export function rawValueOf({ subject }: Run, value: Value): Value | undefined {
  const all = value.is === 'case' ? rawCases(subject, typeNamed(subject, value.type)) : undefined;
  const rawValue = all?.find(({ name }) => value.is === 'case' && name === value.name)?.rawValue;
  return rawValue === undefined ? undefined : constant(rawValue);
}

/** The case whose raw value the input has at a path, or nil. */
export function caseAt(run: Run, path: readonly string[], type: string, cases: readonly EnumCase[]): Value {
  const found = cases.find(({ rawValue = '' }) => run.ask({ asks: 'is', of: pathId(path), detail: rawValue }));
  return found ? { is: 'case', type, name: found.name, values: [] } : NIL;
}

/** `Type(rawValue:)` of what was read. */
export function caseOfRawValue(run: Run, expression: Expression, evaluate: Evaluate): Value | undefined {
  if (!isInEnum(run) || expression.form !== 'call') return undefined;
  const {
    callee,
    arguments: [only, ...others],
  } = expression;
  if (only?.label !== 'rawValue' || others.length > 0) return undefined;
  const type = enumNamed(run, callee.form === 'member' && callee.name === 'init' ? callee.base : callee);
  const cases = rawCases(run.subject, type);
  const value = evaluate(run, only.value);
  return type && cases && value.is === 'read' ? caseAt(run, value.path, type.declaration.qualified, cases) : undefined;
}
