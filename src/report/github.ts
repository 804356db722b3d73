import { type Annotation, textWithDetails, workspacePath } from './annotation.js';

/** GitHub Actions workflow commands, which show as annotations on a pull request. */
export function github(annotations: readonly Annotation[]): string {
  return annotations.map(workflowCommand).join('');
}

function workflowCommand(annotation: Annotation): string {
  const properties = [
    `file=${escapeProperty(workspacePath(annotation.file))}`,
    `line=${annotation.line}`,
    ...(annotation.column === undefined ? [] : [`col=${annotation.column}`]),
    `title=flycode (${annotation.rule})`,
  ];
  return `::${annotation.severity} ${properties.join(',')}::${escapeData(textWithDetails(annotation))}\n`;
}

const escapeData = (text: string) => text.replace(/[%\r\n]/g, encodeURIComponent);
const escapeProperty = (text: string) => text.replace(/[%\r\n:,]/g, encodeURIComponent);
