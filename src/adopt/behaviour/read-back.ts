// The guard of every adoption of coders: the generated member is read as the hand-written one was, and compared.
import { existingMember } from '../../generators/existing.js';
import type { Declared } from '../../generators/generator.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { freeWordsIn, normalized, sliceOf } from '../code.js';
import { attempt, stop, type Subject } from '../group.js';
import { generatedMember, requireSameSignature } from '../shell.js';
import { type Answer, differenceOf } from './cases.js';
import type { Handover } from './custom-code.js';
import { callsSuper, isWriting } from './division.js';
import { behaviourOf, declaredBy, read, type Reading, type Source, targetsIn } from './reading.js';

function circumstance(answers: readonly Answer[]): string {
  const find = (asks: Answer['asks'], isYes: boolean) =>
    answers.some((each) => each.asks === asks && each.isYes === isYes);
  if (find('present', false)) return ' where a key is missing';
  if (find('null', true)) return ' where a value is null';
  if (find('readable', false)) return ' where a value is of another type';
  if (find('nil', true)) return ' where a value is nil';
  return find('empty', true) ? ' where a value is empty' : '';
}

/** The statements above the custom-code comment, or all where nothing of a person's is under it. */
function generatedPart(
  member: Declared,
  source: Source,
  { custom, coder }: Handover,
  provided: readonly string[],
  at: Declaration,
): Source {
  const existing = existingMember(member);
  if (normalized(custom) === '') return source;
  const statements = source.statements.filter(({ start }) => start < existing.start + existing.generated.length);
  const locals = statements.flatMap(
    (each) => source.dialect.helperIn?.(sliceOf(source.text, each)) ?? declaredBy(each),
  );
  const clash = locals.find((name) => freeWordsIn(custom).has(name) && !provided.includes(name));
  if (clash) stop(at, `\`${clash}\` would mean something else under the generated code`);
  const callsSuperTwice = !isWriting(coder) && statements.some((each) => callsSuper(source, each));
  const isWhole =
    normalized(existing.custom ?? '') === normalized(custom) && provided.every((name) => locals.includes(name));
  if (!isWhole || callsSuperTwice) stop(at, 'its last statements cannot stand under generated code');
  return { ...source, statements };
}

/**
 * Gives the reading of the generated part, or stops at the hand-written line that it does not match. `provided` are
 * the locals that custom code takes from it.
 */
export function readBack(
  before: Subject,
  after: Subject,
  handover: Handover,
  sourceOf: (member: Declared) => Source,
  provided: readonly string[] = [],
): Reading {
  const { coder, steps } = handover;
  const at = coder.member?.declaration ?? before.type.declaration;
  const found = generatedMember(after, coder.kind);
  const member = coder.member
    ? requireSameSignature(after, coder.member, found)
    : (found ?? stop(at, 'nothing would be generated'));
  const whole = attempt(() => sourceOf(member));
  const source = whole instanceof SourceProblem ? undefined : generatedPart(member, whole, handover, provided, at);
  const result = attempt(() => {
    const reading = source && read(after, source);
    return reading && !reading.problem
      ? { reading, behaviour: behaviourOf(after, reading.source, reading.steps) }
      : undefined;
  });
  if (!result || result instanceof SourceProblem)
    return stop(at, 'with the settings and directives in effect, generated code would do more than this');

  const difference = differenceOf(behaviourOf(before, coder.reading.source, steps), result.behaviour);
  if (!difference) return result.reading;
  const culprit = steps.find(({ cases }) => targetsIn(cases).includes(difference.target));
  const what = coder.member
    ? culprit
      ? 'this line'
      : 'this member'
    : `the compiler's ${isWriting(coder) ? 'encoder' : 'decoder'}`;
  return stop(
    (coder.member && culprit?.statement) ?? at,
    `no directive does what ${what} does${circumstance(difference.answers)}`,
  );
}
