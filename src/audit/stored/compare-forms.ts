// Where a new form cannot read what an old one wrote.
import { editDistance } from '../../spelling.js';
import { reachOf } from '../reach.js';
import type { Named } from '../rule.js';
import type { Subject } from '../subject.js';
import { type Case, type Field, type Fields, type Form, isSamePlace } from './form.js';
import { losesValuesOf, type Written } from './values.js';

export interface Break {
  /** A case that was removed stands in the base. Undefined where the break is that of the whole type. */
  readonly property: Named | undefined;
  readonly problem: string;
  readonly remedy: string;
}

export interface Comparison {
  readonly old: Subject;
  readonly now: Subject;
  /** Whether a type cannot read the values of an older one. It sees to the project's types that they hold. */
  cannotRead(written: Written, read: Written): boolean;
}

const shown = ({ keys }: Field) => `"${keys[0]?.text ?? ''}"`;
const OWN_DECODER = 'or read the old form too in an `init(from:)` of your own';

export function compareForms(comparison: Comparison, written: Form, read: Form): Break[] {
  if (written.is === 'unknown' || read.is === 'unknown') return [];
  if (written.is === 'object' && read.is === 'object') return compareObjects(comparison, written, read);
  const isOtherForm =
    written.is !== read.is ||
    (written.is === 'raw' &&
      read.is === 'raw' &&
      written.rawType !== read.rawType &&
      losesValuesOf(read.rawType, written.rawType)) ||
    (written.is === 'tagged' &&
      read.is === 'tagged' &&
      written.tagKey !== read.tagKey &&
      !!written.tagKey &&
      !!read.tagKey);
  if (written.is === 'object' || read.is === 'object') {
    const isSure = written.is === 'raw' || read.is === 'raw';
    return isSure
      ? [{ property: undefined, problem: 'is now coded in another form', remedy: `Keep its form, ${OWN_DECODER}` }]
      : [];
  }
  if (isOtherForm)
    return written.cases.map(({ declared }) => ({
      property: declared,
      problem: 'is now coded in another form',
      remedy: `Keep the enum's form, ${OWN_DECODER}`,
    }));
  return written.cases.flatMap((old) => compareCases(comparison, old, written.cases, read));
}

function compareCases(
  comparison: Comparison,
  old: Case,
  olds: readonly Case[],
  read: Extract<Form, { cases: unknown }>,
): Break[] {
  const namesake = read.cases.find(({ declared }) => declared?.name === old.declared?.name);
  const reader = read.cases.find(({ tag }) => tag === old.tag);
  const tag = read.is === 'raw' && read.rawType !== 'String' ? old.tag : `"${old.tag}"`;
  const keep = read.is === 'raw' ? `\`= ${tag}\`` : `the name ${tag} in the data`;
  const property = namesake?.declared ?? old.declared;
  // A tag that passes to another of the old cases is a mix-up; one that passes to a new case is only a new name.
  const isMixedUp =
    reader?.declared !== undefined &&
    reader !== namesake &&
    (namesake !== undefined || olds.some(({ declared }) => declared?.name === reader.declared?.name));
  if (isMixedUp && read.is !== 'tagged')
    return [
      {
        property,
        problem: `was stored as ${tag}, which is now read as \`${reader.declared?.name ?? ''}\``,
        remedy: `Give it ${keep}`,
      },
    ];
  if (!reader) {
    if (read.is === 'tagged' && read.takesAnyTag && !namesake) return [];
    const remedy = namesake ? `Give it ${keep}` : `Keep the case, or give its new name ${keep}`;
    return [{ property, problem: `was stored as ${tag}, which is no longer a case`, remedy }];
  }
  const [first] = [
    ...reader.fields.flatMap((field) => compareField(comparison, old, field) ?? []),
    ...relabelled(old, reader),
  ];
  return first
    ? [
        {
          property: reader.declared ?? property,
          problem: `has a value that ${first.problem}`,
          remedy: `Keep its values as they were, ${OWN_DECODER}`,
        },
      ]
    : [];
}

/** An optional value whose label changes is read as nil. */
function relabelled(old: Case, reader: Case): Pick<Break, 'problem'>[] {
  if (old.fields.length !== reader.fields.length || !reader.isComplete) return [];
  const isRead = (field: Field) => reader.fields.some((each) => sharesKey(each, field));
  const lost = old.fields.find(
    (field, index) => !isRead(field) && field.type?.text === reader.fields[index]?.type?.text,
  );
  return lost ? [{ problem: `is no longer read from ${shown(lost)}` }] : [];
}

const sharesKey = (a: Field, b: Field) => a.keys.some((mine) => b.keys.some((theirs) => isSamePlace(mine, theirs)));

/** The old data has an object where the new has a value, or the reverse, and what is in it cannot be followed. */
const isNestedIn = (a: Field, b: Field) =>
  a.keys.some(({ parents }) => b.keys.some(({ text }) => parents?.includes(text)));

