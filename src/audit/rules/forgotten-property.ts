import type { SourceFile } from '../../model/source-file.js';
import { everythingIn } from '../../swift/body/walk.js';
import { codingOf } from '../reading/coded.js';
import { compilersKeys, compilerWrites, counterpartOf } from '../reading/counterparts.js';
import { isParameter } from '../reading/initializers.js';
import { codingKeysOf, isNamedAfter, keysDeclaredIn } from '../reading/keys.js';
import {
  isNeverHandled,
  isSaidToBeLeftOut,
  looksLikeFormatMark,
  looksLikeMachinery,
  looksLikeState,
} from '../left-out.js';
import type { Member } from '../reading/members.js';
import { isSuperCall, reachOf } from '../reading/reach.js';
import { type Fault, handWritten, placeOf, shownPlace, type TypeRule } from '../rule.js';
import type { StoredProperty, Subject } from '../reading/subject.js';

/** Why an omission is likely to be a slip, from the strongest reason to the weakest. */
type Evidence = 'opposite' | 'key' | 'parameter' | 'none';

/** How many of the other properties a member has to handle, and what share of them. */
const NEEDED: Readonly<Record<Evidence, { count: number; share: number }>> = {
  opposite: { count: 2, share: 0.51 },
  key: { count: 2, share: 0.51 },
  parameter: { count: 2, share: 0.75 },
  none: { count: 3, share: 0.8 },
};

/** Equality often leaves state out on purpose, and loses no data by it. */
const NEEDED_BY_EQUALITY = { ...NEEDED, none: { count: 4, share: 0.9 } };

