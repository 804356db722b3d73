// The findings of `check` and `audit`, as an editor shows them.
import { pathToFileURL } from 'node:url';
import { type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver';
import type { Finding } from '../finding.js';
import { FileError, refuseIfTooLarge } from '../project/files.js';
import { fileErrorFinding } from '../project/reviews.js';
import type { SettingsError } from '../project/settings-format.js';
import type { Review } from '../review/review-whole.js';
import { counted } from '../spelling.js';
import { lineEnd } from '../swift/lines.js';
import { auditDiagnostic, audited } from './audit-findings.js';
import { rangeOf, review, type View } from './view.js';

const SOURCE = 'flycode';
const MOST_DIFF_LINES = 6;

export const offsetOf = ({ document }: View, { line, column = 1 }: Finding) =>
  document.offsetAt({ line: line - 1, character: column - 1 });

/** The word at a finding's column, else the name of its type, else its line. */
function placeOf(view: View, finding: Finding, types: Review['types']): Range {
  const { text } = view.file;
  const start = offsetOf(view, finding);
  const rest = text.slice(start, lineEnd(text, start));
  if (finding.column !== undefined) {
    const length = /^[\p{L}\p{N}_]+/u.exec(rest)?.[0].length ?? rest.trimEnd().length;
    return rangeOf(view, start, start + length);
  }
  const name = types
    .filter(({ type }) => type.file === view.file && type.declaration.qualified === finding.type)
    .map(({ type }) => type.declaration.tokens[1])
    .find((token) => token && token.start >= start && token.end <= start + rest.length);
  if (name) return rangeOf(view, name.start, name.end);
  return rangeOf(view, start + rest.length - rest.trimStart().length, start + rest.length);
}

export function diagnosticOf(view: View, finding: Finding, types: Review['types']): Diagnostic {
  const { verdict, message, diff } = finding;
  const shown = diff.slice(0, MOST_DIFF_LINES);
  const more = shown.length < diff.length ? [`… and ${counted(diff.length - shown.length, 'more line')}`] : [];
  return {
    range: placeOf(view, finding, types),
    severity: verdict === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: verdict,
    source: SOURCE,
    message: [message, ...shown, ...more].join('\n'),
  };
}

function settingsDiagnostic(view: View, { file, position: { line, column }, message }: SettingsError): Diagnostic {
  const location = { uri: pathToFileURL(file).href, range: Range.create(line - 1, column - 1, line - 1, column - 1) };
  return {
    range: rangeOf(view, 0, lineEnd(view.file.text, 0)),
    severity: DiagnosticSeverity.Error,
    code: 'error',
    source: SOURCE,
    message: `${file}:${line}:${column}: ${message}`,
    relatedInformation: [{ location, message }],
  };
}

/** With the keys that were looked up on the way. */
export function diagnose(view: View): { diagnostics: Diagnostic[]; asked: ReadonlySet<string> } {
  const only = (...diagnostics: Diagnostic[]) => ({ diagnostics, asked: new Set<string>() });
  if (!view.isChecked) return only();
  if (view.settingsError) return only(settingsDiagnostic(view, view.settingsError));
  try {
    refuseIfTooLarge(Buffer.byteLength(view.file.text));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return only(diagnosticOf(view, fileErrorFinding(view.file.path, error), []));
  }
  const { findings, types, asked } = review(view);
  const audit = audited(view);
  return {
    diagnostics: [
      ...[...findings, ...audit.faults].map((finding) => diagnosticOf(view, finding, types)),
      ...audit.findings.map((finding) => auditDiagnostic(view, finding)),
    ],
    asked: new Set([...asked, ...audit.asked]),
  };
}
