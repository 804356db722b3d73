import { NO_OTHER_FILES, sourceFile } from './model/source-file.js';
import { FlycodeError } from './errors.js';
import type { Finding } from './finding.js';
import { MAX_SOURCE_BYTES } from './project/files.js';
import { requestOf, type Settings, validSettings } from './project/settings-format.js';
import { reviewFile } from './review/review-file.js';
import type { Request } from './review/review-whole.js';

export interface CheckOptions {
  /** The contents of a `.flycode.json`. */
  readonly settings?: Settings | undefined;
  /** The `file` of the findings. Nothing is read from it. */
  readonly filename?: string | undefined;
}

export interface RegenerateOptions extends CheckOptions {
  /** Adopt plain Codable types too. */
  readonly all?: boolean | undefined;
  /** Overwrite hand edits. */
  readonly force?: boolean | undefined;
  /** Rewrite and stamp every managed type. */
  readonly refresh?: boolean | undefined;
}

export interface Regenerated {
  readonly text: string;
  /** What was left alone: hand edits and errors. */
  readonly findings: readonly Finding[];
  readonly warnings: readonly { readonly line: number; readonly message: string }[];
}

function review(source: unknown, { settings = {}, filename = 'source.swift' }: CheckOptions, request: Request) {
  if (typeof source !== 'string') throw new FlycodeError('The source must be a string. Decode it as UTF-8 first.');
  if (Buffer.byteLength(source) > MAX_SOURCE_BYTES) throw new FlycodeError('The source is over the limit of 20 MB.');
  return reviewFile(sourceFile(filename, source), NO_OTHER_FILES, {
    ...request,
    ...requestOf(validSettings(settings), request.all),
  });
}

/** What `flycode check` would report for a file with this text, knowing no other file. */
export function check(source: string, options: CheckOptions = {}): readonly Finding[] {
  return review(source, options, {}).findings;
}

/** What `flycode regen` would make of a file with this text, knowing no other file. */
export function regenerate(source: string, options: RegenerateOptions = {}): Regenerated {
  const { all, force, refresh } = options;
  const { text, remaining, warnings } = review(source, options, { all, force, refresh, write: true });
  return { text, findings: remaining, warnings: warnings };
}
