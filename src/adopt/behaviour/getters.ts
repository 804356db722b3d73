// An enum's computed properties, such as one that gives each case's tag.
import { bindingsOf, isStatic } from '../../swift/bindings.js';
import { bodyOf } from '../../swift/body/body.js';
import type { Span } from '../../swift/body/syntax.js';
import { SourceProblem } from '../../swift/problem.js';
import { variablesIn } from '../code.js';
import { attempt, NOT_UNDERSTOOD, stop } from '../group.js';
import { typeName } from './types.js';
import type { Run, Value } from './values.js';

/** What a getter gives for the case that is being written. Undefined where the enum has none of that name. */
export function computedValue(run: Run, name: string, at: Span): Value | undefined {
  const { context, type } = run.subject;
  const [getter, ...others] = context.hierarchy
    .of(type)
    .parts.flatMap(({ file, declaration }) =>
      declaration.members
        .filter((member) => member.keyword === 'var' && member.name === name && !isStatic(member))
        .map((member) => ({ text: file.text, member })),
    );
  if (!getter || others.length > 0 || getter.member.conditions.length > 0 || run.getters.includes(name))
    return undefined;
  const { text, member } = getter;
  const [statements, written] = [bodyOf(text, member)?.statements, bindingsOf(text, member)[0]?.type?.text];
  if (!statements || written === undefined) return undefined;
  const variables = variablesIn(statements);
  const inner: Run = {
    ...run,
    text,
    locals: new Map(),
    isTaken: (each) => variables.includes(each) || run.isTaken(each),
    getters: [...run.getters, name],
  };
  // The getter may be in another file, so what stops it is reported where it is used.
  const value = attempt(() => run.resultOf(inner, statements, typeName(run.subject, written)));
  return value instanceof SourceProblem ? stop(at, NOT_UNDERSTOOD) : value;
}
