// What stays in a coder, under its custom-code comment.
import type { Statement } from '../../swift/body/syntax.js';
import { everythingIn } from '../../swift/body/walk.js';
import { bodySpan, type Kept, keptFrom } from '../shell.js';
import { namesIn, sliceOf, withoutTry, wordsIn } from '../code.js';
import { type Annotations, keptOf, type Part } from '../comments.js';
import { stop, type Subject } from '../group.js';
import { isDelegated } from './delegation.js';
import { callsSuper, type Coder, type Division, isWriting, propertiesOf } from './division.js';
import type { Step } from './reading.js';
import { enumCases } from './types.js';

function propertyParts(coder: Coder, kept: readonly Statement[]): Part[] {
  const { source, steps } = coder.reading;
  return source.statements.map((statement) => {
    const users = steps.filter((step) => step.statement === statement || step.needs.includes(statement));
    const [about, ...others] = new Set(users.flatMap((step) => propertiesOf(coder, step)));
    return {
      start: statement.start,
      end: statement.end,
      about: others.length === 0 ? about : undefined,
      isKept: kept.includes(statement),
    };
  });
}

/** An enum's containers, each assignment of a case, and each branch that writes one. */
function caseParts(subject: Subject, coder: Coder): Part[] {
  const { statements } = coder.reading.source;
  const known = (name: string | undefined) => enumCases(subject, subject.type).find((each) => each.name === name)?.name;
  return everythingIn(statements).flatMap((each): Part[] => {
    const { start, end } = each;
    if (each.form === 'assign') {
      const value = withoutTry(each.value);
      const head = value.form === 'call' ? value.callee : value;
      return [{ start, end, about: head.form === 'member' ? known(head.name) : undefined }];
    }
    if (each.form === 'switch' && isWriting(coder))
      return each.branches.map(({ patterns: [pattern], body, start: from }) => ({
        start: from,
        end: body.at(-1)?.end ?? from,
        about: pattern?.form === 'values' ? known(pattern.name) : undefined,
      }));
    const isOpening = (each.form === 'let' || each.form === 'var') && statements.includes(each);
    return isOpening || each.form === 'throw' ? [{ start, end }] : [];
  });
}

/** Also gives the comments of the replaced statements to `annotations`. Without those, all stay in the member. */
function customCodeOf(
  subject: Subject,
  coder: Coder,
  { kept }: Division,
  annotations: Annotations | undefined,
): Kept[] {
  const { text } = coder.reading.source;
  const parts = subject.type.declaration.keyword === 'enum' ? caseParts(subject, coder) : propertyParts(coder, kept);
  const code = coder.member
    ? keptOf(text, bodySpan(coder.member), parts, annotations)
    : kept.map((each) => keptFrom(text, each));

  const hasSuperclass = subject.context.hierarchy.of(subject.type).superclass !== undefined;
  const words = wordsIn(kept.map((each) => sliceOf(text, each)).join('\n'));
  const [first] = kept;
  if (!first || isWriting(coder) || !hasSuperclass || kept.some((each) => callsSuper(coder.reading.source, each)))
    return code;
  // The compiler calls `super.init()` at the end, and the generator would call it before this code.
  if (words.has('return') || words.has('super')) stop(first, 'these statements cannot stand under generated code');
  return [...code, { text: 'super.init()' }];
}

/** Generated code assigns every property before it calls `super.init`, which could tell by calling an override. */
function requireSuperLast({ context, type }: Subject, coder: Coder, { generated }: Division): void {
  const call = coder.reading.steps.find(({ statement }) => callsSuper(coder.reading.source, statement));
  const later = generated.find(({ statement }) => call && statement.start > call.statement.start);
  if (!later || isWriting(coder) || context.hierarchy.of(type).superclass === 'NSObject') return;
  const isOverride = ({ modifiers, keyword, name }: (typeof type.declaration.members)[number]) =>
    modifiers.includes('override') && keyword !== 'init' && name !== 'encode';
  if (type.declaration.members.some(isOverride))
    stop(later.statement, 'generated code would do this before `super.init`');
}

/** One coder as it is handed to the generator. */
export interface Handover {
  readonly coder: Coder;
  /** What the generated part has to do. */
  readonly steps: readonly Step[];
  readonly kept: readonly Kept[];
  /** The text of what is kept. */
  readonly custom: string;
}

/** `parameter` is what the generated member calls its own. `aliases` stand before the custom code. */
export function handOver(
  subject: Subject,
  coder: Coder,
  division: Division,
  parameter: string,
  annotations: Annotations | undefined,
  aliases: readonly Kept[] = [],
): Handover {
  const delegated = division.kept.find(isDelegated);
  if (delegated) stop(delegated, 'no directive gives a property this value');
  requireSuperLast(subject, coder, division);
  const own = [...aliases, ...customCodeOf(subject, coder, division, annotations)];
  const [old, names] = [coder.reading.source.parameter, namesIn(division.kept)];
  if (old !== parameter && names.has(parameter))
    stop(
      division.kept[0] ?? subject.type.declaration,
      `\`${parameter}\` would mean something else under the generated code`,
    );
  const kept = old !== parameter && names.has(old) ? [{ text: `let ${old} = ${parameter}` }, ...own] : own;
  return { coder, steps: division.generated, kept, custom: kept.map(({ text }) => text).join('\n') };
}
