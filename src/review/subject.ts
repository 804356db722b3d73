// One managed type as it stands, beside what its generators would write today.
import { inputFingerprint } from '../fingerprint/input.js';
import { endingRecord, type Stamp } from '../fingerprint/stamp.js';
import { canonical } from '../fingerprint/canonical.js';
import { looksLikeEnding } from '../fingerprint/v1/custom-code.js';
import { overrides } from '../generators/conformance.js';
import type { Existing, ExistingMembers } from '../generators/existing.js';
import {
  type Context,
  type CustomCode,
  type CustomCodeOf,
  type Generator,
  type Member,
  type MemberKind,
  Refusal,
} from '../generators/generator.js';
import { withOuterNames } from '../generators/outer-names.js';
import { activeGenerators } from '../generators/selection.js';
import type { Options } from '../model/options.js';
import type { Located } from '../model/source-file.js';
import type { Access } from '../swift/access.js';
import { SourceProblem } from '../swift/problem.js';

export interface Standing {
  readonly context: Context;
  readonly type: Located;
  readonly options: Options;
  readonly existing: ExistingMembers;
  readonly stamps: readonly Stamp[];
}

export interface Subject extends Standing {
  readonly access: Access;
  /** Those that have members to write. */
  readonly generators: readonly Generator[];
  readonly custom: CustomCodeOf;
  /** Today's input fingerprint and members. Each is worked out only when it is first asked for. */
  readonly input: () => string;
  readonly members: () => readonly Member[];
}

export const keywordOffset = ({ declaration }: Located) => declaration.tokens[0]?.start ?? declaration.start;

function customCodeOf(
  { context, type, existing, stamps }: Standing,
  member: Existing | undefined,
): CustomCode | undefined {
  const text = member?.custom;
  if (!member || text === undefined) return undefined;
  const { kind } = member;
  const records = stamps.flatMap(({ endings }) => endings).filter((record) => record.startsWith(`${kind.id}:`));
  if (records.length > 0) {
    const isUntouched = records.includes(endingRecord(kind.id, text));
    return { text, isUntouched, ownsEnding: !isUntouched };
  }
  const inherits = () =>
    context.generators.some((each) => each.members.includes(kind) && overrides(context, type, each, kind));
  const isFixedTail = kind.tail !== undefined && canonical(text) === canonical(kind.tail.join('\n'));
  const isOlderEnding = stamps.every(({ version }) => version === 1) && looksLikeEnding(member, existing, inherits);
  return { text, isUntouched: text.trim() === '' || isFixedTail || isOlderEnding, ownsEnding: false };
}

function lazy<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}

/** Throws a `SourceProblem`, also from its functions, where a generator cannot serve the type. */
export function subjectOf(standing: Standing, custom?: CustomCodeOf): Subject {
  const { context, type, options, existing, stamps } = standing;
  const { keyword } = type.declaration;
  const generators = activeGenerators(context, type);
  const customCode = custom ?? ((kind: MemberKind) => customCodeOf(standing, existing.get(kind)));
  const factsOf = (generator: Generator) => {
    if (generator.kinds.includes(keyword))
      return withOuterNames(context, type, generator, generator.facts(context, type, options, customCode));
    const cause = `${generator.name} is for a ${generator.kinds.join(' or ')}, not for this ${keyword}`;
    throw new SourceProblem(keywordOffset(type), `${cause}. Remove it from \`//! generate\``);
  };
  const facts = lazy(() => Object.fromEntries(generators.map((each) => [each.name, factsOf(each)])));
  const membersOf = (generator: Generator) => {
    try {
      return generator
        .write(facts()[generator.name])
        .filter(({ kind }) => context.wanted(type, generator).includes(kind));
    } catch (refusal) {
      if (!(refusal instanceof Refusal)) throw refusal;
      const property = context.properties(type).all.find(({ name }) => name === refusal.property);
      throw new SourceProblem(property?.offset ?? keywordOffset(type), refusal.message);
    }
  };
  const rank = ({ kind }: Member) => (kind.comesFirst ? 0 : 1);
  return {
    context,
    type,
    options,
    existing,
    stamps,
    access: context.hierarchy.accessOf(type),
    generators,
    custom: customCode,
    input: lazy(() => inputFingerprint(facts())),
    members: lazy(() => generators.flatMap(membersOf).sort((a, b) => rank(a) - rank(b))),
  };
}

export const memberOf = ({ members }: Subject, kind: MemberKind) => members().find((member) => member.kind === kind);
