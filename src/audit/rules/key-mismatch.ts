import { codingOf } from '../reading/coded.js';
import { type Counterpart, counterpartOf, keysByProperty } from '../reading/counterparts.js';
import { isSameKey, shownKey } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { reachOf } from '../reading/reach.js';
import { type Fault, handWritten, placeOf, shownPlace, type TypeRule } from '../rule.js';
import type { Subject } from '../reading/subject.js';

export const keyMismatch: TypeRule = {
  name: 'key-mismatch',
  severity: 'warning',
  summary: 'A property is written under one key and read under others only',
  find: (subject) =>
    handWritten(subject, 'read', 'write').flatMap((member) => {
      const counterpart = counterpartOf(subject, member);
      // Where a person wrote both, the finding goes to the reader.
      const isReportedOpposite = member.does === 'write' && counterpart?.member?.isGenerated === false;
      return counterpart && !isReportedOpposite ? mismatches(subject, member, counterpart) : [];
    }),
};

function mismatches(subject: Subject, member: Member, counterpart: Counterpart): Fault[] {
  const reader = member.does === 'read' ? member : counterpart.member;
  if (reader && reachOf(subject, reader)?.isHandedOn) return [];
  const { coded } = codingOf(subject, member);
  return [...keysByProperty(subject, member)].flatMap(([name, own]) => {
    const opposite = counterpart.keys.get(name) ?? [];
    const [written, read] = member.does === 'read' ? [opposite, own] : [own, opposite];
    const [[writtenKey], [readKey]] = [written, read];
    const use = coded.find(({ property }) => property.name === name);
    if (!use || !writtenKey || !readKey || [...written, ...read].some((key) => key?.text === undefined)) return [];
    if (written.some((a) => read.some((b) => a && b && isSameKey(a, b)))) return [];
    if (isWorkedOut(subject, member, name) || (counterpart.member && isWorkedOut(subject, counterpart.member, name)))
      return [];

    const other = counterpart.member;
    const opposed = other ? `${other.name} (${shownPlace(placeOf(other))})` : "the compiler's code";
    return {
      property: use.property,
      member,
      ...(other && { alsoIn: other }),
      at: { file: use.placed.file, offset: use.node.start },
      message: `\`${name}\` is written under ${shownKey(writtenKey)} but read from ${shownKey(readKey)}, so what is written is not read back`,
      details: [
        `${member.name} and ${opposed} have no key in common for it.`,
        'Use one key in both. If the two formats are meant to differ, mark the property `//! allow key-mismatch`.',
      ],
    };
  });
}

/** Whether a property only shares in what a member reads or writes for another property. */
function isWorkedOut(subject: Subject, member: Member, name: string): boolean {
  const { coded } = codingOf(subject, member);
  return coded
    .filter(({ property }) => property.name === name)
    .every(
      (use) =>
        !use.isDirect &&
        coded.some((other) => other.property !== use.property && other.key && use.key && isSameKey(other.key, use.key)),
    );
}
