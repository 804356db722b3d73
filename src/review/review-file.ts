// The pure function at the heart of flycode: from one file and what is known of the others, findings and new text.
import type { ProjectFiles, SourceFile } from '../model/source-file.js';
import { reviewAfterChoice, reviewConflict } from './merge/review-merge.js';
import { type Request, type Review, reviewWhole } from './review-whole.js';

const hasSeveralStamps = ({ text }: SourceFile) => text.split('flycode fingerprint', 3).length === 3;

export function reviewFile(file: SourceFile, projectFiles: ProjectFiles, request: Request): Review {
  if (file.outline.conflicts.length > 0) return reviewConflict(file, projectFiles, request);
  const review = reviewWhole(file, projectFiles, request);
  const looksEdited = review.types.some(({ verdict }) => verdict === 'edited');
  const mayHoldBothSides = review.types.some(({ verdict }) => verdict === 'error') && hasSeveralStamps(file);
  return looksEdited || mayHoldBothSides ? reviewAfterChoice(review, projectFiles, request) : review;
}
