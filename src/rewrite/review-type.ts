// Judges one type, and works out its edits where they are asked for.
import { conforms, isCodable } from '../entities/conformance.js';
import type { Entities } from '../entities/entities.js';
import { type Entity, GENERATOR_NAMES, type GeneratorName, type MemberId } from '../entities/entity.js';
import type { Options } from '../entities/options.js';
import { type Located, notesOf } from '../entities/world.js';
import type { Verdict } from '../finding.js';
import { existingMembers } from '../fingerprint/existing.js';
import { inputFingerprint } from '../fingerprint/input.js';
import type { Merge } from '../fingerprint/merge.js';
import { stampsOf } from '../fingerprint/stamp.js';
import { changedMembers, judge, type Judgement, type Subject } from '../fingerprint/verdict.js';
import { isVouchedFor, type ZcodeLine } from '../fingerprint/zcode.js';
import type { Member } from '../generators/generator.js';
import { generate, GENERATORS } from '../generators/index.js';
import { SourceProblem, tooDeep } from '../swift/problem.js';
import type { Edit } from './edits.js';
import { adopting } from './insert.js';
import { handAssignments } from './lift.js';
import { noticesOf } from './notices.js';
import { rewriteType } from './rewrite-type.js';

export interface Task {
  readonly entities: Entities;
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
  readonly notices: readonly string[];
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
    notices: [],
    needsRuntime: false,
  };
}

export function reviewType(type: Located, task: Task): TypeReview {
  const { managers, profiles } = task.entities;
  const generators = GENERATOR_NAMES.filter((name) => managers.of(type).has(name));
  try {
    const problem = directiveProblem(type, task.entities, generators.length > 0);
    if (problem) throw problem;
    if (profiles.tooDeep.has(type)) throw tooDeep(type.declaration.start);
    if (generators.length === 0) return unmanaged(type);
    const stamps = stampsOf(type.declaration);
    if (stamps.length === 0 && !task.refresh(type) && isVouchedFor(type, task.entities, task.zcode)) {
      return { ...unmanaged(type), generators, verdict: 'fresh' };
    }
    const entity = task.entities.entity(type, task.options);
    const existing = existingMembers(type.file.text, profiles.of(type).marked);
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

function directiveProblem(type: Located, { profiles }: Entities, isManaged: boolean): SourceProblem | undefined {
  const { problems, generate: named } = profiles.of(type).notes;
  const ofFile = notesOf(type.file).problem;
  if (named.includes('none') || (problems.length === 0 && !ofFile)) return undefined;
  const codable = isManaged || isCodable(profiles, type);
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
  const { profiles } = task.entities;
  const profile = profiles.of(type);
  // `check` works the edits out too, so that it reports as an error all that `regen` would.
  const edits = [
    ...adopting(type, lackingProtocols(type, entity, task)),
    ...rewriteType({ subject, profile, changed, lifted, home: homeOf(type, entity, task.entities, existing.size > 0) }),
  ];
  if (!task.write) return review;
  return {
    ...review,
    edits,
    notices: noticesOf({ profiles, profile, subject, judgement, changed, lifted: [...lifted.values()].flat() }),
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

function homeOf(type: Located, entity: Entity, entities: Entities, hasMembers: boolean): Located | undefined {
  const home = entity.generators.includes('codable') ? entities.conditionalHome(entities.profiles.of(type)) : undefined;
  if (!home || (home.file === type.file && entity.kind !== 'class')) return home;
  if (hasMembers) return undefined;
  throw new SourceProblem(
    entity.offset,
    'it is Codable only under a `where` clause that generated members cannot stand under. Make it a struct with that extension in this file, or write them by hand',
  );
}

/** A copy is made by archiving, which traps without NSCoding. And who opts a type in by name expects it to conform. */
function lackingProtocols(type: Located, entity: Entity, { entities: { profiles, managers } }: Task): string[] {
  if (managers.hasForeignSuperclass(type)) return [];
  const names = [...managers.asked(type), ...(entity.wanted.has('copy') ? ['nscoding' as const] : [])];
  const protocols = new Set(names.flatMap((name) => GENERATORS[name].protocol ?? []));
  return [...protocols].filter(
    (name) => !(name === 'Codable' ? isCodable(profiles, type) : conforms(profiles, type, name)),
  );
}
