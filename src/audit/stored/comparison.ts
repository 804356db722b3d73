// Two versions of one type, and what may be found between them.
import type { Subject } from '../reading/subject.js';
import type { Named } from '../rule.js';
import type { Written } from './values.js';

export interface Break {
  /** A case that was removed stands in the base. Undefined where the break belongs to no property. */
  readonly property: Named | undefined;
  /** What follows the property's name in a sentence. */
  readonly problem: string;
  readonly remedy: string;
}

export interface Comparison {
  readonly old: Subject;
  readonly now: Subject;
  /** Whether a type cannot read the values of an older one. It sees to the project's types that they hold. */
  cannotRead(written: Written, read: Written): boolean;
}
