// A coder's body as steps that are understood, and the rest. Steps are run apart, so that their cases do not multiply.
import { storedProperties } from '../../generators/facts.js';
import type { Block, Statement } from '../../swift/body/syntax.js';
import { variablesOf } from '../../swift/body/walk.js';
import { SourceProblem } from '../../swift/problem.js';
import { namesIn, normalized, variablesIn } from '../code.js';
import { instanceNames } from '../constants.js';
import { attempt, NOT_UNDERSTOOD, stop, type Subject } from '../group.js';
import { type Behaviour, type Case, explore, UNTOUCHED } from './cases.js';
import { initialValue } from './evaluate.js';
import { execute, resultOf } from './execute.js';
import { type Dialect, type Effects, SUPER, unlessRefused, type Value } from './values.js';

/** The body of a member, or of one that the compiler writes. */
export interface Source {
  readonly text: string;
  readonly statements: Block;
  /** The name of its decoder, encoder or coder. */
  readonly parameter: string;
  readonly dialect: Dialect;
}

export interface Step {
  readonly statement: Statement;
  /** The earlier statements that declare what it uses. */
  readonly needs: readonly Statement[];
  readonly cases: readonly Case<Effects>[];
}

export interface Reading {
  readonly source: Source;
  readonly steps: readonly Step[];
  /** From the first statement that is not understood, with the reason. */
  readonly rest: Block;
  readonly problem: SourceProblem | undefined;
}

/** The names that a statement declares for those after it. */
export function declaredBy(statement: Statement): readonly string[] {
  const declaring = statement.form === 'guard' ? statement.conditions : [statement];
  return declaring.flatMap((each) =>
    each.form === 'let' || each.form === 'var' || each.form === 'case' ? variablesOf(each.pattern) : [],
  );
}

/** Those of some earlier statements that declare one of these names, with all that they need in turn. */
export function declarationsOf(names: ReadonlySet<string>, earlier: Block): Statement[] {
  const wanted = new Set(names);
  return earlier.reduceRight<Statement[]>((found, statement) => {
    if (!declaredBy(statement).some((name) => wanted.has(name))) return found;
    for (const name of namesIn([statement])) wanted.add(name);
    return [statement, ...found];
  }, []);
}

function runnerOf(subject: Subject, { text, statements, parameter, dialect }: Source) {
  const properties = new Map(storedProperties(subject.context, subject.type).map((each) => [each.name, each]));
  const variables = variablesIn(statements);
  const helpers = statements.flatMap((each) => /^func (\w+)/.exec(text.slice(each.start, each.end))?.[1] ?? []);
  const taken = new Set([parameter, 'rawValue', ...variables, ...helpers, ...instanceNames(subject)]);
  /** The effects of `needs` are not among those given. */
  return (block: Block, needs: Block = []): Case<Effects>[] => {
    const last = block.at(-1) ?? { start: 0 };
    const consulted = new Set<string>();
    const cases = explore(last, (ask) => {
      const effects: Effects = new Map();
      const locals = new Map<string, Value>([[parameter, { is: 'coder', path: [] }]]);
      const run = {
        subject,
        dialect,
        text,
        properties,
        isTaken: (name: string) => taken.has(name),
        ask,
        locals,
        effects,
        consulted,
        resultOf,
        getters: [],
      };
      return unlessRefused(() => {
        execute(run, needs);
        const earlier = new Set(effects.keys());
        execute(run, block);
        return new Map([...effects].filter(([target]) => !earlier.has(target)));
      });
    });
    // The value of another property would depend on the order of the steps.
    const targets = targetsIn(cases);
    if ([...consulted].some((name) => targets.length !== 1 || targets[0] !== name))
      stop(last, 'a directive cannot refer to another property');
    return cases;
  };
}

export const targetsIn = (cases: readonly Case<Effects>[]) => [
  ...new Set(cases.flatMap(({ effects }) => [...(effects?.keys() ?? [])])),
];

export const valuesIn = (cases: readonly Case<Effects>[]) =>
  cases.flatMap(({ effects }) => [...(effects?.values() ?? [])]);

/** Stops where a statement that codes a value follows one that is not understood. */
export function read(subject: Subject, source: Source): Reading {
  const { statements } = source;
  const casesOf = runnerOf(subject, source);
  const [first] = statements;
  if (subject.type.declaration.keyword === 'enum' && first)
    return {
      source,
      steps: [{ statement: first, needs: statements, cases: casesOf(statements) }],
      rest: [],
      problem: undefined,
    };

  const steps: Step[] = [];
  let problem: SourceProblem | undefined;
  for (const [index, statement] of statements.entries()) {
    const needs = declarationsOf(namesIn([statement]), statements.slice(0, index));
    const cases = attempt(() => casesOf([statement], needs));
    const isDeclaration = declaredBy(statement).length > 0;
    if (cases instanceof SourceProblem) problem ??= cases;
    else if (!isDeclaration && targetsIn(cases).length === 0 && cases.some(({ effects }) => !effects))
      problem ??= new SourceProblem(statement.start, NOT_UNDERSTOOD);
    else if (!problem) steps.push({ statement, needs, cases });
    else if (!isDeclaration && valuesIn(cases).some(({ is }) => is === 'read' || is === 'held')) throw problem;
  }
  return { source, steps, rest: statements.slice(steps.length), problem };
}

function described(value: Value | undefined): string {
  if (!value) return UNTOUCHED;
  if (value.is === 'case') return `${value.name}(${value.values.map(described).join()})`;
  if (value.is === 'container') return value.is;
  return value.is === 'constant' ? normalized(value.code) : JSON.stringify(value);
}

/** For each target of some steps, the cases of all that bear on it. */
export function casesByTarget(subject: Subject, source: Source, steps: readonly Step[]): Map<string, Case<Effects>[]> {
  const casesOf = runnerOf(subject, source);
  const targets = new Map(steps.map((step) => [step, targetsIn(step.cases)]));
  return new Map(
    [...new Set([...targets.values()].flat())].map((target) => {
      const bearing = steps.filter((step) => targets.get(step)?.includes(target));
      const statements = [...new Set(bearing.flatMap(({ needs, statement }) => [...needs, statement]))];
      const inOrder = source.statements.filter((each) => statements.includes(each));
      return [target, bearing.length === 1 ? [...(bearing[0]?.cases ?? [])] : casesOf(inOrder)];
    }),
  );
}

/** What a property ends up with in one case of an initializer. */
export function outcomeOf(subject: Subject, name: string, effects: Effects): Value | undefined {
  const property = storedProperties(subject.context, subject.type).find((each) => each.name === name);
  return effects.get(name) ?? (property && initialValue(property));
}

export function behaviourOf(subject: Subject, source: Source, steps: readonly Step[]): Behaviour {
  const valueOf = (target: string, effects: Effects) =>
    source.dialect.isWriting || target === SUPER ? effects.get(target) : outcomeOf(subject, target, effects);
  return new Map(
    [...casesByTarget(subject, source, steps)].map(([target, cases]) => [
      target,
      cases.map(({ answers, effects }) => ({ answers, effects: effects && described(valueOf(target, effects)) })),
    ]),
  );
}
