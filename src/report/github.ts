import type { Finding } from '../finding.js';
import { annotationWithDiff, workspacePath } from './annotation.js';
import type { Report } from './report.js';

/** GitHub Actions workflow commands, which show as annotations on a pull request. */
export function github({ findings }: Report): string {
  return findings.map(workflowCommand).join('');
}

function workflowCommand(finding: Finding): string {
  const properties = [
    `file=${escapeProperty(workspacePath(finding.file))}`,
    `line=${finding.line}`,
    ...(finding.column === undefined ? [] : [`col=${finding.column}`]),
    `title=flycode (${finding.verdict})`,
  ];
  return `::error ${properties.join(',')}::${escapeData(annotationWithDiff(finding))}\n`;
}

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);
