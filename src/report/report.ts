import type { Finding } from '../finding.js';

/** What `check` found. The findings' paths are relative to the current folder. */
export interface Report {
  readonly files: number;
  readonly types: number;
  readonly findings: readonly Finding[];
}
