// What a type's ordinary initializers show about its properties.
import { memoized } from '../../model/source-file.js';
import { sourcesOf } from '../../swift/body/flow.js';
import { unwrapped } from '../../swift/body/walk.js';
import { parametersOf } from '../../swift/signatures.js';
import { nameOnSelf, propertyNamed } from './calls.js';
import { assignmentsIn } from './coded.js';
import { parsed, type StoredProperty, type Subject } from './subject.js';

const ordinaryInitializers = (subject: Subject) =>
  subject
    .helpersNamed('init')
    .filter(({ declaration }) => !subject.members.some((member) => member.declaration === declaration));

/** Whether whoever makes a value can choose this property. */
export function isParameter(subject: Subject, { name, holder, initial, mutable, type }: StoredProperty): boolean {
  const hasMemberwise =
    holder.declaration.keyword === 'struct' && !holder.declaration.members.some(({ keyword }) => keyword === 'init');
  if (hasMemberwise && initial === undefined && !(mutable && type?.optional)) return true;
  return ordinaryInitializers(subject).some(({ declaration }) =>
    parametersOf(declaration).some((parameter) => parameter.name === name || parameter.label === name),
  );
}

/** For each property that the initializers only ever work out from other properties, the names of those. */
export const derivedProperties = memoized((subject: Subject): ReadonlyMap<string, ReadonlySet<string>> => {
  const derived = new Map<string, Set<string>>();
  const independent = new Set<string>();
  for (const body of ordinaryInitializers(subject).flatMap((each) => parsed(each) ?? [])) {
    const assignments = assignmentsIn(subject, body);
    const storedIn = new Map(
      assignments.toReversed().map(({ property, value }) => [body.locals.get(unwrapped(value)), property]),
    );
    for (const { property, value } of assignments) {
      const inputs = sourcesOf(body, value).flatMap((node) => {
        const local = body.locals.get(node);
        if (local?.parameter !== undefined) return storedIn.get(local)?.name ?? property.name;
        return propertyNamed(subject, nameOnSelf(body, node))?.name ?? [];
      });
      if (inputs.length === 0 || inputs.includes(property.name)) independent.add(property.name);
      derived.set(property.name, new Set([...(derived.get(property.name) ?? []), ...inputs]));
    }
  }
  return new Map([...derived].filter(([name]) => !independent.has(name)));
});
