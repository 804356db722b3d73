import type { Log, Result } from 'sarif';
import type { Finding } from '../finding.js';
import { annotationWithDiff, workspacePath } from './annotation.js';
import type { Report } from './report.js';

const rules: Readonly<Record<Finding['verdict'], string>> = {
  missing: 'A managed type has no generated code yet',
  stale: 'Generated code no longer matches its type',
  edited: 'Generated code was edited by hand',
  conflict: 'Generated code has merge conflict markers',
  error: 'A file or a type could not be read',
};

/** A SARIF 2.1.0 log, for code scanning services. Each verdict is a rule. */
export function sarif({ findings }: Report): string {
  const driver = {
    name: 'flycode',
    version: FLYCODE_VERSION,
    rules: Object.entries(rules).map(([id, text]) => ({ id, shortDescription: { text } })),
  };
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results: findings.map(result) }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** SARIF reads `{0}` as a placeholder (section 3.11.5), and `[text](target)` as a link (3.11.6), as in `[Int](x)`. */
const messageText = (text: string) => text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');

function result(finding: Finding): Result {
  const uri = workspacePath(finding.file).split('/').map(encodeURIComponent).join('/');
  return {
    ruleId: finding.verdict,
    ruleIndex: Object.keys(rules).indexOf(finding.verdict),
    level: 'error',
    message: { text: messageText(annotationWithDiff(finding)) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri },
          region: { startLine: finding.line, startColumn: finding.column },
        },
        logicalLocations: finding.type === null ? undefined : [{ fullyQualifiedName: finding.type, kind: 'type' }],
      },
    ],
  };
}
