// The directives that come nearest to what coders do with a struct's or class's properties. Reading back judges them.
import { inCase } from '../../model/options.js';
import { isConstant } from '../../model/property.js';
import { defaultFor, type Treatment } from '../behaviour/treatment.js';
import type { Path } from '../behaviour/values.js';
import type { Subject } from '../group.js';

/** A key as a directive has it, where `\/` is a slash and no separator. */
function keyLiteral(subject: Subject, paths: readonly Path[]): string {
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
  const { property, paths, forgivesErrors, writes } = treatment;
  const { name } = property;
  const fallback = defaultFor(treatment, !isStrict || forgivesErrors || writes === 'omit default');
  const isImplied = writes === 'omit empty' && /^= (?:""|\[:?\])$/.test(fallback) && property.initial === undefined;
  const ownKey = writtenKeys ? writtenKeys.get(name) : inCase(name, subject.options.case ?? 'none');
  const isWhole = paths.some((path) => path.length === 0);
  const hasOwnKey = JSON.stringify(paths) === JSON.stringify([[ownKey]]);
  return [
    !isImplied && fallback,
    forgivesErrors && !(isWhole && !isTransparent && property.type?.optional) && 'try',
    isWhole ? !isTransparent && 'flatten' : !hasOwnKey && keyLiteral(subject, paths),
    !isWhole && writes,
  ]
    .filter(Boolean)
    .join(' ');
}
