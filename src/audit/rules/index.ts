import type { Rule, TypeRule } from '../rule.js';
import { archiveMismatch } from './archive-mismatch.js';
import { breaksStoredData } from './breaks-stored-data.js';
import { forgottenProperty } from './forgotten-property.js';
import { hashWithoutEquality } from './hash-without-equality.js';
import { keyMismatch } from './key-mismatch.js';
import { wrongComparison } from './wrong-comparison.js';
import { wrongKey } from './wrong-key.js';

export const TYPE_RULES: readonly TypeRule[] = [
  wrongComparison,
  wrongKey,
  hashWithoutEquality,
  keyMismatch,
  archiveMismatch,
  forgottenProperty,
];

/** Of two findings for one property and member, that of the earlier rule is reported. */
export const RULES: readonly Rule[] = [breaksStoredData, ...TYPE_RULES];
