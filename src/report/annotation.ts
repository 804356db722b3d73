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

/** An annotation is read by itself, so it carries its own remedy. */
export function annotation({ message, verdict }: Finding): string {
  const remedy = message.includes('--force') ? '' : remedies[verdict];
  return remedy === '' ? message : `${message.replace(/\.$/, '')}. ${remedy}`;
}

export function annotationWithDiff(finding: Finding): string {
  return [annotation(finding), ...finding.diff].join('\n');
}

/** GitHub reads paths from the top of its workspace, whichever folder of it a step runs in. */
export function workspacePath(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const fromWorkspace = workspace ? path.relative(workspace, file) : '..';
  return (fromWorkspace.split(path.sep)[0] === '..' ? file : fromWorkspace).replaceAll(path.sep, '/');
}
