// An audit's findings for a person at a terminal.
import type { AuditFinding } from '../audit/finding.js';
import { counted } from '../spelling.js';
import { colours, printable } from './text.js';

/** What an audit found. The findings' paths are relative to the current folder. */
export interface AuditReport {
  readonly files: number;
  /** How many of those could not be read. */
  readonly unreadable: number;
  readonly findings: readonly AuditFinding[];
}

export function auditFindingText({ file, line, severity, message, rule, details }: AuditFinding): string {
  const colour = severity === 'error' ? colours.red : colours.yellow;
  const first = `${colours.bold(`${printable(file)}:${line}`)}: ${colour(severity)}: ${printable(message)} [${rule}]`;
  return [first, ...details.map((detail) => `    ${printable(detail)}`)].join('\n');
}

/** Such as `1 error and 2 warnings`. */
export function severityCounts(findings: readonly AuditFinding[]): string {
  const counts = ['error', 'warning'].flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  return counts.join(' and ') || 'nothing';
}

export function auditText({ files, unreadable, findings }: AuditReport): string {
  const passedOver = unreadable > 0 ? `, of which ${unreadable} could not be read` : '';
  const summary = `Found ${severityCounts(findings)} in ${counted(files, 'file')}${passedOver}.`;
  return `${[...findings.map(auditFindingText), summary].join('\n')}\n`;
}
