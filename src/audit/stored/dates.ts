// A date that is read in another unit than it was written in is read without an error, as another date.
import type { StoredProperty } from '../reading/subject.js';
import type { Break, Comparison } from './comparison.js';
import type { Fields } from './form.js';

const formOf = ({ directive: { unit } }: StoredProperty) => (unit ? `\`${unit}\`` : "the encoder's own form");

export function changedDates({ old, now }: Comparison, read: Fields): Break[] {
  return read.fields.flatMap(({ property }): Break | [] => {
    const [was, is] = [old, now].map(({ properties }) => properties.get(property?.name ?? ''));
    if (was?.type?.base !== 'Date' || is?.type?.base !== 'Date' || formOf(was) === formOf(is)) return [];
    const problem = `was stored in ${formOf(was)}, and is now read in ${formOf(is)}`;
    return { property, problem, remedy: 'Keep the old form, and give the new one a property of its own' };
  });
}
