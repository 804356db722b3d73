// Whether one type can read the values that another wrote.
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { type Subject, subjectOf } from '../reading/subject.js';
import { converted, isScalar, refusesScalar } from './conversions.js';
import type { Form } from './form.js';
import { formRead, formWritten } from './form-of.js';
import { type Declared, type Generics, scalarKind, type Value, valueOf, type Written } from './values.js';

export interface Versions {
  readonly old: TypeHierarchy;
  readonly now: TypeHierarchy;
  /** Called for two types of the project, whose breaks belong to their own properties. */
  follow(was: Declared, is: Declared): void;
}

export const codedValue = ({ resolver }: TypeHierarchy, written: Written, generics: Generics) =>
  converted(valueOf(resolver, written, generics), written.conversion);

/** The value of a `transparent` type; undefined for any other. */
function behindTransparent(hierarchy: TypeHierarchy, value: Value, formOf: (subject: Subject) => Form) {
  if (value.is !== 'declared') return undefined;
  const form = formOf(subjectOf(hierarchy, value.type));
  return form.is === 'value' ? codedValue(hierarchy, form.type, value.generics) : undefined;
}

/** The kind of JSON value that a type is coded as, where that is certain. */
function kindOf(value: Value, formOf: (type: Declared) => Form): string | undefined {
  switch (value.is) {
    case 'foreign':
      return scalarKind(value.name);
    case 'date':
      return value.as;
    case 'list':
      return 'list';
    case 'dictionary':
      // With any other key, it is a list of keys and values in turn.
      return value.key.is !== 'foreign' ? undefined : /^(?:String|Int)$/.test(value.key.name) ? 'object' : 'list';
    case 'declared': {
      const form = formOf(value);
      const mayBeAnything = form.is === 'unknown' || form.is === 'value' || form.is === 'untagged';
      if (mayBeAnything || form.member?.isGenerated === false) return undefined;
      return form.is === 'raw' ? scalarKind(form.rawType) : 'object';
    }
    default:
      return undefined;
  }
}

export function cannotRead(versions: Versions, was: Value, is: Value): boolean {
  const writes = () => kindOf(was, ({ type }) => formWritten(subjectOf(versions.old, type)));
  const reads = () => kindOf(is, ({ type }) => formRead(subjectOf(versions.now, type)));
  if (was.is === 'unknown' || is.is === 'unknown') return false;
  if (is.is === 'optional') return cannotRead(versions, was.is === 'optional' ? was.of : was, is.of);

  const areDeclared = was.is === 'declared' && is.is === 'declared';
  const isSameType = areDeclared && was.type.declaration.name === is.type.declaration.name;
  const inner = isSameType ? undefined : behindTransparent(versions.old, was, formWritten);
  const innerNow = isSameType ? undefined : behindTransparent(versions.now, is, formRead);
  if (!inner !== !innerNow) return cannotRead(versions, inner ?? was, innerNow ?? is);

  if (was.is === 'optional') return reads() !== undefined;
  if (was.is === 'list' && is.is === 'list') return cannotRead(versions, was.of, is.of);
  if (isScalar(was) && isScalar(is)) return refusesScalar(was, is);

  const [written, read] = isSameType ? [] : [writes(), reads()];
  const isOtherScalar = is.is === 'foreign' && is.isLenient === true && (written === 'text' || written === 'number');
  if (written && read && written !== read && !isOtherScalar) return true;
  if (areDeclared) versions.follow(was, is);
  if (was.is === 'dictionary' && is.is === 'dictionary') {
    const takesAnyKey = is.key.is === 'foreign' && is.key.name === 'String';
    return (!takesAnyKey && cannotRead(versions, was.key, is.key)) || cannotRead(versions, was.of, is.of);
  }
  // Not every string or number is the raw value of a case.
  return isScalar(was) && is.is === 'declared' && written !== undefined && written === read;
}