function compareField(comparison: Comparison, written: Fields, field: Field): Omit<Break, 'property'> | undefined {
  const source = field.keys.flatMap((key) =>
    written.fields.filter((old) => old.keys.some((each) => isSamePlace(each, key))),
  )[0];
  if (!source) {
    const mayBeThere =
      !written.isComplete ||
      field.keys.length === 0 ||
      written.fields.some((old) => isNestedIn(old, field) || isNestedIn(field, old));
    if (field.mayBeAbsent !== false || mayBeThere) return undefined;
    return {
      problem: `needs the key ${shown(field)}, which stored data does not have`,
      remedy: defaultRemedy(comparison.now, field),
    };
  }
  const isMadeRequired =
    source.mayBeAbsent === true || (source.type?.text.endsWith('?') && field.type && !/[?!]$/.test(field.type.text));
  if (field.mayBeAbsent === false && isMadeRequired) {
    return {
      problem: 'is now required, but stored data has none where it was nil',
      remedy: defaultRemedy(comparison.now, field),
    };
  }
  if (!source.type || !field.type || !comparison.cannotRead(source.type, field.type)) return undefined;
  const [was, is] = [source.type.text, field.type.text].map((text) => text.replace(/\?$/, ''));
  return {
    problem: `is now \`${is ?? ''}\`, which cannot read every stored \`${was ?? ''}\``,
    remedy: `Keep the type, ${OWN_DECODER}`,
  };
}

function defaultRemedy({ properties, members }: Subject, field: Field): string {
  const isByHand = members.some(
    ({ does, format, isGenerated }) => does === 'read' && format === 'codable' && !isGenerated,
  );
  if (isByHand) return 'Read it with `decodeIfPresent`, and give it a default';
  const initial = properties.get(field.property?.name ?? '')?.initial;
  const isShort = initial !== undefined && /^.{1,40}$/.test(initial);
  return `${initial ? 'The compiler does not fall back on an initial value. ' : ''}Make it optional, or give it a default with \`//! = ${isShort ? initial : 'value'}\` and run \`flycode regen\``;
}

function compareObjects(comparison: Comparison, written: Fields, read: Extract<Form, { is: 'object' }>): Break[] {
  const { old, now } = comparison;
  const lost = written.fields.flatMap((field): Break | [] => {
    const name = field.property?.name;
    if (name === undefined || field.keys.length === 0 || !read.isComplete) return [];
    const property = now.properties.get(name) ?? renamed(comparison, name);
    const own = read.fields.filter((each) => each.property?.name === property?.name);
    const isRead = (each: Field) => sharesKey(each, field) || isNestedIn(each, field) || isNestedIn(field, each);
    // A hand-written reader may take the old key in by any route.
    const readers = read.member && !read.member.isGenerated ? read.fields : own;
    const isWrittenTwice = written.fields.some(
      (other) => other !== field && other.property === field.property && own.some((each) => sharesKey(each, other)),
    );
    if (!property || property.holder !== now.type || readers.some(isRead) || isWrittenTwice) return [];
    const [current] = own;
    if (current) {
      const remedy =
        read.member?.isGenerated === false
          ? `Fall back on ${shown(field)}`
          : `Keep the key ${shown(field)}, or fall back on it with \`//! "${current.keys[0]?.text ?? ''} ?? ${field.keys[0]?.text ?? ''}"\``;
      return {
        property,
        problem: `was stored under ${shown(field)} and is now read from ${shown(current)} alone`,
        remedy,
      };
    }
    const isSetOtherwise = read.member && reachOf(now, read.member)?.properties.has(property.name);
    return isSetOtherwise || property.name !== name
      ? []
      : {
          property,
          problem: `is stored under ${shown(field)} but is no longer read`,
          remedy: 'Read it again, or remove the property',
        };
  });
  const inherits = old.hierarchy.ancestors(old.type).length > 0;
  const hadInherited = (field: Field) =>
    inherits &&
    (!field.property || old.properties.get(field.property.name)?.holder !== old.type) &&
    old.properties.has(field.property?.name ?? field.keys[0]?.text ?? '');
  const refused = read.fields.flatMap((field) => {
    const found = hadInherited(field) ? undefined : compareField(comparison, written, field);
    return found ? { ...found, property: field.property } : [];
  });
  return [...lost, ...refused];
}

/** The new property that stands where an old one stood, with its type and much of its name. */
function renamed({ old, now }: Comparison, name: string) {
  const [before, after] = [[...old.properties.values()], [...now.properties.values()]];
  const [was, index] = [old.properties.get(name), before.findIndex((each) => each.name === name)];
  const previous = before.slice(0, index).findLast((each) => now.properties.has(each.name));
  const candidate = after[after.findIndex((each) => each.name === previous?.name) + 1];
  if (!candidate || old.properties.has(candidate.name) || candidate.type?.text !== was?.type?.text) return undefined;
  const [a, b] = [name.toLowerCase(), candidate.name.toLowerCase()];
  return a.includes(b) || b.includes(a) || (a.length > 4 && editDistance(a, b) <= 2) ? candidate : undefined;
}
