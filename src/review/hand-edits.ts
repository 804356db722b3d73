// Whether regenerating a stamped type would undo something that a person did.
import { hasEditUnseenByV1 } from '../fingerprint/v1/output.js';
import { contextWith } from '../generators/context.js';
import type { Existing } from '../generators/existing.js';
import type { MemberKind } from '../generators/generator.js';
import { SourceProblem } from '../swift/problem.js';
import { changedMembers } from './difference.js';
import { affectedProperties } from './explain.js';
import { matchesInput } from './stamp-match.js';
import { memberOf, type Subject, subjectOf } from './subject.js';

/** Deleting the custom-code comment puts nothing at risk, as long as only the generator's own tail was under it. */
function onlyLacksComment(subject: Subject, existing: Existing): boolean {
  const member = memberOf(subject, existing.kind);
  if (!member?.tail || existing.custom !== undefined) return false;
  const whole = { ...member, body: [...member.body, ...member.tail] };
  return (
    changedMembers({ ...subject, existing: new Map([[existing.kind, existing]]), members: () => [whole] }).size === 0
  );
}

/** The members that stand in the source, and are not today's. */
const alteredMembers = (subject: Subject, changed: ReadonlySet<MemberKind>) =>
  [...changed]
    .flatMap((kind) => subject.existing.get(kind) ?? [])
    .filter((member) => !onlyLacksComment(subject, member));

/**
 * With a member deleted, the output fingerprint cannot vouch for the others. But they are whole if, without the
 * properties that they lack, the type has the stamp's input and they are today's output.
 */
function wasWholeBeforeNewProperties(subject: Subject): boolean {
  const { context, type, stamps, existing } = subject;
  const { absent } = affectedProperties(subject, [...existing.values()]);
  const { all, damage } = context.properties(type);
  const earlier = { all: all.filter(({ name }) => !absent.includes(name)), damage };
  const before = subjectOf({
    ...subject,
    context: contextWith({ ...context, properties: (each) => (each === type ? earlier : context.properties(each)) }),
  });
  try {
    const hasStampsInput = stamps.some((stamp) => matchesInput(before, stamp));
    return hasStampsInput && alteredMembers(before, changedMembers(before)).length === 0;
  } catch (problem) {
    // No generator could have served the type without them.
    if (problem instanceof SourceProblem) return false;
    throw problem;
  }
}

/** `isAsStamped` is set where the generated code has the stamp's output fingerprint. */
export function hasHandEdit(subject: Subject, changed: ReadonlySet<MemberKind>, isAsStamped: boolean): boolean {
  const altered = alteredMembers(subject, changed);
  const isV1 = subject.stamps.some(({ version }) => version === 1);
  if (isAsStamped) return isV1 && altered.some((member) => hasEditUnseenByV1(member, memberOf(subject, member.kind)));
  return altered.length > 0 && !wasWholeBeforeNewProperties(subject);
}
