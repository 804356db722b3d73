// Where a class or struct cannot read the keys that its base wrote.
import { editDistance } from '../../spelling.js';
import { reachOf } from '../reading/reach.js';
import type { StoredProperty, Subject } from '../reading/subject.js';
import type { Named } from '../rule.js';
import type { Break, Comparison } from './comparison.js';
import { shownConversion } from './conversions.js';
import { type Field, type Fields, type Form, isSamePlace } from './form.js';
import { anyObject, type Written } from './values.js';

type ObjectForm = Extract<Form, { is: 'object' }>;

export const OWN_DECODER = 'or read the old form too in an `init(from:)` of your own';
export const OTHER_FORM = { problem: 'is now coded in another form', remedy: `Keep the form, ${OWN_DECODER}` };

const keyText = ({ keys }: Field) => keys[0]?.text ?? '';
export const shown = (field: Field) => `"${keyText(field)}"`;
export const sharesKey = (a: Field, b: Field) =>
  a.keys.some((mine) => b.keys.some((theirs) => isSamePlace(mine, theirs)));

/** One reads or writes whole what the other takes apart, so the keys inside cannot be followed. */
const overlap = (a: Field, b: Field) => isInside(a, b) || isInside(b, a);
const isInside = (a: Field, b: Field) =>
  a.keys.some(({ parents }) => b.keys.some(({ text }) => parents?.includes(text)));

/** Whether the one of two overlapping fields that is taken whole may be an object. */
function fitsObject(comparison: Comparison, written: Field, read: Field): boolean {
  if (isInside(read, written)) return !written.type || !comparison.cannotRead(written.type, anyObject(written.type));
  return !read.type || !comparison.cannotRead(anyObject(read.type), read.type);
}

export function compareObjects(comparison: Comparison, written: ObjectForm, read: ObjectForm): Break[] {
  const { old } = comparison;
  const wasInherited = ({ property }: Field) =>
    (old.properties.get(property?.name ?? '')?.holder ?? old.type) !== old.type;
  const refused = read.fields.flatMap((field) =>
    wasInherited(field) ? [] : (refusal(comparison, written, field) ?? []),
  );
  const lost = read.isComplete ? written.fields.flatMap((field) => loss(comparison, written, field, read) ?? []) : [];
  return [...lost, ...refused, ...movedSuperclass(written, read)];
}

function movedSuperclass({ superKey: was }: ObjectForm, { superKey: is }: ObjectForm): Break[] {
  if (was === undefined || is === undefined || was === is) return [];
  const place = (key: string) => (key === '' ? 'beside its own keys' : `under "${key}"`);
  const problem = `stored its superclass ${place(was)}, and now reads it ${place(is)}`;
  return [{ property: undefined, problem, remedy: `Keep \`//! super\` as it was, ${OWN_DECODER}` }];
}

/** Why a field that is read fails on what was written. */
export function refusal(comparison: Comparison, written: Fields, field: Field): Break | undefined {
  const { property } = field;
  // A value that was flat before too is compared as a whole, so that a break belongs to its own type.
  const flat = field.isFlat ? field : field.broughtBy;
  const wasFlat = flat && written.fields.find((old) => old.isFlat && old.property?.name === property?.name);
  if (wasFlat && !field.isFlat) return undefined;
  const [source = wasFlat] = field.keys.flatMap((key) =>
    written.fields.filter((old) => old.keys.some((each) => isSamePlace(each, key))),
  );
  const isRequired = field.mayBeAbsent === false;
  if (!source) {
    const mayBeThere =
      !written.isComplete ||
      field.keys.length === 0 ||
      written.fields.some((old) => overlap(old, field) && fitsObject(comparison, old, field));
    const problem = `needs the key ${shown(field)}, which stored data does not have`;
    return isRequired && !mayBeThere ? { property, problem, remedy: askForDefault(comparison.now, field) } : undefined;
  }
  if (isRequired && source.mayBeAbsent === true) {
    const problem = `is now required, but stored data has no value where it was ${source.whenAbsent ?? 'nil'}`;
    return { property, problem, remedy: askForDefault(comparison.now, field) };
  }
  const refused = source.type && field.type && refusedType(comparison, property, source.type, field.type);
  return refused ?? otherDefault(source, field);
}

