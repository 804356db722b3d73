// Which properties of a pair of coders can be generated, and which statements stay a person's own.
import { storedProperties } from '../../generators/facts.js';
import type { Declared, MemberKind } from '../../generators/generator.js';
import { isConstant, type Property } from '../../model/property.js';
import type { Statement } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import { normalized, ownName, sliceOf, wordsIn } from '../code.js';
import { stop, type Subject } from '../group.js';
import { declarationsOf, declaredBy, type Reading, type Source, type Step, targetsIn, valuesIn } from './reading.js';
import { isPlainValue } from './types.js';
import { SUPER } from './values.js';

export interface Coder {
  readonly kind: MemberKind;
  /** Undefined where the compiler writes it. */
  readonly member: Declared | undefined;
  readonly reading: Reading;
}

export const isWriting = ({ reading }: Coder) => reading.source.dialect.isWriting;

export const callsSuper = ({ text }: Source, statement: Statement) =>
  /^(?:try )?super \. (?:init|encode) /.test(normalized(sliceOf(text, statement)));

/** The properties that a step assigns, or that it writes or looks at. */
export function propertiesOf(coder: Coder, { cases }: Step): string[] {
  if (!isWriting(coder)) return targetsIn(cases).filter((target) => target !== SUPER);
  const written = valuesIn(cases).flatMap((value) => (value.is === 'held' ? value.name : []));
  return [...new Set([...written, ...cases.flatMap(({ answers }) => answers.map(({ of }) => of))])];
}

export const stepsOn = (coder: Coder, name: string) =>
  coder.reading.steps.filter((step) => propertiesOf(coder, step).includes(name));

/** Whether a coder takes a property from its input, or puts it in its output, by nothing but known methods. */
function codesPlainly(coder: Coder, property: Property): boolean {
  const steps = stepsOn(coder, property.name);
  const values = steps.flatMap(({ cases }) => valuesIn(cases));
  if (!isWriting(coder) && isConstant(property)) return true;
  const own = isWriting(coder)
    ? values
    : steps.flatMap(({ cases }) => cases.flatMap(({ effects }) => effects?.get(property.name) ?? []));
  const isCoded = own.some((value) => value.is === 'read' || (value.is === 'held' && value.name === property.name));
  return isCoded && values.every(({ is }) => is !== 'opaque');
}

/** Stops where custom code would have to assign most of what is read, so that little would be gained. */
function requireMostGenerated(
  stored: readonly Property[],
  generated: readonly Property[],
  coders: readonly Coder[],
): void {
  const assigned = coders.flatMap((coder) => {
    const { rest, steps } = coder.reading;
    const opaque = steps.filter(({ cases }) => valuesIn(cases).some(({ is }) => is === 'opaque'));
    const statements = everythingIn([...rest, ...opaque.map(({ statement }) => statement)]);
    return statements.flatMap((each) => (each.form === 'assign' ? (ownName(each.target) ?? []) : []));
  });
  const own = stored.filter((each) => !generated.includes(each) && assigned.includes(each.name));
  if (generated.length >= Math.max(1, own.length)) return;
  const [written] = coders.flatMap(({ member }) => member ?? []);
  throw (
    coders.find(({ reading }) => reading.problem)?.reading.problem ??
    stop(written?.declaration ?? { start: 0 }, 'too few of its properties are coded plainly')
  );
}

/** The properties that every coder codes plainly, and that share no statement with another kind. */
export function generatedProperties({ context, type }: Subject, coders: readonly Coder[]): Property[] {
  const stored = storedProperties(context, type);
  let all = stored.filter(
    (property) =>
      coders.every((coder) => codesPlainly(coder, property)) && (!isConstant(property) || coders.some(isWriting)),
  );
  for (let count = -1; count !== all.length;) {
    count = all.length;
    const names = new Set(all.map(({ name }) => name));
    const isAmongThem = (coder: Coder, step: Step) => propertiesOf(coder, step).every((name) => names.has(name));
    all = all.filter(({ name }) =>
      coders.every((coder) => stepsOn(coder, name).every((step) => isAmongThem(coder, step))),
    );
  }
  requireMostGenerated(stored, all, coders);
  return all;
}

/** Whether a declaration may hold an object, which can be told from another that is read from the same data. */
const mayHoldObject = ({ cases }: Step) =>
  cases.some(({ answers }) => answers.some(({ asks, detail = '' }) => asks === 'readable' && !isPlainValue(detail)));

export interface Division {
  /** The steps that generated code has to match. */
  readonly generated: readonly Step[];
  /** In their order, with the declarations that they need. */
  readonly kept: readonly Statement[];
}

/** `isProvided` tells the declarations that the generated part has too, under the same name. */
export function divide(
  coder: Coder,
  names: ReadonlySet<string>,
  isProvided: (statement: Statement) => boolean = () => false,
): Division {
  const { steps, rest, source } = coder.reading;
  const isDeclaration = (step: Step) =>
    declaredBy(step.statement).length > 0 || source.dialect.helperIn?.(sliceOf(source.text, step.statement));
  const isGenerated = (step: Step) => propertiesOf(coder, step).some((name) => names.has(name));
  const working = steps.filter((step) => !isDeclaration(step));
  const hasOwnCode =
    rest.length > 0 || working.some((step) => !isGenerated(step) && !callsSuper(coder.reading.source, step.statement));
  // An initializer has to give its own properties their values before it calls `super`.
  const isKept = (step: Step) =>
    callsSuper(coder.reading.source, step.statement) ? hasOwnCode && !isWriting(coder) : !isGenerated(step);
  const own = working.filter(isKept);
  const replaced = working.filter((step) => !isKept(step));

  const usedByRest = wordsIn(rest.map((each) => sliceOf(source.text, each)).join('\n'));
  const understood = steps.map(({ statement }) => statement);
  const needed = new Set([...own.flatMap(({ needs }) => needs), ...declarationsOf(usedByRest, understood)]);
  const declarations = steps.filter(isDeclaration);
  const serving = declarations.filter(({ statement }) => replaced.some(({ needs }) => needs.includes(statement)));
  for (const step of declarations) {
    const [isServing, isNeeded] = [serving.includes(step), needed.has(step.statement)];
    if (!isServing && !isNeeded && declaredBy(step.statement).length > 0)
      stop(step.statement, 'nothing is done with this value');
    const users = replaced.filter(({ needs }) => needs.includes(step.statement));
    const isShared = isNeeded || new Set(users.flatMap((each) => propertiesOf(coder, each))).size > 1;
    if (isServing && isShared && mayHoldObject(step))
      stop(step.statement, 'this value would be read twice, and may be an object that is shared now');
    const opensNested = targetsIn(step.cases).some((target) => target !== '[]');
    if (isServing && isNeeded && opensNested)
      stop(step.statement, 'generated and custom code would both open this container');
  }
  const isOwn = (statement: Statement) =>
    own.some((step) => step.statement === statement) || (needed.has(statement) && !isProvided(statement));
  return {
    generated: steps.filter((step) => serving.includes(step) || replaced.includes(step)),
    kept: [...understood.filter(isOwn), ...rest],
  };
}
