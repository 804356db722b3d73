// Cases of enums as values. They are told apart only in an enum's own coders; elsewhere a case is a constant.
import type { Expression } from '../../swift/body/syntax.js';
import { callOf, sliceOf } from '../code.js';
import type { Subject } from '../group.js';
import { type EnumCase, enumCases, isOptional, rawCases, typeName, typeNamed, wrappedOf } from './types.js';
import { constant, isInEnum, NIL, pathId, type Run, type Value } from './values.js';

type Evaluate = (run: Run, expression: Expression, expected?: string) => Value;

export function heldValue(run: Run, name: string, type: string): Value {
  const isNil = isOptional(type) && run.ask({ asks: 'nil', of: name });
  return isNil ? NIL : { is: 'held', name, type: wrappedOf(type) };
}

/** The last is what remains where it is no other, so the order must not be that of the declarations, which can change. */
export const casesAsAsked = (subject: Subject) =>
  enumCases(subject, subject.type).toSorted((a, b) => (a.name < b.name ? -1 : 1));

/** The `self` of an enum that is being written. */
export function ownCase(run: Run): Value | undefined {
  if (!isInEnum(run)) return undefined;
  const { type } = run.subject;
  const all = casesAsAsked(run.subject);
  const found = all.find((each) => each === all.at(-1) || run.ask({ asks: 'is', of: 'self', detail: each.name }));
  const values = found?.values.map((each, index) => heldValue(run, `${found.name}.${index}`, each.type)) ?? [];
  return found && { is: 'case', type: type.declaration.qualified, name: found.name, values, isSelf: true };
}

const enumNamed = ({ subject, text }: Run, base: Expression | undefined, expected: string | undefined) => {
  const name = base ? typeName(subject, sliceOf(text, base)) : expected;
  return name === undefined ? undefined : typeNamed(subject, name);
};

/** `.name`, `Type.name`, or either with values. */
export function caseValue(run: Run, expression: Expression, evaluate: Evaluate, expected?: string): Value | undefined {
  const head = expression.form === 'call' ? expression.callee : expression;
  const type = isInEnum(run) && head.form === 'member' ? enumNamed(run, head.base, expected) : undefined;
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
      values: given.map((each, index) => evaluate(run, each, found.values[index]?.type)),
    }
  );
}

export function rawValueOf({ subject }: Run, value: Value): Value | undefined {
  const all = value.is === 'case' ? rawCases(subject, typeNamed(subject, value.type)) : undefined;
  const rawValue = all?.find(({ name }) => value.is === 'case' && name === value.name)?.rawValue;
  return rawValue === undefined ? undefined : constant(rawValue);
}

/** The literal that `Type.name.rawValue` stands for. */
export const rawValueNamed = ({ subject }: Run, type: string, name: string) =>
  rawCases(subject, typeNamed(subject, typeName(subject, type)))?.find((each) => each.name === name)?.rawValue;

/** The case whose raw value the input has at a path, or nil. */
export function caseAt(run: Run, path: readonly string[], type: string, cases: readonly EnumCase[]): Value {
  const found = cases.find(({ rawValue = '' }) => run.ask({ asks: 'is', of: pathId(path), detail: rawValue }));
  return found ? { is: 'case', type, name: found.name, values: [] } : NIL;
}

/** `Type(rawValue:)` of what was read. */
export function caseOfRawValue(
  run: Run,
  expression: Expression,
  evaluate: Evaluate,
  expected?: string,
): Value | undefined {
  if (!isInEnum(run) || expression.form !== 'call') return undefined;
  const {
    callee,
    arguments: [only, ...others],
  } = expression;
  if (only?.label !== 'rawValue' || others.length > 0) return undefined;
  const type = enumNamed(run, callee.form === 'member' && callee.name === 'init' ? callee.base : callee, expected);
  const cases = rawCases(run.subject, type);
  const value = evaluate(run, only.value);
  return type && cases && value.is === 'read' ? caseAt(run, value.path, type.declaration.qualified, cases) : undefined;
}
