// Where a new form cannot read what an old one wrote.
import type { Break, Comparison } from './comparison.js';
import { compareObjects, OTHER_FORM, OWN_DECODER, refusal, sharesKey, shown } from './compare-objects.js';
import { compareSingleValues } from './compare-single-values.js';
import type { Case, Form } from './form.js';

type EnumForm = Extract<Form, { is: 'raw' | 'keyed' | 'tagged' }>;

export function compareForms(comparison: Comparison, written: Form, read: Form): Break[] {
  if (written.is === 'unknown' || read.is === 'unknown') return [];
  if (written.is === 'value' || written.is === 'untagged' || read.is === 'value' || read.is === 'untagged')
    return compareSingleValues(comparison, written, read);
  if (written.is === 'object' && read.is === 'object') return compareObjects(comparison, written, read);
  // An object may have the very keys of an enum, but it is never a raw value.
  if (written.is === 'object' || read.is === 'object') {
    return written.is === 'raw' || read.is === 'raw' ? [{ property: undefined, ...OTHER_FORM }] : [];
  }
  const namesakeOf = ({ declared }: Case) => read.cases.find((each) => each.declared?.name === declared?.name);
  const breaks = written.cases.flatMap((old) => {
    const namesake = namesakeOf(old);
    const found = isOtherForm(written, read) ? OTHER_FORM : compareCases(comparison, old, namesake, written, read);
    return found ? { ...found, property: namesake?.declared ?? old.declared } : [];
  });
  const takesAnyTag = read.is === 'tagged' && read.takesAnyTag;
  if (!written.other?.holdsTag || takesAnyTag) return breaks;
  const problem = 'stored tags that no case has, and these are no longer read';
  return [...breaks, { property: written.other.declared, problem, remedy: 'Keep a case that says `//! other`' }];
}

function isOtherForm(written: EnumForm, read: EnumForm): boolean {
  if (written.is === 'raw' && read.is === 'raw') return (written.rawType === 'String') !== (read.rawType === 'String');
  if (written.is !== 'tagged' || read.is !== 'tagged') return written.is !== read.is;
  return written.tagKey !== undefined && read.tagKey !== undefined && written.tagKey !== read.tagKey;
}

function compareCases(
  comparison: Comparison,
  old: Case,
  namesake: Case | undefined,
  written: EnumForm,
  read: EnumForm,
): Omit<Break, 'property'> | undefined {
  const tag = read.is === 'raw' && read.rawType !== 'String' ? old.tag : `"${old.tag}"`;
  const keep = read.is === 'raw' ? `the raw value ${tag}` : `the name ${tag} in the data`;
  const remedy = namesake ? `Give it ${keep}` : `Keep the case, or give its successor ${keep}`;
  const reader = read.cases.find((each) => each.tag === old.tag);
  if (!reader && read.other) {
    const { name } = read.other.declared;
    const wasOther = [name, written.other?.declared.name].includes(old.declared?.name) && !namesake?.fields.length;
    return wasOther ? undefined : { problem: `was stored as ${tag}, which is now read as \`${name}\``, remedy };
  }
  if (!reader) {
    const goesToDefault = read.is === 'tagged' && read.takesAnyTag && !namesake;
    return goesToDefault ? undefined : { problem: `was stored as ${tag}, which no case has now`, remedy };
  }

  // A tag that passes to a new case, when the old one is gone, is only a new name. A decoder may merge cases on purpose.
  const readerName = reader.declared?.name ?? '';
  const isRenamed = !namesake && !written.cases.some(({ declared }) => declared?.name === readerName);
  if (reader !== namesake && !isRenamed && read.is !== 'tagged') {
    return { problem: `was stored as ${tag}, which is now read as \`${readerName}\``, remedy };
  }
  const [problem = relabelled(old, reader)] = reader.fields.flatMap(
    (field) => refusal(comparison, old, field)?.problem ?? [],
  );
  return problem
    ? { problem: `has a value that ${problem}`, remedy: `Keep its values as they were, ${OWN_DECODER}` }
    : undefined;
}

/** An optional value whose label changes is read as nil. */
function relabelled(old: Case, reader: Case): string | undefined {
  if (old.fields.length !== reader.fields.length || !reader.isComplete) return undefined;
  const lost = old.fields.find(
    (field, index) =>
      field.keys.length > 0 &&
      field.type?.text === reader.fields[index]?.type?.text &&
      !reader.fields.some((each) => sharesKey(each, field)),
  );
  return lost && `is no longer read from ${shown(lost)}`;
}
