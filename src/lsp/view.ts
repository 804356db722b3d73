// One version of an open document, with all that the core needs to know around it.
import type { Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Language } from '../abbreviations/syntax/marks.js';
import { memoized, type SourceFile, type ProjectFiles } from '../model/source-file.js';
import { MAX_SOURCE_BYTES } from '../project/files.js';
import { requestOf, type Settings, type SettingsError } from '../project/settings-format.js';
import { reviewFile } from '../review/review-file.js';
import type { Request } from '../review/review-whole.js';

export interface View {
  readonly document: TextDocument;
  readonly lang: Language;
  readonly file: SourceFile;
  readonly projectFiles: ProjectFiles;
  /** Empty where they cannot be read. */
  readonly settings: Settings;
  readonly settingsError: SettingsError | undefined;
  /** Whether `check` would look at it: Swift, and neither skipped nor excluded. */
  readonly isChecked: boolean;
}

export const isTooLarge = (text: string) => Buffer.byteLength(text) > MAX_SOURCE_BYTES;

export const canReview = (view: View) => view.isChecked && !view.settingsError && !isTooLarge(view.file.text);

export const review = ({ file, projectFiles, settings }: View, request: Request = {}) =>
  reviewFile(file, projectFiles, { ...requestOf(settings), ...request });

/** What `regen` would make of it. */
export const regenerated = memoized((view: View) => review(view, { write: true }));

export const rangeOf = ({ document }: View, start: number, end: number): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});