/** Without an opposite member, only a plain name says that a dictionary is meant to hold the whole value. */
const WHOLE_DICTIONARY =
  /^(?:init\(|to|as)?(?:dict|dictionary|json|rawValue|plist|propertyList)(?:Representation|Value|Object|Dictionary)?\b/i;

export const forgottenProperty: TypeRule = {
  name: 'forgotten-property',
  severity: 'warning',
  summary: 'A member handles most of the stored properties, but not this one',
  find: (subject) =>
    handWritten(subject, 'keys', 'read', 'write', 'copy', 'compare').flatMap((member) => omissions(subject, member)),
};

/** Undefined where it cannot be told, or another member is the one to mend. */
function handledBy(subject: Subject, member: Member): ReadonlySet<string> | undefined {
  if (member.does === 'keys') {
    const isUsedByCompiler = compilerWrites(subject, 'read') || compilerWrites(subject, 'write');
    const keys = isUsedByCompiler ? compilersKeys(subject) : undefined;
    return keys && new Set(keys.keys());
  }
  const reach = reachOf(subject, member);
  const isPeer = (other: Member) => other !== member && other.does === member.does;
  const passesToPeer = reach?.bodies.some(({ placed }) =>
    subject.members.some((other) => isPeer(other) && other.declaration === placed.declaration),
  );
  if (!reach || reach.isHandedOn || passesToPeer) return undefined;
  const codesNothing = member.format && member.format !== 'codable' && codingOf(subject, member).coded.length < 2;
  return codesNothing ? undefined : reach.properties;
}

function omissions(subject: Subject, member: Member): Fault[] {
  const handled = handledBy(subject, member);
  if (!handled) return [];
  const leavesInheritedToSuper =
    member.does === 'keys' ||
    everythingIn(reachOf(subject, member)?.bodies[0]?.body.statements ?? []).some(isSuperCall);
  const all = [...subject.properties.values()].filter(
    (each) => !isNeverHandled(each) && (each.holder === subject.type || !leavesInheritedToSuper),
  );
  const missing = all
    .filter(({ name }) => !handled.has(name))
    .map((property) => ({ property, evidence: evidenceFor(subject, member, property) }))
    .map((each) => ({ ...each, isMeant: isMeant(subject, member, each.property, each.evidence) }));
  const count = all.length - missing.length;
  const others = count + missing.filter((each) => !each.isMeant).length - 1;
  return missing.map(({ property, evidence, isMeant }) => {
    const needed = (member.does === 'compare' ? NEEDED_BY_EQUALITY : NEEDED)[evidence];
    const handlesMost = count >= needed.count && count * 2 > others;
    const isEnough = handlesMost && count >= others * needed.share;
    const isOneSided = evidence === 'opposite';
    return {
      property,
      member,
      at: property,
      isOneSided,
      isDoubtful: isMeant || !isEnough,
      isMeant,
      isOneOfSeveral: !isMeant && handlesMost && (evidence !== 'none' || counterpartOf(subject, member) !== undefined),
      ...words(member, property, evidence, count, others),
    };
  });
}

function evidenceFor(subject: Subject, member: Member, property: StoredProperty): Evidence {
  const counterpart = member.does === 'keys' ? undefined : counterpartOf(subject, member);
  const keys = member.format === 'codable' ? codingKeysOf(subject) : undefined;
  const hasKey = typeof keys === 'object' && keysDeclaredIn(keys).some((key) => key.name === property.name);
  const oppositeKeys = counterpart?.keys.get(property.name) ?? [];
  const isCodedOpposite = counterpart?.member
    ? codingOf(subject, counterpart.member).coded.some(
        (use) => use.property === property && (use.isDirect || (use.key && isNamedAfter(use.key, property.name))),
      )
    : oppositeKeys.length > 0;
  if (isCodedOpposite) return 'opposite';
  return hasKey ? 'key' : isParameter(subject, property) ? 'parameter' : 'none';
}

function isMeant(subject: Subject, member: Member, property: StoredProperty, evidence: Evidence): boolean {
  if (isSaidToBeLeftOut(member, property, evidence !== 'none')) return true;
  // With no `CodingKeys`, the compiler codes every property, whether or not that is wanted.
  const isChosen = counterpartOf(subject, member)?.member !== undefined || codingKeysOf(subject) !== undefined;
  if (member.does === 'read' && looksLikeFormatMark(subject, property)) return true;
  if (evidence === 'opposite') return !isChosen && looksLikeMachinery(property);
  if (looksLikeMachinery(property)) return true;
  if (member.does === 'write' || member.does === 'keys') {
    // What the reader works out for itself need not be written.
    const readers = subject.members.filter(({ does, format }) => does === 'read' && format === member.format);
    if (readers.some((reader) => reachOf(subject, reader)?.properties.has(property.name))) return true;
  }
  const isLoneDictionary = member.format === 'dictionary' && !counterpartOf(subject, member);
  if (isLoneDictionary && (evidence === 'none' || !WHOLE_DICTIONARY.test(member.name))) return true;
  return evidence === 'none' && looksLikeState(subject, property);
}

const VERBS = {
  codable: ['decoded', 'encoded'],
  archive: ['unarchived', 'archived'],
  dictionary: ['read', 'written'],
} as const;

/** `adopt` leaves the compiler's coders to it, and takes members only from the type's own file. */
const canBeAdopted = (member: Member, ofType: SourceFile) =>
  member.file.path === ofType.path &&
  member.format !== 'dictionary' &&
  member.does !== 'copy' &&
  member.does !== 'keys';

function words(member: Member, { name, file }: StoredProperty, evidence: Evidence, count: number, others: number) {
  const [read, written] = VERBS[member.format ?? 'codable'];
  const isOneSided = evidence === 'opposite';
  const [what, verb] = {
    read: [
      isOneSided ? `is ${written} but never ${read}, so it is lost at the next launch` : `is never ${read}`,
      'reads',
    ],
    write: [
      isOneSided ? `is ${read} but never ${written}, so it is lost when the value is saved` : `is never ${written}`,
      'writes',
    ],
    keys: ['has no case in CodingKeys, so the compiler does not code it', 'lists'],
    copy: ['is not copied', 'copies'],
    compare: ['is not compared, so values that differ only in it are equal', 'compares'],
    hash: ['', ''],
  }[member.does];
  const strength = {
    opposite: '',
    key: ', though CodingKeys has a case for it',
    parameter: '. An initializer takes it, so this is probably a slip',
    none: '. Nothing else shows that it should be, so this may be meant',
  }[evidence];
  const share = count === others ? `the other ${count}` : `${count} of the other ${others}`;
  return {
    message: `\`${name}\` ${what ?? ''}${strength}`,
    details: [
      `${member.name} ${verb ?? ''} ${share} properties (${shownPlace(placeOf(member))}).`,
      `Add it there, or mark the property \`//! allow forgotten-property\`.${canBeAdopted(member, file) ? ` \`flycode adopt ${file.path}\` keeps them in step.` : ''}`,
    ],
  };
}
