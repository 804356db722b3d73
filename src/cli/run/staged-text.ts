// The text report for the index. Plain `flycode regen` would mend the files and leave the commit as stale as it was.
import type { Report } from '../../finding.js';
import { indexIsTemporary } from '../../git/restage.js';
import { findingText, remedyOf, textReport } from '../../report/text.js';

export function stagedText(report: Report): string {
  const remedy = remedyOf(report.findings);
  if (report.findings.length === 0) return textReport(report);
  // Git runs a hook at the top, and says in this variable where the person is.
  const where = process.env.GIT_PREFIX ? ' at the top of the repository' : '';
  const advice = indexIsTemporary()
    ? [
        `Run \`${remedy}\`${where}, and commit again with what it changes.`,
        'If it changes nothing, add to the commit the superclass or settings that the code was generated with.',
      ]
    : [
        `Run \`flycode regen --staged\`${where}, and commit again.`,
        'If you have regenerated already, `git add` the result, with any new superclass or settings.',
      ];
  return `${[...report.findings.map(findingText), ...(remedy ? advice : [])].join('\n')}\n`;
}
