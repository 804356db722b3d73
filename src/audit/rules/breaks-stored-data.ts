import { type Located } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { casesIn } from '../keys.js';
import type { Found } from '../finding.js';
import type { Rule } from '../rule.js';
import { type Break, compareForms } from '../stored/compare-forms.js';
import { formRead, formWritten } from '../stored/form-of.js';
import {
  type Generics,
  losesValuesOf,
  scalarKind,
  type Value,
  valueOf,
  type Written,
  writtenIn,
} from '../stored/values.js';
import { type Subject, subjectOf } from '../subject.js';

interface Version {
  readonly type: Located;
  readonly hierarchy: TypeHierarchy;
}

type Declared = Extract<Value, { is: 'declared' }>;

const rule: Rule = {
  name: 'breaks-stored-data',
  severity: 'error',
  summary: 'After a change, what a stored type wrote before is no longer read',
};

/** Compares a stored type, and the types that it holds, with their base. Only touched ones have their coders parsed. */
export const breaksStoredData = { ...rule, find };

/** A generic type may hold itself with ever longer arguments. */
const MOST_PAIRS = 5000;

function find(old: Version, now: Version, isTouched: (type: Located) => boolean): Found[] {
  const found: Found[] = [];
  const seen = new Set<string>();
  const pending: (readonly [Declared, Declared])[] = [];
  const subjects = (was: Declared, is: Declared) =>
    [subjectOf(old.hierarchy, was.type), subjectOf(now.hierarchy, is.type)] as const;

  /** The one value that a type is coded as, where that is certain. */
  function kindOf(value: Value, hierarchy: TypeHierarchy): string | undefined {
    if (value.is === 'foreign') return scalarKind(value.name);
    if (value.is === 'dictionary')
      return value.key.is === 'foreign' ? (/^(?:String|Int)$/.test(value.key.name) ? 'object' : 'list') : undefined;
    if (value.is !== 'declared') return value.is === 'list' ? 'list' : undefined;
    const form = (hierarchy === old.hierarchy ? formWritten : formRead)(subjectOf(hierarchy, value.type));
    if (form.member && !form.member.isGenerated) return undefined;
    return form.is === 'raw' ? scalarKind(form.rawType) : form.is === 'unknown' ? undefined : 'object';
  }

  function cannotRead(was: Value, is: Value): boolean {
    if (was.is === 'unknown' || is.is === 'unknown') return false;
    if (is.is === 'optional') return cannotRead(was.is === 'optional' ? was.of : was, is.of);
    if (was.is === 'optional') return kindOf(is, now.hierarchy) !== undefined;
    if (was.is === 'list' && is.is === 'list') return cannotRead(was.of, is.of);
    if (was.is === 'foreign' && is.is === 'foreign') return losesValuesOf(is.name, was.name);
    if (was.is === 'declared' && is.is === 'declared' && was.type.declaration.name === is.type.declaration.name)
      return pending.push([was, is]) < 0;
    const [writes, reads] = [kindOf(was, old.hierarchy), kindOf(is, now.hierarchy)];
    if (writes && reads && writes !== reads) return true;
    if (was.is === 'dictionary' && is.is === 'dictionary')
      return (
        (writes !== 'object' || is.key.is !== 'foreign' || is.key.name !== 'String'
          ? cannotRead(was.key, is.key)
          : false) || cannotRead(was.of, is.of)
      );
    if (was.is === 'declared' && is.is === 'declared') return pending.push([was, is]) < 0;
    // Not every string or number is a case of an enum.
    return was.is === 'foreign' && is.is === 'declared' && writes !== undefined && writes === reads;
  }

  function compare(was: Declared, is: Declared): void {
    const [before, after] = subjects(was, is);
    const values = (written: Written, read: Written) =>
      cannotRead(
        valueOf(old.hierarchy.resolver, written, was.generics),
        valueOf(now.hierarchy.resolver, read, is.generics),
      );
    const [superBefore, superAfter] = [old.hierarchy.of(was.type).superclass, now.hierarchy.of(is.type).superclass];
    if (typeof superBefore === 'object' && typeof superAfter === 'object')
      pending.push([declared(superBefore), declared(superAfter)]);
    const hasCoder = [before, after].some(({ members }) =>
      members.some(({ format, does }) => format === 'codable' && does !== 'keys'),
    );
    const isSame = !isTouched(is.type) && was.type.declaration.qualified === is.type.declaration.qualified;
    const count = pending.length;
    // An untouched type breaks only through what it holds, so its coders are parsed only if that has changed.
    if (isSame && hasCoder) {
      const [heldBefore, heldAfter] = [heldBy(before), heldBy(after)];
      const changed = heldBefore.filter((held, index) => heldAfter[index] && values(held, heldAfter[index]));
      const leadsToChange = pending.splice(count).some(([, held]) => reachesTouched(held.type));
      if (changed.length === 0 && !leadsToChange) return;
    }
    const [written, read] = [formWritten(before), formRead(after)];
    const breaks = compareForms({ old: before, now: after, cannotRead: values }, written, read);
    if (breaks.length === 0) return;
    const inBase = compareForms({ old: before, now: before, cannotRead: () => false }, written, formRead(before));
    const isOld = (each: Break) =>
      inBase.some(({ property, problem }) => property?.name === each.property?.name && problem === each.problem);
    for (const each of breaks.filter((one) => !isOld(one))) found.push(toFound(each, after, read.member, old.type));
  }

  function reachesTouched(start: Located): boolean {
    const types = new Set([start]);
    for (const type of types) {
      if (isTouched(type)) return true;
      const { superclass } = now.hierarchy.of(type);
      if (typeof superclass === 'object') types.add(superclass);
      const values = heldBy(subjectOf(now.hierarchy, type)).map((each) =>
        valueOf(now.hierarchy.resolver, each, new Map()),
      );
      for (const value of values) {
        if (value.is === 'declared') types.add(value.type);
        values.push(...partsOfValue(value));
      }
    }
    return false;
  }

  pending.push([declared(old.type), declared(now.type)]);
  for (let pair; seen.size < MOST_PAIRS && (pair = pending.shift());) {
    const id = pair.map((each) => idOfValue(each)).join(' ');
    if (!seen.has(id) && seen.add(id)) compare(...pair);
  }
  return found;
}

