// The keys that a value brings into the object around it: a `flatten` property, or the value beside an enum's tag.
import { type Subject, subjectOf } from '../reading/subject.js';
import type { Field, Fields, Form } from './form.js';
import { valueOf } from './values.js';

/** Each flat field, and after it the fields of its type. They are incomplete where those cannot be told. */
export function withFlattened<Own extends Fields>(
  { hierarchy }: Subject,
  own: Own,
  formOf: (held: Subject) => Form,
): Own {
  let { isComplete } = own;
  const fields = own.fields.flatMap((flat): Field | Field[] => {
    if (!flat.isFlat) return flat;
    const value = flat.type && valueOf(hierarchy.resolver, flat.type, new Map());
    const held = value?.is === 'optional' ? value.of : value;
    const form = held?.is === 'declared' ? formOf(subjectOf(hierarchy, held.type)) : undefined;
    isComplete &&= form?.is === 'object' && form.isComplete;
    const inner = form?.is === 'object' ? form.fields.filter(({ isFlat }) => !isFlat) : [];
    const brought = inner.map(({ keys, type, mayBeAbsent }) => ({
      property: flat.property,
      keys,
      type,
      mayBeAbsent: flat.mayBeAbsent === true || mayBeAbsent,
      broughtBy: flat,
    }));
    return [flat, ...brought];
  });
  return { ...own, fields, isComplete };
}
