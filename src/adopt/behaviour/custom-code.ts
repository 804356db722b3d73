// What stays in a coder, under its custom-code comment.
import { bodySpan, type Kept, keptFrom } from '../shell.js';
import { sliceOf, wordsIn } from '../code.js';
import { type Annotations, keptOf } from '../comments.js';
import { stop, type Subject } from '../group.js';
import { callsSuper, type Coder, type Division, isWriting, propertiesOf } from './division.js';

/** Also gives the comments of the replaced statements to `annotations`. */
export function customCodeOf(subject: Subject, coder: Coder, { kept }: Division, annotations: Annotations): Kept[] {
  const { source, steps } = coder.reading;
  const { text } = source;
  const parts = source.statements.map((statement) => {
    const users = steps.filter((step) => step.statement === statement || step.needs.includes(statement));
    const [about, ...others] = new Set(users.flatMap((step) => propertiesOf(coder, step)));
    return {
      start: statement.start,
      end: statement.end,
      about: others.length === 0 ? about : undefined,
      isKept: kept.includes(statement),
    };
  });
  const code = coder.member
    ? keptOf(text, bodySpan(coder.member), parts, annotations)
    : kept.map((each) => keptFrom(text, each));

  const hasSuperclass = subject.context.hierarchy.of(subject.type).superclass !== undefined;
  const words = wordsIn(kept.map((each) => sliceOf(text, each)).join('\n'));
  const [first] = kept;
  if (!first || isWriting(coder) || !hasSuperclass || kept.some((each) => callsSuper(coder, each))) return code;
  // The compiler calls `super.init()` at the end, and the generator would call it before this code.
  if (words.has('return') || words.has('super')) stop(first, 'these statements cannot stand under generated code');
  return [...code, { text: 'super.init()' }];
}

/** Generated code assigns every property before it calls `super.init`, which could tell by calling an override. */
export function requireSuperLast({ context, type }: Subject, coder: Coder, { generated }: Division): void {
  const call = coder.reading.steps.find(({ statement }) => callsSuper(coder, statement));
  const later = generated.find(({ statement }) => call && statement.start > call.statement.start);
  if (!later || isWriting(coder) || context.hierarchy.of(type).superclass === 'NSObject') return;
  const isOverride = ({ modifiers, keyword, name }: (typeof type.declaration.members)[number]) =>
    modifiers.includes('override') && keyword !== 'init' && name !== 'encode';
  if (type.declaration.members.some(isOverride))
    stop(later.statement, 'generated code would do this before `super.init`');
}