/** `omit` leaves a value out, and counts on the reader to put it back. */
function otherDefault({ whenAbsent: was, mayBeAbsent }: Field, { whenAbsent: is, property }: Field): Break | undefined {
  if (!mayBeAbsent || was === undefined || is === undefined || was === is || was === 'nil') return undefined;
  const problem = `was not stored where it was ${was}, and is now read as ${is} there`;
  return { property, problem, remedy: `Keep the default, ${OWN_DECODER}` };
}

export function refusedType(
  comparison: Comparison,
  property: Named | undefined,
  written: Written,
  read: Written,
): Break | undefined {
  if (!comparison.cannotRead(written, read)) return undefined;
  const shownType = ({ text, conversion }: Written) => {
    const type = `\`${read.text.endsWith('?') ? text.replace(/\?$/, '') : text}\``;
    return conversion ? `${type} with \`${shownConversion(conversion)}\`` : type;
  };
  const problem = `is now ${shownType(read)}, which cannot read every stored ${shownType(written)}`;
  return { property, problem, remedy: `Keep it as it was, ${OWN_DECODER}` };
}

function askForDefault({ properties, members }: Subject, field: Field): string {
  const isByHand = members.some(
    ({ does, format, isGenerated }) => does === 'read' && format === 'codable' && !isGenerated,
  );
  if (isByHand) return 'Read it with `decodeIfPresent`, and give it a default';
  const initial = properties.get(field.property?.name ?? '')?.initial;
  const value = initial !== undefined && /^.{1,40}$/.test(initial) ? initial : 'value';
  const remedy = `Make it optional, or give it a default with \`//! = ${value}\` and run \`flycode regen\``;
  return initial ? `The compiler does not fall back on an initial value. ${remedy}` : remedy;
}

/** Why a field that was written no longer reaches its property, though reading may succeed. */
function loss(comparison: Comparison, written: Fields, field: Field, read: ObjectForm): Break | undefined {
  const { now } = comparison;
  const name = field.property?.name;
  const property = name === undefined ? undefined : (now.properties.get(name) ?? renamed(comparison, name));
  if (property?.holder !== now.type || field.keys.length === 0) return undefined;
  const all = read.fields.filter((each) => each.property?.name === property.name);
  if (field.broughtBy && all.some(({ isFlat }) => isFlat)) return undefined;
  const own = all.filter(({ isFlat }) => !isFlat);
  const isByHand = read.member?.isGenerated === false;
  // A hand-written reader may take the old key in by any route.
  const isRead = (isByHand ? read.fields : own).some((each) => sharesKey(each, field) || overlap(each, field));
  const hasSecondKey = written.fields.some(
    (other) => other.property === field.property && own.some((each) => sharesKey(each, other)),
  );
  if (isRead || hasSecondKey) return undefined;

  const [current] = own;
  if (current && (current.broughtBy ?? field.broughtBy)) return { property, ...OTHER_FORM };
  if (current) {
    const directive = `\`//! "${keyText(current)} ?? ${keyText(field)}"\``;
    const keep = `the key ${shown(field)}, or fall back on it${isByHand ? '' : ` with ${directive}`}`;
    const remedy =
      property.name === name ? `Keep ${keep}` : `If it is \`${name ?? ''}\` under a new name, keep ${keep}`;
    return {
      property,
      problem: `was stored under ${shown(field)}, and is now read from ${shown(current)} alone`,
      remedy,
    };
  }
  const isSetOtherwise = read.member !== undefined && reachOf(now, read.member)?.properties.has(property.name);
  if (isSetOtherwise || property.name !== name) return undefined;
  return {
    property,
    problem: `was stored under ${shown(field)}, and is no longer read`,
    remedy: 'Read it again, or remove the property',
  };
}

/** The new property that stands where an old one stood, with its type, and with much of its name or as the only change. */
function renamed({ old, now }: Comparison, name: string): StoredProperty | undefined {
  const [before, after] = [[...old.properties.keys()], [...now.properties.keys()]];
  const previous = before.slice(0, before.indexOf(name)).findLast((each) => now.properties.has(each));
  const candidate = now.properties.get(after[after.indexOf(previous ?? '') + 1] ?? '');
  const was = old.properties.get(name);
  if (!candidate || old.properties.has(candidate.name) || candidate.type?.text !== was?.type?.text) return undefined;
  const [a, b] = [name.toLowerCase(), candidate.name.toLowerCase()];
  const isAlike = a.includes(b) || b.includes(a) || editDistance(a, b) <= 2;
  const isOnlyChange =
    before.length === after.length && before.every((each) => each === name || now.properties.has(each));
  return isAlike || (isOnlyChange && candidate.initial === was?.initial) ? candidate : undefined;
}
