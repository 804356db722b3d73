// Compares a managed type with its stamp, and where that is not enough, with today's output.
import type { Entity, MemberId } from '../model/entity.js';
import { isStock } from '../generators/custom-code.js';
import type { Member } from '../generators/generator.js';
import { canonical } from '../fingerprint/canonical.js';
import { type Difference, difference } from './difference.js';
import type { Existing } from '../generators/existing.js';
import { explain } from './explain.js';
import { isEditedInMerge, type Merge } from './merge/edited-side.js';
import { existingOutput, impliedAccess, isAsStamped, todaysOutput } from '../fingerprint/output.js';
import type { Stamp } from '../fingerprint/stamp.js';

export interface Subject {
  readonly entity: Entity;
  readonly input: string;
  readonly existing: ReadonlyMap<MemberId, Existing>;
  readonly stamps: readonly Stamp[];
  /** Today's members. They are worked out only where the stamp does not settle the matter. */
  readonly members: () => readonly Member[];
  /** Set where the code is one side of a merge conflict. */
  readonly merge: Merge | undefined;
}

export interface Judgement extends Difference {
  readonly verdict: 'fresh' | 'missing' | 'stale' | 'edited';
  /** The end of a sentence that starts "Person is stale: ". */
  readonly reason: string;
}

const FRESH: Judgement = { verdict: 'fresh', reason: '', added: [], removed: [] };

/** The members whose code is not today's: those that differ, are absent, or are no longer wanted. */
export function changedMembers(subject: Subject): Set<MemberId> {
  const { entity, existing, members } = subject;
  const before = existingOutput(existing, entity.access);
  const present = members().filter(({ id }) => existing.has(id));
  const today = todaysOutput(present, entity.access, (id) => impliedAccess(existing.get(id)));
  const ids = [...members().map(({ id }) => id), ...before.keys()];
  const differing = ids.filter((id) => !before.has(id) || before.get(id) !== today.get(id));
  return new Set([...differing, ...lackingRequired(subject).map(({ id }) => id)]);
}

/** The fingerprint passes over `required`, as formatters drop it from a final class. Any other class needs it. */
function lacksRequired({ id, declaration, holder }: Existing, { init }: Entity): boolean {
  const isNeeded = id === 'init' ? init?.required : declaration.keyword === 'init';
  const { keyword, modifiers } = holder.declaration;
  return (
    isNeeded === true &&
    keyword === 'class' &&
    !modifiers.includes('final') &&
    !declaration.modifiers.includes('required')
  );
}

const lackingRequired = ({ existing, entity }: Subject) =>
  [...existing.values()].filter((each) => lacksRequired(each, entity));

function lacksLocalForCustomCode({ existing, members }: Subject): boolean {
  const mayNeedOne = [...existing.values()].some(({ custom }) =>
    /dict|container|case/.test(custom?.replace('return dict', '') ?? ''),
  );
  return (
    mayNeedOne &&
    members().some(
      ({ id, forCustom }) =>
        forCustom !== undefined && !canonical(existing.get(id)?.generated ?? '').includes(canonical(forCustom)),
    )
  );
}

export function judge(subject: Subject): Judgement {
  const { entity, input, existing, stamps, members } = subject;
  const sameInput = stamps.some((stamp) => stamp.input === input);
  const asStamped = stamps.some((stamp) => isAsStamped(stamp.output, existing, entity.access, sameInput));
  const isOnlyStamp = stamps.length === 1 && stamps[0]?.generators === entity.generators.join();
  const isWhole = lackingRequired(subject).length === 0;
  if (sameInput && asStamped && isOnlyStamp && isWhole && !lacksLocalForCustomCode(subject)) return FRESH;

  const absent = members().filter(({ id }) => !existing.has(id));
  if (existing.size === 0 && absent.length > 0) {
    const reason = `nothing is generated yet for ${entity.generators.join(', ')}`;
    return {
      ...FRESH,
      verdict: stamps.length === 0 ? 'missing' : 'stale',
      reason: stamps.length === 0 ? reason : 'its generated code was deleted',
    };
  }
  const changed = changedMembers(subject);
  if (changed.size === 0)
    return stamps.length === 0 ? FRESH : { ...FRESH, verdict: 'stale', reason: 'its stamp is out of date' };

  const lines = difference(existing, members(), changed);
  if (stamps.length > 0 && !asStamped && isEdited(subject, changed, lines, sameInput)) {
    return { ...lines, verdict: 'edited', reason: "its generated code matches neither its stamp nor today's output" };
  }
  const altered = new Set([...changed].filter((id) => existing.has(id)));
  const about = altered.size > 0 ? explain(entity, existing.values(), difference(existing, members(), altered)) : '';
  const deleted = absent.map(
    ({ header }) => `\`${header.replace(/(?<=\().{60,}/s, '…)') || 'the outlet asserts'}\` is missing`,
  );
  return {
    ...lines,
    verdict: 'stale',
    reason:
      [about, ...deleted, isWhole ? '' : 'an initializer lacks `required`'].filter(Boolean).join('; ') ||
      'its generated code is not what its declaration calls for',
  };
}

/** For code that does not match its stamp. A deleted member or custom-code comment is not an edit, as nothing is at risk. */
function isEdited(
  { entity, existing, members, merge }: Subject,
  changed: ReadonlySet<MemberId>,
  { removed, added }: Difference,
  sameInput: boolean,
): boolean {
  if (merge) return isEditedInMerge(merge, entity, existing.values(), { added, removed });
  const altered = [...changed].flatMap((id) => existing.get(id) ?? []);
  const onlyLostComment = ({ id, generated, custom }: Existing) => {
    const member = members().find((each) => each.id === id);
    if (!member?.tail || custom !== undefined) return false;
    const lost = difference(existing, members(), new Set([id]));
    return (
      lost.added.length + lost.removed.length === 0 && canonical(generated).endsWith(canonical(member.tail.join('\n')))
    );
  };
  if (altered.every(onlyLostComment)) return false;
  const wasMemberDeleted = altered.length < changed.size;
  return sameInput || !wasMemberDeleted || removed.length > 0 || added.length === 0;
}

export const hasCustomCode = (existing: Existing, member: Member | undefined) =>
  existing.custom !== undefined && !isStock(existing.custom, member?.stockTail);
