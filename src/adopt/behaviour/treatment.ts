// What a pair of coders does with one property, in the terms of directives.
import type { Property } from '../../model/property.js';
import { normalized } from '../code.js';
import type { Subject } from '../group.js';
import type { Case } from './cases.js';
import { type Coder, isWriting, stepsOn } from './division.js';
import { initialValue } from './evaluate.js';
import { casesByTarget, outcomeOf } from './reading.js';
import { type Effects, type Path, pathId, pathOfTarget, type Value } from './values.js';

/** What the coders do with one property. */
export interface Treatment {
  readonly property: Property;
  /** Its key, then each fallback. A value that is the whole, or part of it, has the empty path. */
  readonly paths: readonly Path[];
  /** What it gets where nothing is read. Undefined where that is an error. */
  readonly otherwise: Value | undefined;
  readonly forgivesErrors: boolean;
  readonly writes: 'null' | 'omit empty' | 'omit default' | undefined;
}

function writtenAs(cases: readonly Case<Effects>[]): Treatment['writes'] {
  const asks = (question: string) => cases.some(({ answers }) => answers.some((each) => each.asks === question));
  if (asks('empty')) return 'omit empty';
  if (asks('equals')) return 'omit default';
  return cases.some(({ effects }) => [...(effects?.values() ?? [])].some(({ is }) => is === 'nil'))
    ? 'null'
    : undefined;
}

export function treatmentOf(subject: Subject, coders: readonly Coder[], property: Property): Treatment {
  const { name } = property;
  const [decoder, encoder] = [coders.find((each) => !isWriting(each)), coders.find(isWriting)];
  const read = decoder ? (casesByTarget(subject, decoder.reading.source, stepsOn(decoder, name)).get(name) ?? []) : [];
  const written = encoder ? stepsOn(encoder, name).flatMap(({ cases }) => cases) : [];
  const outcomes = read.flatMap(({ effects }) => (effects && outcomeOf(subject, name, effects)) ?? []);
  const readAt = outcomes.flatMap((value) => (value.is === 'read' ? [value.path] : []));
  const writtenAt = written.flatMap(({ effects }) =>
    [...(effects ?? [])].flatMap(([target, { is }]) => (is === 'held' ? [pathOfTarget(target)] : [])),
  );
  const paths = [...new Map((readAt.length > 0 ? readAt : writtenAt).map((path) => [pathId(path), path])).values()];
  // A fallback is read only after each key before it has been looked for.
  const rank = (path: Path) => {
    const giving = read.filter(({ effects }) => {
      const value = effects?.get(name);
      return value?.is === 'read' && pathId(value.path) === pathId(path);
    });
    return paths.filter((other) => giving.some(({ answers }) => answers.some(({ of }) => of === pathId(other)))).length;
  };
  const compared = written.flatMap(({ answers }) => answers).find(({ asks }) => asks === 'equals')?.detail;
  return {
    property,
    paths: paths.toSorted((a, b) => rank(a) - rank(b)),
    otherwise: decoder || !compared ? outcomes.findLast(({ is }) => is !== 'read') : { is: 'constant', code: compared },
    forgivesErrors: read.some(
      ({ answers, effects }) => effects && answers.some(({ asks, isYes }) => asks === 'readable' && !isYes),
    ),
    writes: writtenAs(written),
  };
}

/** `= value`, or nothing where the declaration says as much. */
export function defaultFor({ property, otherwise }: Treatment, usesInitialValue = true): string {
  const codeOf = (value: Value | undefined) => (value?.is === 'constant' ? value.code : 'nil');
  const initial = usesInitialValue ? initialValue(property) : undefined;
  return otherwise && normalized(codeOf(otherwise)) !== normalized(codeOf(initial)) ? `= ${codeOf(otherwise)}` : '';
}
