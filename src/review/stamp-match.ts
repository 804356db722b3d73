// Compares a type with a stamp, in the terms of the stamp's own version.
import { canonical } from '../fingerprint/canonical.js';
import { existingOutput, outputFingerprint, possibleLevels } from '../fingerprint/output.js';
import type { Stamp } from '../fingerprint/stamp.js';
import { v1Input } from '../fingerprint/v1/input.js';
import { matchesV1Output } from '../fingerprint/v1/output.js';
import type { Existing, ExistingMembers } from '../generators/existing.js';
import { memberOf, type Subject } from './subject.js';

export const matchesInput = ({ context, type, options, input }: Subject, stamp: Stamp) =>
  stamp.input === (stamp.version === 1 ? v1Input(context, type, options) : input());

const withEach = (members: ExistingMembers, generated: (member: Existing) => string): ExistingMembers =>
  new Map([...members].map(([kind, member]) => [kind, { ...member, generated: generated(member) }]));

/** SwiftFormat makes a `fileprivate` initializer `private` where nothing outside the type calls it. */
const withInitializersWidened = (members: ExistingMembers) =>
  withEach(members, ({ kind, generated }) =>
    kind.isInitializer ? generated.replace(/^([\w ]*)\bprivate\b/, '$1fileprivate') : generated,
  );

/** A person may add the custom-code comment above the end of an initializer that had none. */
function withEndingsRestored(subject: Subject): ExistingMembers {
  return withEach(subject.existing, ({ kind, generated, custom = '' }) => {
    const isRecorded = subject.stamps.some(({ endings }) => endings.some((record) => record.startsWith(`${kind.id}:`)));
    const ending = isRecorded ? '' : (memberOf(subject, kind)?.ending?.join('\n') ?? '');
    return canonical(custom).includes(canonical(ending)) ? `${generated}\n${ending}` : generated;
  });
}

/** How the code matches a stamp's output fingerprint, if it does. */
export type OutputMatch = 'asStamped' | 'narrowed' | undefined;

export function matchOutput(subject: Subject, { version, output }: Stamp, isSameInput: boolean): OutputMatch {
  const { existing, access } = subject;
  const levels = possibleLevels(access, isSameInput);
  if (version === 1) return levels.some((level) => matchesV1Output(output, existing, level)) ? 'asStamped' : undefined;
  const matches = (members: ExistingMembers) =>
    levels.some((level) => outputFingerprint(existingOutput(members, level)) === output);
  if (matches(existing) || matches(withEndingsRestored(subject))) return 'asStamped';
  return matches(withInitializersWidened(existing)) ? 'narrowed' : undefined;
}
