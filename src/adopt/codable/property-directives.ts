// The directives that come nearest to what coders do with a struct's or class's properties. Reading back judges them.
import { inCase } from '../../model/options.js';
import { isConstant, type Property } from '../../model/property.js';
import type { Case } from '../behaviour/cases.js';
import { type Coder, isWriting, stepsOn } from '../behaviour/division.js';
import { initialValue } from '../behaviour/evaluate.js';
import { casesByTarget, outcomeOf } from '../behaviour/reading.js';
import { type Effects, type Path, pathId, type Value } from '../behaviour/values.js';
import { normalized } from '../code.js';
import type { Subject } from '../group.js';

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

const pathOfTarget = (target: string) => JSON.parse(target.replace(/^\[\] .*/s, '[]')) as Path;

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

/** A key as a directive has it, where `\/` is a slash and no separator. */
export function keyLiteral(subject: Subject, paths: readonly Path[]): string {
  const isCased = paths.flat().some((key) => inCase(key, subject.options.case ?? 'none') !== key);
  const text = paths.map((path) => path.map((key) => key.replace(/["\\/]/g, '\\$&')).join('/')).join(' ?? ');
  return `${isCased ? 'v' : ''}"${text}"`;
}

/** An initial value serves as a default unless the type says `strict`. */
export const needsStrict = ({ property, otherwise }: Treatment) =>
  property.initial !== undefined && !isConstant(property) && otherwise === undefined;

export interface Setting {
  readonly isStrict: boolean;
  readonly isTransparent: boolean;
  /** The keys that a hand-written `CodingKeys` gives properties of the same name, where it stays. */
  readonly writtenKeys: ReadonlyMap<string, string> | undefined;
}

export function directiveFor(
  subject: Subject,
  treatment: Treatment,
  { isStrict, isTransparent, writtenKeys }: Setting,
): string {
  const { property, paths, otherwise, forgivesErrors, writes } = treatment;
  const { name } = property;
  const initial =
    isStrict && !forgivesErrors ? undefined : initialValue({ properties: new Map([[name, property]]) }, name);
  const codeOf = (value: Value | undefined) => (value?.is === 'constant' ? value.code : 'nil');
  const isImplied =
    normalized(codeOf(otherwise)) === normalized(codeOf(initial)) ||
    (writes === 'omit empty' && /^(?:""|\[:?\])$/.test(codeOf(otherwise)) && !initial);
  const ownKey = writtenKeys ? writtenKeys.get(name) : inCase(name, subject.options.case ?? 'none');
  const isWhole = paths.some((path) => path.length === 0);
  const hasOwnKey = JSON.stringify(paths) === JSON.stringify([[ownKey]]);
  return [
    otherwise && !isImplied && `= ${codeOf(otherwise)}`,
    forgivesErrors && !(isWhole && !isTransparent && property.type?.optional) && 'try',
    isWhole ? !isTransparent && 'flatten' : !hasOwnKey && keyLiteral(subject, paths),
    !isWhole && writes,
  ]
    .filter(Boolean)
    .join(' ');
}
