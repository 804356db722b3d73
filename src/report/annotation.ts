// What the formats share that pin a finding to a line in another tool.
import path from 'node:path';
import type { Finding } from '../finding.js';

const remedies: Readonly<Record<Finding['verdict'], string>> = {
  missing: 'Run `flycode regen`.',
  stale: 'Run `flycode regen`.',
  conflict: 'Run `flycode regen`.',
  edited: 'Move the edit under the custom-code comment, or run `flycode regen --force` to discard it.',
  error: '',
};

export interface Annotation {
  readonly file: string;
  readonly line: number;
  readonly column?: number | undefined;
  readonly type: string | null;
  /** A verdict of `check`, or a rule of `audit`. */
  readonly rule: string;
  readonly severity: 'error' | 'warning';
  readonly text: string;
  /** More lines, for the formats that take them. */
  readonly details: readonly string[];
}

/** An annotation is read by itself, so it carries its own remedy. */
export function annotationOf({ message, verdict, diff, ...place }: Finding): Annotation {
  const remedy = message.includes('--force') ? '' : remedies[verdict];
  const text = remedy === '' ? message : `${message.replace(/\.$/, '')}. ${remedy}`;
  return { ...place, rule: verdict, severity: 'error', text, details: diff };
}

export const textWithDetails = ({ text, details }: Annotation) => [text, ...details].join('\n');

/** GitHub reads paths from the top of its workspace, whichever folder of it a step runs in. */
export function workspacePath(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const fromWorkspace = workspace ? path.relative(workspace, file) : '..';
  return (fromWorkspace.split(path.sep)[0] === '..' ? file : fromWorkspace).replaceAll(path.sep, '/');
}
