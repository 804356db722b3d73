// What mends a finding.
import { CodeActionKind, type Range } from 'vscode-languageserver';
import type { Finding } from '../finding.js';
import { applyEdits } from '../swift/edits.js';
import type { Review } from '../review/review-whole.js';
import { diagnosticOf, offsetOf } from './diagnostics.js';
import { type Offer, warningsOf } from './offer.js';
import { regenerated, review, type View } from './view.js';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.flycode`;

const MISSPELLING = /`([^`]+)` is not [^`]*(?:`[^`]*`[^`]*)*?Did you mean `([^`]+)`\?/;

const changedTypes = ({ types }: Review) => types.filter(({ edits }) => edits.length > 0);

/** Several types may share a name, in the branches of an `#if`. */
function typeOf(view: View, { types }: Review, finding: Finding) {
  return types.find(
    ({ type, offset }) =>
      type.file === view.file &&
      type.declaration.qualified === finding.type &&
      view.document.positionAt(offset).line === finding.line - 1,
  );
}

/** The document with only the finding's type rewritten. */
function rewriting(view: View, result: Review, finding: Finding) {
  const all = changedTypes(result);
  const type = typeOf(view, result, finding);
  // The whole text also has Zcode's fingerprint brought up to date, and is the only way to resolve a conflict.
  if (!type || all.every((each) => each === type) || result.text === view.file.text)
    return { text: result.text, warnings: warningsOf(view, all) };
  return { text: applyEdits(view.file.text, type.edits), warnings: warningsOf(view, [type]) };
}

function respelling(view: View, finding: Finding) {
  const [, wrong, right] = MISSPELLING.exec(finding.message) ?? [];
  const { text } = view.file;
  const start = offsetOf(view, finding);
  if (wrong === undefined || right === undefined || !text.startsWith(wrong, start)) return undefined;
  // A suggestion of two words may repeat the one that is already there.
  const [, first, second] = /^(\w+) (\w+)$/.exec(right) ?? [];
  const isRepeated = first !== undefined && text.slice(0, start).trimEnd().toLowerCase().endsWith(first);
  const edit = { start, end: start + wrong.length, text: (isRepeated ? second : undefined) ?? right };
  return { title: `Change to \`${right}\``, text: applyEdits(text, [edit]) };
}

function fixOf(view: View, finding: Finding) {
  const name = finding.type ?? 'the file';
  switch (finding.verdict) {
    case 'missing':
    case 'stale':
      return { title: `Regenerate ${name}`, isPreferred: true, ...rewriting(view, regenerated(view), finding) };
    case 'conflict':
      return {
        title: 'Resolve the conflict by regenerating',
        isPreferred: true,
        ...rewriting(view, regenerated(view), finding),
      };
    case 'edited':
      return {
        title: `Discard the hand edits in the generated code of ${name}`,
        // Where there are conflict markers the whole file is rewritten, and other types' edits would go too.
        ...(view.file.outline.conflicts.length > 0
          ? { text: view.file.text }
          : rewriting(view, review(view, { write: true, force: true }), finding)),
      };
    case 'error':
      return respelling(view, finding);
  }
}

/** For the findings on these lines, and those of the types that the lines are in. */
export function quickFixes(view: View, range: Range): Offer[] {
  const result = regenerated(view);
  const [start, end] = [view.document.offsetAt(range.start), view.document.offsetAt(range.end)];
  const isNear = (finding: Finding) => {
    if (range.start.line < finding.line && finding.line - 1 <= range.end.line) return true;
    if (finding.verdict === 'conflict') return true;
    const declaration = finding.verdict === 'error' ? undefined : typeOf(view, result, finding)?.type.declaration;
    return declaration !== undefined && declaration.start <= end && start <= declaration.end;
  };
  const offers = result.findings.filter(isNear).flatMap((finding) => {
    const fix = fixOf(view, finding);
    return fix ? [{ ...fix, kind: CodeActionKind.QuickFix, fixes: diagnosticOf(view, finding, result.types) }] : [];
  });
  return offers.filter(({ text }, index) => offers.findIndex((other) => other.text === text) === index);
}

/** All that `regen` would do to the file. Hand edits stay. */
export function fixAll(view: View): Offer[] {
  const result = regenerated(view);
  const warnings = warningsOf(view, changedTypes(result));
  return [{ title: 'Regenerate the whole file', kind: FIX_ALL, text: result.text, warnings }];
}
