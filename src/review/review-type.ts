// Judges one type, and works out its edits where they are asked for.
import { conforms, isCodable } from '../model/conformance.js';
import type { Context } from '../generators/context.js';
import { type Entity, GENERATOR_NAMES, type GeneratorName, type MemberId } from '../model/entity.js';
import type { Options } from '../model/options.js';
import { type Located, directivesOf } from '../model/source-file.js';
import type { Verdict } from '../finding.js';
import { existingMembers } from '../generators/existing.js';
import { inputFingerprint } from '../fingerprint/v1/input.js';
import type { Merge } from './merge/edited-side.js';
import { stampsOf } from '../fingerprint/stamp.js';
import { changedMembers, judge, type Judgement, type Subject } from './verdict.js';
import { isVouchedFor, type ZcodeLine } from '../fingerprint/zcode/fingerprints.js';
import type { Member } from '../generators/generator.js';
import { generate, GENERATORS } from '../generators/index.js';
import { SourceProblem, tooDeep } from '../swift/problem.js';
import type { Edit } from '../swift/edits.js';
import { adopting } from './insert.js';
import { handAssignments } from './hand-assignments.js';
import { regenerationWarnings } from './warnings.js';
import { rewriteType } from './rewrite-type.js';

export interface Task {
  readonly context: Context;
  readonly options: Options;
  readonly zcode: readonly ZcodeLine[];
  readonly write: boolean;
  readonly force: boolean;
  readonly refresh: (type: Located) => boolean;
  readonly merging: (type: Located) => Merge | undefined;
}

export interface TypeReview {
  readonly type: Located;
  /** Empty, with no verdict, for a type that is not managed. */
  readonly generators: readonly GeneratorName[];
  readonly verdict: Verdict | undefined;
  /** Where the finding is, and what follows the type's name in it. */
  readonly offset: number;
  readonly message: string;
  readonly diff: readonly string[];
  readonly stamped: boolean;
  readonly edits: readonly Edit[];
  readonly warnings: readonly string[];
  readonly needsRuntime: boolean;
}

function unmanaged(type: Located): TypeReview {
  const offset = type.declaration.tokens[0]?.start ?? type.declaration.start;
  return {
    type,
    generators: [],
    verdict: undefined,
    offset,
    message: '',
    diff: [],
    stamped: false,
    edits: [],
    warnings: [],
    needsRuntime: false,
  };
}

