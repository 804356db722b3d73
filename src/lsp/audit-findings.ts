// The findings of `audit`, as an editor shows them, and the fix that allows one.
import { CodeActionKind, type Diagnostic, DiagnosticSeverity, type Range } from 'vscode-languageserver';
import { auditFile } from '../audit/audit-files.js';
import { allowedBy } from '../audit/directives.js';
import { type AuditFinding, badDirectivesIn, reported } from '../audit/finding.js';
import { memoized, type ProjectFiles } from '../model/source-file.js';
import { auditMode } from '../project/settings-format.js';
import { applyEdits, type Edit, insertion } from '../swift/edits.js';
import { indentAt, lineEnd, lineStart, nextLine, startsLine } from '../swift/lines.js';
import { tokenize } from '../swift/tokens.js';
import type { Offer } from './offer.js';
import { rangeOf, type View } from './view.js';

/** Those that stand in the document, with the keys that were looked up on the way. */
export const audited = memoized(({ file, projectFiles, settings }: View) => {
  const asked = new Set<string>();
  const recording: ProjectFiles = {
    pathsWith: (key) => (asked.add(key), projectFiles.pathsWith(key)),
    file: (path) => projectFiles.file(path),
    templatesOf: (path) => projectFiles.templatesOf?.(path) ?? [],
  };
  const isOn = auditMode(settings) !== 'off';
  const findings = isOn ? reported(auditFile(file, recording)).filter((finding) => finding.file === file.path) : [];
  return { findings, faults: isOn ? badDirectivesIn(file) : [], asked };
});

export function auditDiagnostic(
  view: View,
  { line, column, severity, rule, message, details }: AuditFinding,
): Diagnostic {
  const start = view.document.offsetAt({ line: line - 1, character: column - 1 });
  const [word = ''] = /^[\p{L}\p{N}_.`]*/u.exec(view.file.text.slice(start, lineEnd(view.file.text, start))) ?? [];
  return {
    range: rangeOf(view, start, start + word.length),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: rule,
    source: 'flycode',
    message: [message, ...details].join('\n'),
  };
}

export const auditFindingsOn = (view: View, { start, end }: Range) =>
  audited(view).findings.filter(({ line }) => start.line < line && line - 1 <= end.line);

/** The comment goes on the property, or above the member where the property is in another file. */
export function allowFixes(view: View, range: Range): Offer[] {
  return auditFindingsOn(view, range).flatMap((finding): Offer | [] => {
    const { rule, property, member, propertyPlace, memberPlace } = finding;
    const isOnProperty = propertyPlace.file === view.file.path;
    const place = isOnProperty ? propertyPlace : memberPlace;
    if (place?.file !== view.file.path) return [];
    return {
      title: `Allow ${rule} ${isOnProperty ? `for \`${property}\`` : `in ${member}`}`,
      kind: CodeActionKind.QuickFix,
      text: applyEdits(view.file.text, [allowing(view.file.text, place.offset, rule)]),
      fixes: auditDiagnostic(view, finding),
    };
  });
}

/** Adds to an `allow` on the line above a declaration, or else writes such a line. */
function allowing(text: string, start: number, rule: string): Edit {
  const lineBreak = text.slice(lineEnd(text, 0), nextLine(text, 0)) || '\n';
  const indent = indentAt(text, start);
  const comment = `//! allow ${rule}${lineBreak}${indent}`;
  if (!startsLine(text, start)) return insertion(start, `${lineBreak}${indent}${comment}`);
  const endAbove = Math.max(0, lineStart(text, start) - lineBreak.length);
  const [above] = tokenize(text, lineStart(text, endAbove), endAbove);
  const canJoin = above?.kind === 'comment' && allowedBy(above)?.[0] && !above.text.includes('//', 2);
  return canJoin ? insertion(above.start + above.text.trimEnd().length, `, ${rule}`) : insertion(start, comment);
}
