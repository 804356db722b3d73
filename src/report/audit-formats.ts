import { RULES } from '../audit/rules/index.js';
import type { Annotation } from './annotation.js';
import { type AuditReport, auditText } from './audit-text.js';
import type { Format } from './formats.js';
import { github } from './github.js';
import { jsonText } from './json.js';
import { sarif } from './sarif.js';
import { xcode } from './xcode.js';

const annotationsOf = ({ findings }: AuditReport): Annotation[] =>
  findings.map(({ message, details, ...finding }) => ({ ...finding, text: `${message} [${finding.rule}]`, details }));

function auditJson({ files, findings }: AuditReport): string {
  const fields = ['file', 'line', 'column', 'type', 'property', 'member', 'rule', 'severity', 'message'] as const;
  return jsonText({
    files,
    findings: findings.map((each) => Object.fromEntries(fields.map((field) => [field, each[field]]))),
  });
}

export const AUDIT_FORMATTERS: Readonly<Record<Format, (report: AuditReport) => string>> = {
  text: auditText,
  json: auditJson,
  github: (report) => github(annotationsOf(report)),
  xcode: (report) => xcode(annotationsOf(report)),
  sarif: (report) => sarif(annotationsOf(report), RULES),
};
