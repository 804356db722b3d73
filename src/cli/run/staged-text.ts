// The text report for the index. Plain `flycode regen` would mend the files and leave the commit as stale as it was.
import { indexIsTemporary } from '../../git/restage.js';
import type { Report } from '../../report/report.js';
import { findingText, remedyOf, textReport } from '../../report/text.js';

export function stagedText(report: Report): string {
  const remedy = remedyOf(report.findings);
  if (report.findings.length === 0) return textReport(report);
  const advice = indexIsTemporary()
    ? [
        `Run \`${remedy}\`, and commit again with what it changes.`,
        'If it changes nothing, the commit lacks a file that the code was generated with, such as a new superclass.',
      ]
    : ['Run `flycode regen --staged`, which mends both the index and the files, and commit again.'];
  return `${[...report.findings.map(findingText), ...(remedy ? advice : [])].join('\n')}\n`;
}
