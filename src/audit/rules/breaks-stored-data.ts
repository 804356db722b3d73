import type { Located } from '../../model/source-file.js';
import { type Subject, subjectOf, type Target } from '../reading/subject.js';
import type { Fault, Rule } from '../rule.js';
import { compareForms } from '../stored/compare-forms.js';
import type { Break, Comparison } from '../stored/comparison.js';
import { cannotRead, codedValue, type Versions } from '../stored/compare-values.js';
import { formRead, formWritten } from '../stored/form-of.js';
import { heldBy, isOrHolds } from '../stored/held-types.js';
import { type Declared, idOfValue, type Written } from '../stored/values.js';

export const breaksStoredData = {
  name: 'breaks-stored-data',
  severity: 'error',
  summary: 'After a change, what a stored type wrote before is no longer read',
  find,
} as const satisfies Rule & { find: unknown };

/** A generic type may hold itself with ever longer arguments. */
const MOST_PAIRS = 5000;

const declared = (type: Located): Declared => ({ is: 'declared', type, generics: new Map() });

/** Compares a stored type with its base, and so each type that it holds. */
function find(old: Target, now: Target, isTouched: (type: Located) => boolean): (Fault & { subject: Subject })[] {
  const pairs = new Map<string, readonly [Declared, Declared]>();
  const follow = (was: Declared, is: Declared) => {
    if (pairs.size < MOST_PAIRS) pairs.set(`${idOfValue(was)} ${idOfValue(is)}`, [was, is]);
  };
  const versions: Versions = { old: old.hierarchy, now: now.hierarchy, follow };
  const faults: (Fault & { subject: Subject })[] = [];
  follow(declared(old.type), declared(now.type));
  for (const [was, is] of pairs.values()) {
    const [before, after] = [subjectOf(old.hierarchy, was.type), subjectOf(now.hierarchy, is.type)];
    const [oldSuperclass, superclass] = [old.hierarchy.of(was.type).superclass, now.hierarchy.of(is.type).superclass];
    if (typeof oldSuperclass === 'object' && typeof superclass === 'object')
      follow(declared(oldSuperclass), declared(superclass));
    const refuses =
      (through: Versions, reader = is) =>
      (written: Written, read: Written) =>
        cannotRead(
          through,
          codedValue(through.old, written, was.generics),
          codedValue(through.now, read, reader.generics),
        );

    // A type that is as it was can break only through what it holds, so its coders are parsed only if that has changed.
    if (!isTouched(is.type) && was.type.declaration.qualified === is.type.declaration.qualified) {
      const held: Located[] = [];
      const [heldNow, probe] = [heldBy(after), refuses({ ...versions, follow: (_, { type }) => held.push(type) })];
      const holdsOtherValues = heldBy(before).some((written, index) => probe(written, heldNow[index] ?? written));
      if (!holdsOtherValues && !held.some((type) => isOrHolds(now.hierarchy, type, isTouched))) continue;
    }
    const inBase = refuses({ old: old.hierarchy, now: old.hierarchy, follow: () => undefined }, was);
    for (const each of newBreaks(before, after, refuses(versions), inBase))
      faults.push({ ...toFault(each, after, old.type), subject: after });
  }
  return faults;
}

type Refuses = Comparison['cannotRead'];

/** Less those of a property that the base did not read back from its own data. */
function newBreaks(old: Subject, now: Subject, refuses: Refuses, baseRefuses: Refuses): Break[] {
  const written = formWritten(old);
  const breaks = compareForms({ old, now, cannotRead: refuses }, written, formRead(now));
  const inBase =
    breaks.length > 0 ? compareForms({ old, now: old, cannotRead: baseRefuses }, written, formRead(old)) : [];
  return breaks.filter((each) => !inBase.some(({ property }) => property?.name === each.property?.name));
}

function toFault({ property, problem, remedy }: Break, { type, members }: Subject, root: Located): Fault {
  const { file, declaration } = type;
  const name = property?.name ?? declaration.name;
  const atType = { name, file, offset: declaration.signatureStart, declaration, holder: type };
  const named = property?.holder === type ? property : atType;
  const coders = members.filter(({ format }) => format === 'codable');
  const member = coders.find(({ does }) => does === 'read') ?? coders.find(({ does }) => does === 'keys');
  const stored = root.declaration.qualified;
  const holding = stored === declaration.qualified ? '' : ` and holds ${declaration.qualified}`;
  return {
    property: named,
    member: member ?? { name: 'init(from:)' },
    at: named,
    message: `\`${name}\` ${problem}`,
    details: [`${stored} is marked \`//! stored\`${holding}, so what it wrote before has to be read.`, `${remedy}.`],
  };
}
