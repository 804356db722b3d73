// Whether one type can read the values that another wrote.
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { subjectOf } from '../reading/subject.js';
import type { Form } from './form.js';
import { formRead, formWritten } from './form-of.js';
import { type Declared, losesValuesOf, scalarKind, type Value } from './values.js';

export interface Versions {
  readonly old: TypeHierarchy;
  readonly now: TypeHierarchy;
  /** Called for two types of the project, whose breaks belong to their own properties. */
  follow(was: Declared, is: Declared): void;
}

/** The kind of JSON value that a type is coded as, where that is certain. */
function kindOf(value: Value, formOf: (type: Declared) => Form): string | undefined {
  switch (value.is) {
    case 'foreign':
      return scalarKind(value.name);
    case 'list':
      return 'list';
    case 'dictionary':
      // With any other key, it is a list of keys and values in turn.
      return value.key.is !== 'foreign' ? undefined : /^(?:String|Int)$/.test(value.key.name) ? 'object' : 'list';
    case 'declared': {
      const form = formOf(value);
      if (form.is === 'unknown' || form.member?.isGenerated === false) return undefined;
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
  if (was.is === 'optional') return reads() !== undefined;
  if (was.is === 'list' && is.is === 'list') return cannotRead(versions, was.of, is.of);
  if (was.is === 'foreign' && is.is === 'foreign') return losesValuesOf(is.name, was.name);

  const areDeclared = was.is === 'declared' && is.is === 'declared';
  const isSameType = areDeclared && was.type.declaration.name === is.type.declaration.name;
  const [written, read] = isSameType ? [] : [writes(), reads()];
  if (written && read && written !== read) return true;
  if (areDeclared) versions.follow(was, is);
  if (was.is === 'dictionary' && is.is === 'dictionary') {
    const takesAnyKey = is.key.is === 'foreign' && is.key.name === 'String';
    return (!takesAnyKey && cannotRead(versions, was.key, is.key)) || cannotRead(versions, was.of, is.of);
  }
  // Not every string or number is the raw value of a case.
  return was.is === 'foreign' && is.is === 'declared' && written !== undefined && written === read;
}
