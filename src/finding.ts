export type Verdict = 'fresh' | 'missing' | 'stale' | 'edited' | 'conflict' | 'error';

/** Something that `check` reports. Lines and columns count from 1, columns in UTF-16 units. */
export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
  /** The type's qualified name, or null where the whole file is at fault. */
  readonly type: string | null;
  readonly verdict: Exclude<Verdict, 'fresh'>;
  /** One sentence, such as "Person is stale: `email` is not in its generated code". */
  readonly message: string;
  /** Lines of generated code that a regeneration would add (`+ …`) or remove (`- …`). */
  readonly diff: readonly string[];
}

/** What `check` found. The findings' paths are relative to the current folder. */
export interface Report {
  readonly files: number;
  readonly types: number;
  readonly findings: readonly Finding[];
}
