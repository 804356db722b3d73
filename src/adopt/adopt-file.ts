// `flycode adopt` as a pure function: from one file, its new text and what became of each group of members.
import { contextOf, typesIn } from '../generators/context.js';
import { freeOperatorOf } from '../generators/equality/members.js';
import type { Declared } from '../generators/generator.js';
import { type Located, perFile, type SourceFile } from '../model/source-file.js';
import { isWrittenByTemplate } from '../model/template-regions.js';
import { identityOf } from '../review/identity.js';
import { locator } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { codableGroup } from './codable/index.js';
import { equalityGroup } from './equality.js';
import { freeOperator, withOperatorInside } from './free-operator.js';
import { attempt, type Group, stop, type Subject } from './group.js';
import { initializerGroup } from './initializer.js';
import { nscodingGroup } from './nscoding/index.js';
import { requireReplaceable } from './shell.js';
import { requireSettled, subjectIn, type Surroundings, takeOver } from './take-over.js';

const GROUPS: readonly Group[] = [codableGroup, nscodingGroup, equalityGroup, initializerGroup];

const locatorOf = perFile(({ text }) => locator(text));

export interface Outcome {
  /** The type's qualified name. */
  readonly type: string;
  readonly group: string;
  readonly isTaken: boolean;
  /** In the new text: that of the type, or where the group is left, the one that stopped it. */
  readonly line: number;
  /** Why it was left, or what to know of the result. */
  readonly messages: readonly string[];
}

export interface Adoption {
  readonly file: SourceFile;
  readonly outcomes: readonly Outcome[];
}

/** The next run of the tool that wrote such a file would undo the adoption. */
function requireWrittenByPeople({ text }: SourceFile): void {
  const [header = ''] = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/.exec(text) ?? [];
  const start = header.search(/\bdo not (?:edit|modify)\b/i);
  if (start >= 0) stop({ start }, 'this file says that it is not to be edited');
}

function adoptGroup(subject: Subject, group: Group, members: readonly [Declared, ...Declared[]], around: Surroundings) {
  const { context, type } = subject;
  const [optOut] = context.hierarchy.of(type).directives.generate.filter((name) => name === 'none');
  if (optOut) stop(type.declaration, 'it says `//! generate none`');
  const fromTemplate = members.find(({ holder, declaration }) => isWrittenByTemplate(holder.file, declaration));
  if (fromTemplate) stop(fromTemplate.declaration, 'a template writes this member');
  requireWrittenByPeople(type.file);
  for (const member of members) requireReplaceable(subject, member);
  const proposals = group.propose(subject, members);
  requireSettled(subject, around);
  let problem: SourceProblem | undefined;
  for (const proposal of proposals) {
    const after = attempt(() => takeOver(subject, group, members[0], proposal, around));
    if (!(after instanceof SourceProblem)) return { file: after.type.file, notes: proposal.notes };
    problem ??= after;
  }
  throw problem ?? new SourceProblem(members[0].declaration.start, 'no generator writes this');
}

/** The new text, or the problem that stopped the group. Undefined where the type has none of its members. */
function tryGroup(subject: Subject, group: Group, around: Surroundings) {
  const adoptIn = (version: Subject | undefined) => {
    const [first, ...others] = version ? group.membersOf(version) : [];
    return version && first && adoptGroup(version, group, [first, ...others], around);
  };
  const operator = group === equalityGroup ? freeOperator(subject) : undefined;
  if (!operator) return attempt(() => adoptIn(subject));
  const result = attempt(() =>
    adoptIn(subjectIn(withOperatorInside(subject, operator), identityOf(subject.type), around)),
  );
  // The place of the problem is one in a text that is not kept.
  return result instanceof SourceProblem ? new SourceProblem(operator.start, result.message) : result;
}

/** Leaves a file alone that cannot be read whole. `isChosen` is asked about the types of the file as it is given. */
export function adoptFile(
  given: SourceFile,
  around: Surroundings,
  isChosen: (type: Located) => boolean = () => true,
): Adoption {
  if (given.outline.damage || given.outline.conflicts.length > 0) return { file: given, outcomes: [] };
  const context = contextOf(given, around.files);
  const identities = typesIn(given)
    .filter((type) => isChosen(type) && (context.handWritten(type).size > 0 || freeOperatorOf(type)))
    .map(identityOf);
  const taken: { identity: string; group: Group; notes: readonly string[] }[] = [];
  let file = given;
  let left: Outcome[];
  // Taking one group may clear the way for another, and moves the lines that stopped the others.
  for (;;) {
    const count = taken.length;
    left = [];
    for (const identity of identities) {
      let subject = subjectIn(file, identity, around);
      for (const group of GROUPS) {
        if (!subject || (group.isIncidental && !taken.some((each) => each.identity === identity))) continue;
        const before = subject;
        const result = tryGroup(before, group, around);
        if (!result) continue;
        if (!(result instanceof SourceProblem)) {
          taken.push({ identity, group, notes: result.notes });
          file = result.file;
          subject = subjectIn(file, identity, around);
        } else if (!group.isIncidental) {
          const { line } = locatorOf(file)(result.offset);
          left.push({
            type: before.type.declaration.qualified,
            group: group.title,
            isTaken: false,
            line,
            messages: [result.message],
          });
        }
      }
    }
    if (taken.length === count) break;
  }
  const position = locatorOf(file);
  const outcomes = typesIn(file).flatMap((type) =>
    taken
      .filter(({ identity }) => identity === identityOf(type))
      .map(({ group, notes }) => ({
        type: type.declaration.qualified,
        group: group.title,
        isTaken: true,
        line: position(type.declaration.signatureStart).line,
        messages: notes,
      })),
  );
  return { file, outcomes: [...outcomes, ...left].sort((a, b) => a.line - b.line) };
}
