// `catch DecodingError.typeMismatch`, by which an enum often passes from one of its cases to the next.
import type { Pattern } from '../../swift/body/syntax.js';
import { enumCases, wrappedOf } from '../behaviour/types.js';
import { isInEnum, pathId, type Refusal, type Run } from '../behaviour/values.js';
import { shapeOf } from './held-types.js';

/**
 * A number that is too large, or an object that lacks a key, is refused with another error. So the error is certainly
 * a mismatch only where the value can be read as a type of another shape.
 */
export function catchesMismatch(run: Run, pattern: Pattern, { unreadable }: Refusal): boolean | undefined {
  const isMismatch = pattern.form === 'values' && /^(?:Swift\.)?DecodingError\.typeMismatch$/.test(pattern.head);
  const takesEach = isMismatch && pattern.values.every((each) => /^(?:wildcard|variable)$/.test(each.pattern.form));
  const { subject } = run;
  const shape = unreadable && shapeOf(subject, unreadable.type);
  if (!takesEach || !shape || !isInEnum(run)) return undefined;
  const of = pathId(unreadable.path);
  const otherShapes = enumCases(subject, subject.type)
    .flatMap(({ values }) => values.map(({ type }) => wrappedOf(type)))
    .filter((type) => (shapeOf(subject, type) ?? shape) !== shape);
  return (
    otherShapes.some((detail) => run.ask({ asks: 'readable', of, detail })) ||
    run.ask({ asks: 'mismatch', of, detail: unreadable.type })
  );
}
