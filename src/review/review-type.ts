// Judges one type, and works out its edits where they are asked for.
import type { Verdict } from '../finding.js';
import { stampsOf } from '../fingerprint/stamp.js';
import { isVouchedFor, type ZcodeLine } from '../fingerprint/zcode/fingerprints.js';
import { existingMembers } from '../generators/existing.js';
import type { Context } from '../generators/generator.js';
import { hasMarkers } from '../generators/has-markers.js';
import { isCodable } from '../model/conformance.js';
import type { Options } from '../model/options.js';
import type { Located } from '../model/source-file.js';
import type { Edit } from '../swift/edits.js';
import { SourceProblem, tooDeep } from '../swift/problem.js';
import { changedMembers } from './difference.js';
import { handAssignments } from './hand-assignments.js';
import { rewriteType } from './rewrite-type.js';
import { keywordOffset, type Subject, subjectOf } from './subject.js';
import { judge, type Judgement } from './verdict.js';
import { regenerationWarnings } from './warnings.js';

export interface Task {
  readonly context: Context;
  readonly options: Options;
  readonly zcode: readonly ZcodeLine[];
  readonly write: boolean;
  readonly force: boolean;
  readonly refresh: (type: Located) => boolean;
  readonly isMixed: (type: Located) => boolean;
}

export interface TypeReview {
  readonly type: Located;
  /** Empty, with no verdict, for a type that is not managed. */
  readonly generators: readonly string[];
  readonly verdict: Verdict | undefined;
  /** Where the finding is, and what follows the type's name in it. */
  readonly offset: number;
  readonly message: string;
  readonly diff: readonly string[];
  readonly stamped: boolean;
  readonly edits: readonly Edit[];
  readonly warnings: readonly string[];
  readonly needsRuntime: boolean;
  /** Set where its generated code could be read. */
  readonly subject: Subject | undefined;
}

function unmanaged(type: Located): TypeReview {
  return {
    type,
    generators: [],
    verdict: undefined,
    offset: keywordOffset(type),
    message: '',
    diff: [],
    stamped: false,
    edits: [],
    warnings: [],
    needsRuntime: false,
    subject: undefined,
  };
}

export function reviewType(type: Located, task: Task): TypeReview {
  const { context, options } = task;
  const names = context.generators.map(({ name }) => name);
  const generators = names.filter((name) => context.managing(type).has(name));
  try {
    const problem = directiveProblem(type, context, generators.length > 0) ?? misplacedDirective(type, task);
    if (problem) throw problem;
    if (context.hierarchy.tooDeep.has(type)) throw tooDeep(type.declaration.start);
    // Read first, since a stamp may name only a template that is gone.
    const isOptedOut = context.hierarchy.of(type).directives.generate.includes('none');
    const stamps = hasMarkers(type.file, context.generators) && !isOptedOut ? stampsOf(type.declaration, names) : [];
    if (generators.length === 0) return unmanaged(type);
    if (stamps.length === 0 && !task.refresh(type) && isVouchedFor(type, context, task.zcode)) {
      return { ...unmanaged(type), generators, verdict: 'fresh' };
    }
    const { damage } = context.properties(type);
    if (damage) throw damage;
    const subject = subjectOf({ context, type, options, stamps, existing: existingMembers(context.generated(type)) });
    const hasNothingToDo = subject.generators.length + subject.existing.size + stamps.length === 0;
    return hasNothingToDo ? unmanaged(type) : reviewManaged(subject, task);
  } catch (problem) {
    if (!(problem instanceof SourceProblem)) throw problem;
    return {
      ...unmanaged(type),
      generators,
      verdict: 'error',
      offset: problem.offset,
      message: `: ${problem.message}`,
    };
  }
}

function directiveProblem(type: Located, { hierarchy }: Context, isManaged: boolean): SourceProblem | undefined {
  const { problems, generate: named } = hierarchy.of(type).directives;
  const ofFile = hierarchy.directivesOf(type.file).problem;
  if (named.includes('none') || (problems.length === 0 && !ofFile)) return undefined;
  const codable = isManaged || isCodable(hierarchy, type);
  const own = problems.find(({ when }) => isManaged || when === 'always' || (when === 'codable' && codable));
  return own?.problem ?? (codable ? ofFile : undefined);
}

function misplacedDirective(type: Located, { context, options }: Task): SourceProblem | undefined {
  if (context.hierarchy.of(type).directives.generate.includes('none')) return undefined;
  return context.generators.map((each) => each.misplacedDirective?.(context, type, options)).find(Boolean);
}

function reviewManaged(judged: Subject, task: Task): TypeReview {
  const { type, options, existing, stamps, generators } = judged;
  const judgement = judge(judged, task.isMixed(type));
  const { verdict } = judgement;
  const review: TypeReview = {
    ...unmanaged(type),
    ...describe(judgement, judged),
    generators: generators.map(({ name }) => name),
    verdict,
    subject: judged,
    stamped: stamps.length > 0,
    needsRuntime: generators.some(({ needsRuntime }) => needsRuntime?.(type, options)),
  };
  if ((verdict === 'fresh' && !task.refresh(type)) || (verdict === 'edited' && !task.force)) return review;

  const mayHaveHandEdits = stamps.length === 0 || verdict === 'edited';
  const assignments = [...existing].map(
    ([kind, member]) => [kind, mayHaveHandEdits ? handAssignments(judged, member) : []] as const,
  );
  const moved = new Map(assignments.filter(([, statements]) => statements.length > 0));
  const emptyCustomCode = { text: '', isUntouched: true, ownsEnding: false };
  const subject =
    moved.size === 0
      ? judged
      : subjectOf(judged, (kind) => judged.custom(kind) ?? (moved.has(kind) ? emptyCustomCode : undefined));
  const changed = changedMembers(subject);
  // `check` works the edits out too, so that it reports as an error all that `regen` would.
  const edits = rewriteType(subject, changed, moved);
  if (!task.write) return review;
  return { ...review, edits, warnings: regenerationWarnings(subject, judgement, changed, [...moved.values()].flat()) };
}

function describe(
  { verdict, reason, risk, added, removed }: Judgement,
  { existing }: Subject,
): Pick<TypeReview, 'message' | 'diff'> {
  const diff = [...removed.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`)];
  if (verdict === 'missing') return { diff, message: ` is missing its generated code: ${reason}` };
  if (risk) return { diff, message: ` ${risk}` };
  if (verdict !== 'edited') return { diff, message: ` is ${verdict}: ${reason}` };
  const hasComment = [...existing.keys()].some(({ region, heading }) => !region && !heading);
  const place = hasComment ? 'under the custom-code comment' : 'out of the generated block';
  const remedy = `Move your lines ${place}, or discard them with \`flycode regen --force\``;
  return { diff, message: ` was edited by hand: ${reason}. ${remedy}` };
}
