// `self.init(…)`, where that initializer only assigns its parameters.
import { storedProperties } from '../../generators/facts.js';
import type { Block, Statement } from '../../swift/body/syntax.js';
import { SourceProblem } from '../../swift/problem.js';
import { parametersOf } from '../../swift/signatures.js';
import { isName, withoutTry } from '../code.js';
import { attempt, type Subject } from '../group.js';
import { assignedProperties, initializersOf } from '../initializer.js';

/** The property that each argument ends up in. */
function destinations(subject: Subject, labels: readonly string[]): readonly string[] | undefined {
  const { context, type } = subject;
  const all = initializersOf(subject);
  const [only, ...others] = all.filter(
    ({ declaration }) =>
      parametersOf(declaration)
        .map(({ label }) => label)
        .join() === labels.join(),
  );
  if (only) {
    const properties = attempt(() => assignedProperties(subject, only));
    return others.length > 0 || properties instanceof SourceProblem ? undefined : properties;
  }
  // Any other initializer with these labels among its own could be the one meant, by its defaults.
  const isCandidate = all.some(({ declaration }) =>
    labels.every((label) => parametersOf(declaration).some((each) => each.label === label)),
  );
  const stored = storedProperties(context, type);
  const isMemberwise =
    type.declaration.keyword === 'struct' &&
    !isCandidate &&
    all.every(({ holder }) => holder !== type) &&
    stored.every(({ wrapper }) => !wrapper);
  return isMemberwise && labels.every((label) => stored.some(({ name }) => name === label)) ? labels : undefined;
}

const DELEGATED = new WeakSet<Statement>();

/** Such an assignment is not in the text, and so cannot be kept as custom code. */
export const isDelegated = (statement: Statement) => DELEGATED.has(statement);

/** With a last `self.init(…)` as the assignments that it comes to. */
export function withoutDelegation(subject: Subject, statements: Block): Block {
  const last = statements.at(-1);
  const call = last?.form === 'prefix' ? withoutTry(last) : last;
  const { keyword } = subject.type.declaration;
  const isRoot = (subject.context.hierarchy.of(subject.type).superclass ?? 'NSObject') === 'NSObject';
  if (keyword === 'enum' || !isRoot || call?.form !== 'call') return statements;
  const { callee } = call;
  if (callee.form !== 'member' || callee.name !== 'init' || !callee.base || !isName(callee.base, 'self'))
    return statements;
  const properties = destinations(
    subject,
    call.arguments.map(({ label }) => label ?? '_'),
  );
  if (!properties) return statements;
  const assignments = call.arguments.map(({ value }, index): Statement => {
    const span = { start: value.start, end: value.end };
    return {
      form: 'assign',
      operator: '=',
      target: { ...callee, name: properties[index] ?? '', ...span },
      value,
      ...span,
    };
  });
  for (const each of assignments) DELEGATED.add(each);
  return [...statements.slice(0, -1), ...assignments];
}
