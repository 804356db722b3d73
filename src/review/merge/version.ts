// One version of a file, taken apart into what people wrote and what flycode did.
import { zcodeLines } from '../../fingerprint/zcode/fingerprints.js';
import type { Existing } from '../../generators/existing.js';
import { stampComments } from '../../model/markers.js';
import type { Located } from '../../model/source-file.js';
import { applyEdits } from '../../swift/edits.js';
import type { TypeReview } from '../review-type.js';
import type { Review } from '../review-whole.js';
import { linesIn } from './three-way.js';

/** A generated member or a stamp. */
export interface Part {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The `typeKey` of the type that it belongs to. */
  readonly owner: string;
  readonly member?: Existing;
  /** Its custom code is only what flycode put there, or it has none. */
  readonly isUntouched?: boolean;
}

export interface Version {
  readonly review: Review;
  /** Its lines, with a placeholder for each part. */
  readonly lines: readonly string[];
  /** By their placeholders, which are the same in every version. */
  readonly parts: ReadonlyMap<string, Part>;
}

export const PLACEHOLDER = /\0[^\0]*\0/g;

/** Several types may share a name, in the branches of an `#if`. */
export const typeKey = ({ file, declaration }: Located) =>
  `${declaration.qualified} ${file.outline.types.filter(({ qualified, keyword }) => qualified === declaration.qualified && keyword !== 'extension').indexOf(declaration)}`;

export const typeNamed = ({ types }: Review, key: string) => types.find(({ type }) => typeKey(type) === key);

function partsOf({ type, subject }: TypeReview): [string, Part][] {
  const owner = typeKey(type);
  const at = ({ start, end }: { start: number; end: number }) => ({
    start,
    end,
    owner,
    text: type.file.text.slice(start, end),
  });
  const members = [...(subject?.existing.values() ?? [])].map((member): [string, Part] => [
    `\0${owner} ${member.kind.id}\0`,
    { ...at(member), member, isUntouched: subject?.custom(member.kind)?.isUntouched ?? true },
  ]);
  return [
    ...members,
    ...stampComments(type.declaration).map((stamp, index): [string, Part] => [
      `\0${owner} stamp ${index}\0`,
      at(stamp),
    ]),
  ];
}

export function versionOf(review: Review): Version {
  const { file, types } = review;
  const zcode = zcodeLines(file).map(({ kind, start, written }, index): [string, Part] => [
    `\0zcode ${kind} ${index}\0`,
    { start, end: start + written.length, text: written, owner: '' },
  ]);
  const all = [...types.flatMap(partsOf), ...zcode].sort(([, a], [, b]) => a.start - b.start);
  // A type that custom code declares is merged with that code.
  let reached = 0;
  const parts = new Map(all.filter(([, { start, end }]) => start >= reached && (reached = end)));
  const edits = [...parts].map(([placeholder, { start, end }]) => ({ start, end, text: placeholder }));
  return { review, parts, lines: linesIn(applyEdits(file.text, edits)) };
}