export function reviewType(type: Located, task: Task): TypeReview {
  const { managers, hierarchy } = task.context;
  const generators = GENERATOR_NAMES.filter((name) => managers.of(type).has(name));
  try {
    const problem = directiveProblem(type, task.context, generators.length > 0);
    if (problem) throw problem;
    if (hierarchy.tooDeep.has(type)) throw tooDeep(type.declaration.start);
    if (generators.length === 0) return unmanaged(type);
    const stamps = stampsOf(type.declaration);
    if (stamps.length === 0 && !task.refresh(type) && isVouchedFor(type, task.context, task.zcode)) {
      return { ...unmanaged(type), generators, verdict: 'fresh' };
    }
    const entity = task.context.entity(type, task.options);
    const existing = existingMembers(type.file.text, hierarchy.of(type).marked);
    if (entity.wanted.size + existing.size + stamps.length === 0) return unmanaged(type);
    return reviewManaged(type, task, { entity, existing, stamps });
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
  const ofFile = directivesOf(type.file).problem;
  if (named.includes('none') || (problems.length === 0 && !ofFile)) return undefined;
  const codable = isManaged || isCodable(hierarchy, type);
  const own = problems.find(({ when }) => isManaged || when === 'always' || (when === 'codable' && codable));
  return own?.problem ?? (codable ? ofFile : undefined);
}

function subjectOf(
  type: Located,
  task: Task,
  known: Pick<Subject, 'entity' | 'existing' | 'stamps'>,
  lifted: ReadonlyMap<MemberId, unknown>,
): Subject {
  const { entity, existing } = known;
  let members: Member[] | undefined;
  return {
    ...known,
    input: inputFingerprint(entity),
    members: () =>
      (members ??= generate(entity, (id) => existing.get(id)?.custom ?? (lifted.has(id) ? '' : undefined))),
    merge: task.merging(type),
  };
}

function reviewManaged(type: Located, task: Task, known: Pick<Subject, 'entity' | 'existing' | 'stamps'>): TypeReview {
  const { entity, existing, stamps } = known;
  const judged = subjectOf(type, task, known, new Map());
  const judgement = judge(judged);
  const { verdict } = judgement;
  const review: TypeReview = {
    ...unmanaged(type),
    ...describe(judgement, entity),
    generators: entity.generators,
    verdict,
    stamped: stamps.length > 0,
    needsRuntime: entity.generators.some((name) => GENERATORS[name].needsRuntime(entity)),
  };
  const refresh = task.refresh(type);
  if ((verdict === 'fresh' && !refresh) || (verdict === 'edited' && !task.force)) return review;

  const mayHaveHandEdits = stamps.length === 0 || verdict === 'edited';
  const found = [...existing].map(
    ([id, member]) => [id, mayHaveHandEdits ? handAssignments(type.file, entity, member) : []] as const,
  );
  const lifted = new Map(found.filter(([, statements]) => statements.length > 0));
  const subject = lifted.size > 0 ? subjectOf(type, task, known, lifted) : judged;
  const changed = changedMembers(subject);
  const { hierarchy } = task.context;
  const info = hierarchy.of(type);
  // `check` works the edits out too, so that it reports as an error all that `regen` would.
  const edits = [
    ...adopting(type, lackingProtocols(type, entity, task)),
    ...rewriteType({ subject, info, changed, lifted, home: homeOf(type, entity, task.context, existing.size > 0) }),
  ];
  if (!task.write) return review;
  return {
    ...review,
    edits,
    warnings: regenerationWarnings({
      hierarchy,
      info,
      subject,
      judgement,
      changed,
      lifted: [...lifted.values()].flat(),
    }),
  };
}

function describe(
  { verdict, reason, added, removed }: Judgement,
  { generators }: Entity,
): Pick<TypeReview, 'message' | 'diff'> {
  const diff = [...removed.map((line) => `- ${line}`), ...added.map((line) => `+ ${line}`)];
  if (verdict === 'missing') return { diff, message: ` is missing its generated code: ${reason}` };
  if (verdict !== 'edited') return { diff, message: ` is ${verdict}: ${reason}` };
  const hasComment = generators.some((name) => name !== 'defaults' && name !== 'outlets');
  const place = hasComment ? 'under the custom-code comment' : 'out of the generated block';
  const remedy = `Move your lines ${place}, or discard them with \`flycode regen --force\``;
  return { diff, message: ` was edited by hand: ${reason}. ${remedy}` };
}

function homeOf(type: Located, entity: Entity, context: Context, hasMembers: boolean): Located | undefined {
  const home = entity.generators.includes('codable') ? context.conditionalHome(context.hierarchy.of(type)) : undefined;
  if (!home || (home.file === type.file && entity.kind !== 'class')) return home;
  if (hasMembers) return undefined;
  throw new SourceProblem(
    entity.offset,
    'it is Codable only under a `where` clause that generated members cannot stand under. Make it a struct with that extension in this file, or write them by hand',
  );
}

/** A copy is made by archiving, which traps without NSCoding. And who opts a type in by name expects it to conform. */
function lackingProtocols(type: Located, entity: Entity, { context: { hierarchy, managers } }: Task): string[] {
  if (managers.hasForeignSuperclass(type)) return [];
  const names = [...managers.asked(type), ...(entity.wanted.has('copy') ? ['nscoding' as const] : [])];
  const protocols = new Set(names.flatMap((name) => GENERATORS[name].protocol ?? []));
  return [...protocols].filter(
    (name) => !(name === 'Codable' ? isCodable(hierarchy, type) : conforms(hierarchy, type, name)),
  );
}