const declared = (type: Located, generics: Generics = new Map()): Declared => ({ is: 'declared', type, generics });

const partsOfValue = (value: Value): Value[] =>
  value.is === 'declared'
    ? [...value.generics.values()]
    : [...('key' in value ? [value.key] : []), ...('of' in value ? [value.of] : [])];

function idOfValue(value: Value, depth = 0): string {
  const name =
    value.is === 'declared'
      ? `${value.type.file.path}:${value.type.declaration.start}`
      : value.is === 'foreign'
        ? value.name
        : value.is;
  return depth > 5
    ? ''
    : `${name}<${partsOfValue(value)
        .map((each) => idOfValue(each, depth + 1))
        .join()}>`;
}

/** The types of its properties, or of its cases' values. */
const heldBy = ({ type, properties }: Subject): Written[] => [
  ...[...properties.values()].flatMap(({ holder, type: held }) => writtenIn(holder, held?.text) ?? []),
  ...casesIn(type).flatMap(({ values }) => values.flatMap((value) => writtenIn(type, value.type.text) ?? [])),
];

function toFound(
  { property, problem, remedy }: Break,
  subject: Subject,
  reader: Found['member'] | undefined,
  root: Located,
): Found {
  const { file, declaration } = subject.type;
  const isThere = property?.holder === subject.type;
  const name = property?.name ?? declaration.name;
  const named = isThere
    ? property
    : { name, file, offset: declaration.signatureStart, declaration, holder: subject.type };
  const stored = root.declaration.qualified;
  const why =
    stored === declaration.qualified
      ? `${stored} is marked \`//! stored\``
      : `${stored} is marked \`//! stored\` and holds ${declaration.qualified}`;
  return {
    rule: breaksStoredData,
    subject,
    property: named,
    member: reader ?? subject.members.find(({ does }) => does === 'keys') ?? { name: 'init(from:)' },
    at: named,
    message: `\`${name}\` ${problem}`,
    details: [`${why}, so what the earlier version wrote has to be read.`, `${remedy}.`],
  };
}
