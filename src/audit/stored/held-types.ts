// The types that a type holds, found without parsing any coder.
import type { Located } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { casesIn } from '../reading/keys.js';
import { type Subject, subjectOf } from '../reading/subject.js';
import { partsOfValue, valueOf, type Written, writtenIn } from './values.js';

/** The types of its properties, or of its cases' values. */
export const heldBy = ({ type, properties }: Subject): Written[] => [
  ...[...properties.values()].flatMap((property) => writtenIn(property.holder, property.type?.text) ?? []),
  ...casesIn(type).flatMap(({ values }) => values.flatMap((value) => writtenIn(type, value.type.text) ?? [])),
];

/** Whether a type passes a test, or any that it inherits from or holds, however deep. */
export function isOrHolds(hierarchy: TypeHierarchy, start: Located, test: (type: Located) => boolean): boolean {
  const types = new Set([start]);
  for (const type of types) {
    if (test(type)) return true;
    const { superclass } = hierarchy.of(type);
    if (typeof superclass === 'object') types.add(superclass);
    const values = heldBy(subjectOf(hierarchy, type)).map((each) => valueOf(hierarchy.resolver, each, new Map()));
    for (const value of values) {
      if (value.is === 'declared') types.add(value.type);
      values.push(...partsOfValue(value));
    }
  }
  return false;
}
