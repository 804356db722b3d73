// Compares a managed type with its stamp, and where that is not enough, with today's output.
import { lacksLocal } from '../fingerprint/v1/custom-code.js';
import type { MemberKind } from '../generators/generator.js';
import { changedMembers, type Difference, difference, isMisplaced, lacksRequired } from './difference.js';
import { explain } from './explain.js';
import { hasHandEdit } from './hand-edits.js';
import { matchesInput, matchOutput } from './stamp-match.js';
import { type Subject, subjectOf } from './subject.js';
import { takeoverRisk } from './takeover.js';

export interface Judgement extends Difference {
  readonly verdict: 'fresh' | 'missing' | 'stale' | 'edited';
  /** The end of a sentence that starts "Person is stale: ". */
  readonly reason: string;
  /** Where nobody is known to have edited it, why it is left alone: the end of a sentence that starts with its name. */
  readonly risk?: string;
}

const FRESH: Judgement = { verdict: 'fresh', reason: '', added: [], removed: [] };

/** Whether its one stamp is of its generators, and nothing is wrong with the code that the fingerprints pass over. */
function isStampEnough(subject: Subject): boolean {
  const { stamps, generators, existing } = subject;
  const [stamp] = stamps;
  if (stamps.length !== 1 || stamp?.generators !== generators.map(({ name }) => name).join()) return false;
  const members = [...existing.values()];
  if (members.some((member) => lacksRequired(subject, member))) return false;
  return !members.some(stamp.version === 1 ? lacksLocal : (member) => isMisplaced(subject, member));
}

/** Whether the stamp differs only because a person has since made room for custom code, just as `regen` would have. */
function predatesCustomCode(subject: Subject): boolean {
  const bare = subjectOf(subject, () => undefined);
  const { stamps } = subject;
  return (
    stamps.every((stamp) => stamp.input === bare.input() && matchOutput(subject, stamp, true)) && isStampEnough(subject)
  );
}

/** `isMixed` is set where a merge has mixed two branches' generated code, and nobody has edited it. */
export function judge(subject: Subject, isMixed: boolean): Judgement {
  const { existing, stamps, members, generators } = subject;
  const isStamped = stamps.length > 0;
  const isSameInput = stamps.some((stamp) => matchesInput(subject, stamp));
  const isAsStamped = stamps.some((stamp) => matchOutput(subject, stamp, isSameInput));
  if (isSameInput && isAsStamped && isStampEnough(subject)) return FRESH;

  if (existing.size === 0 && members().length > 0) {
    if (isStamped) return { ...FRESH, verdict: 'stale', reason: 'its generated code was deleted' };
    return {
      ...FRESH,
      verdict: 'missing',
      reason: `nothing is generated yet for ${generators.map(({ name }) => name).join(', ')}`,
    };
  }
  const changed = changedMembers(subject);
  if (changed.size === 0)
    return !isStamped || predatesCustomCode(subject)
      ? FRESH
      : { ...FRESH, verdict: 'stale', reason: 'its stamp is out of date' };

  const lines = difference(subject, changed);
  if (isStamped && !isMixed && hasHandEdit(subject, changed, isAsStamped))
    return { ...lines, verdict: 'edited', reason: "its generated code matches neither its stamp nor today's output" };
  const risk = isMixed ? undefined : takeoverRisk(subject);
  if (risk) return { ...lines, verdict: 'edited', reason: whyStale(subject, changed), risk };
  return { ...lines, verdict: 'stale', reason: whyStale(subject, changed) };
}

function whyStale(subject: Subject, changed: ReadonlySet<MemberKind>): string {
  const { existing, members } = subject;
  const absent = members().filter(({ kind }) => !existing.has(kind));
  const reasons = [
    ...explain(
      subject,
      [...changed].flatMap((kind) => existing.get(kind) ?? []),
    ),
    ...absent.map(
      ({ kind, header }) => `\`${kind.region?.begin ?? header.replace(/(?<=\().{60,}/s, '…)')}\` is missing`,
    ),
    ...([...existing.values()].some((member) => lacksRequired(subject, member))
      ? ['an initializer lacks `required`']
      : []),
  ];
  return reasons.join('; ') || 'its generated code is not what its declaration calls for';
}
