// Carries a proposal out, and makes sure that nothing but its own group has changed.
import { contextOf } from '../generators/context.js';
import type { Declared } from '../generators/generator.js';
import { INIT } from '../generators/init/plan.js';
import {
  type Located,
  memoized,
  perFile,
  type ProjectFiles,
  type SourceFile,
  sourceFile,
} from '../model/source-file.js';
import { descendantsOf } from '../model/subclasses.js';
import { identityOf, typeWithIdentity } from '../review/identity.js';
import { type Request, reviewWhole } from '../review/review-whole.js';
import { applyEdits } from '../swift/edits.js';
import { commentsIn, normalized, sliceOf } from './code.js';
import { type Group, type Proposal, type SearchableFiles, stop, type Subject } from './group.js';
import { hasRival } from './rival-initializers.js';
import { generatedMember } from './shell.js';
import { mayHaveSubclasses } from './subclasses.js';

/** The project around a file, and its settings. */
export interface Surroundings {
  readonly files: SearchableFiles;
  readonly request: Request;
}

/** The types of one version of a file share a context, so that the files which they refer to are outlined once. */
const emptyReviewOf = perFile((file) =>
  memoized(({ files, request }: Surroundings) => reviewWhole(file, files, { ...request, only: () => false })),
);

export function subjectIn(file: SourceFile, identity: string, around: Surroundings): Subject | undefined {
  const { files } = around;
  const type = typeWithIdentity(file, identity);
  if (!type) return undefined;
  const { context, options } = emptyReviewOf(file)(around);
  const filesSaying = (word: string) => [
    file,
    ...files.pathsSaying(word).flatMap((path) => (path === file.path ? [] : (files.file(path) ?? []))),
  ];
  return { context, type, options, files, filesSaying };
}

function reviewOf(type: Located, files: ProjectFiles, request: Request) {
  return reviewWhole(type.file, files, { ...request, only: (each) => each.declaration === type.declaration }).types[0];
}

/** Regenerating overwrites whatever differs, so there must be nothing but the shells that does. */
export function requireSettled({ type }: Subject, { files, request }: Surroundings): void {
  const review = reviewOf(type, files, { ...request, all: false });
  const isSettled = review?.verdict === undefined || review.verdict === 'fresh';
  if (!isSettled) stop({ start: review.offset }, '`flycode check` reports this type. Mend that first');
}

function regenerated(before: Subject, proposal: Proposal, at: Declared, around: Surroundings): Subject {
  const identity = identityOf(before.type);
  const { path } = before.type.file;
  let text = applyEdits(before.type.file.text, proposal.edits);
  // Only a stamped type gets the initializer that stands in for the compiler's, so one round may not be enough.
  for (let round = 0; round < 3; round += 1) {
    const subject = subjectIn(sourceFile(path, text), identity, around);
    if (!subject || subject.type.file.outline.damage) break;
    const review = reviewOf(subject.type, around.files, {
      ...around.request,
      write: true,
      force: true,
      refresh: round === 0,
    });
    if (review?.verdict === 'error')
      stop(at.declaration, `the generator refuses it${review.message.replace(/\. .*/, '')}`);
    if (round > 0 && review?.verdict === 'fresh') return subject;
    text = applyEdits(text, review?.edits ?? []);
  }
  return stop(at.declaration, 'its generated code would not be fresh');
}

function requireOthersUnchanged(before: Subject, after: Subject, group: Group, at: Declared): void {
  const own = before.context.generators
    .filter(({ name }) => group.generators.includes(name))
    .flatMap(({ members }) => members);
  const others = ({ context, type }: Subject) =>
    new Map(
      context
        .generated(type)
        .filter(({ kind }) => !own.includes(kind))
        .map(({ kind, declaration }) => [kind, normalized(sliceOf(type.file.text, declaration))]),
    );
  const [old, now] = [others(before), others(after)];
  // A generated `init(from:)` brings the initializer that the compiler would otherwise supply.
  const initializer = now.has(INIT) && !old.has(INIT) ? generatedMember(after, INIT) : undefined;
  if (initializer && (mayHaveSubclasses(before) || hasRival(after, initializer)))
    stop(at.declaration, 'a memberwise initializer would be generated too, and could be called in place of another');
  const changed = [...now].find(([kind, code]) => kind !== initializer?.kind && old.get(kind) !== code);
  if (changed || [...old.keys()].some((kind) => !now.has(kind)))
    stop(at.declaration, 'its directives would change other generated members too');
}

function requireSubclassesUnchanged(
  before: Subject,
  after: Subject,
  at: Declared,
  { files, request }: Surroundings,
): void {
  const { file } = after.type;
  const withNewText: ProjectFiles = {
    pathsWith: (key) => files.pathsWith(key),
    file: (path) => (path === file.path ? file : files.file(path)),
    templatesOf: (path) => files.templatesOf?.(path) ?? [],
  };
  const heirsOf = ({ context, type }: Subject) => descendantsOf(context.hierarchy, type);
  const managed = new Map(heirsOf(before).map((each) => [identityOf(each), before.context.managing(each).size]));
  for (const heir of heirsOf(after)) {
    const isAffected =
      managed.get(identityOf(heir)) === 0
        ? reviewOf(heir, withNewText, request)?.verdict !== undefined
        : contextOf(heir.file, withNewText).managing(heir).size !== managed.get(identityOf(heir)) ||
          (reviewOf(heir, withNewText, request)?.verdict ?? 'fresh') !== 'fresh';
    if (isAffected) stop(at.declaration, `the subclass ${heir.declaration.name} would need generated members too`);
  }
}

function requireCommentsKept(before: SourceFile, after: SourceFile): void {
  const all = ({ text }: SourceFile) => commentsIn(text, { start: 0, end: text.length });
  const now = all(after).map(({ text }) => text.trimEnd());
  for (const comment of all(before).filter(({ text }) => !text.includes('flycode fingerprint'))) {
    // A directive may stand before a comment on its line.
    const exact = now.indexOf(comment.text.trimEnd());
    const index =
      exact < 0 ? now.findIndex((text) => text.startsWith('//!') && text.endsWith(comment.text.trimEnd())) : exact;
    if (index < 0) stop(comment, 'this comment would be lost');
    now.splice(index, 1);
  }
}

/** Gives the type with its group generated. Throws a `SourceProblem`, whose offset is one of the file before. */
export function takeOver(
  before: Subject,
  group: Group,
  at: Declared,
  proposal: Proposal,
  around: Surroundings,
): Subject {
  const after = regenerated(before, proposal, at, around);
  proposal.verify(after);
  requireOthersUnchanged(before, after, group, at);
  requireSubclassesUnchanged(before, after, at, around);
  requireCommentsKept(before.type.file, after.type.file);
  const findings = ({ type }: Subject) =>
    reviewWhole(type.file, around.files, { ...around.request, all: false }).findings.length;
  if (findings(after) > findings(before)) stop(at.declaration, 'other types in this file would become stale');
  return after;
}
