import type { Log, Result } from 'sarif';
import { type Annotation, textWithDetails, workspacePath } from './annotation.js';

type Rules = readonly { readonly name: string; readonly summary: string }[];

/** A SARIF 2.1.0 log, for code scanning services. */
export function sarif(annotations: readonly Annotation[], rules: Rules): string {
  const driver = {
    name: 'flycode',
    version: FLYCODE_VERSION,
    rules: rules.map(({ name, summary }) => ({ id: name, shortDescription: { text: summary } })),
  };
  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results: annotations.map((each) => result(each, rules)) }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** SARIF reads `{0}` as a placeholder (section 3.11.5), and `[text](target)` as a link (3.11.6), as in `[Int](x)`. */
const messageText = (text: string) => text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');

function result(annotation: Annotation, rules: Rules): Result {
  const uri = workspacePath(annotation.file).split('/').map(encodeURIComponent).join('/');
  return {
    ruleId: annotation.rule,
    ruleIndex: rules.findIndex(({ name }) => name === annotation.rule),
    level: annotation.severity,
    message: { text: messageText(textWithDetails(annotation)) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri },
          region: { startLine: annotation.line, startColumn: annotation.column },
        },
        logicalLocations:
          annotation.type === null ? undefined : [{ fullyQualifiedName: annotation.type, kind: 'type' }],
      },
    ],
  };
}
