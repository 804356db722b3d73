// `flycode adopt`, for the type of an audit's finding and for the hand-written member at the cursor.
import { CodeActionKind, type Range } from 'vscode-languageserver';
import { adoptFile } from '../adopt/adopt-file.js';
import { typesIn } from '../generators/context.js';
import type { Located } from '../model/source-file.js';
import { Project } from '../project/project.js';
import { searchable } from '../project/searchable.js';
import { requestOf } from '../project/settings-format.js';
import { sentence } from '../report/text.js';
import { auditDiagnostic, auditFindingsOn } from './audit-findings.js';
import type { Offer } from './offer.js';
import { regenerated, type View } from './view.js';

/** An editor can undo it, so it need not wait for git to have the text. */
function offerFor({ file, projectFiles, settings }: View, type: Located): Offer | undefined {
  const files = projectFiles instanceof Project ? searchable(projectFiles) : { ...projectFiles, pathsSaying: () => [] };
  const adoption = adoptFile(
    file,
    { files, request: requestOf(settings) },
    (each) => each.declaration === type.declaration,
  );
  const offer = { title: `Adopt ${type.declaration.qualified}`, kind: CodeActionKind.QuickFix };
  const [left] = adoption.outcomes.filter(({ isTaken }) => !isTaken);
  if (adoption.file.text === file.text)
    return left && { ...offer, obstacle: `Line ${left.line}: ${left.messages.join()}` };
  const warnings = adoption.outcomes.flatMap(({ isTaken, group, line, messages }) =>
    messages.map((message) => sentence(isTaken ? message : `Left its ${group}, at line ${line}: ${message}`)),
  );
  return { ...offer, text: adoption.file.text, warnings };
}

export function adoptFixes(view: View, range: Range): Offer[] {
  const findings = auditFindingsOn(view, range);
  const { context } = regenerated(view);
  const cursor = view.document.offsetAt(range.start);
  const isAtMember = (type: Located) =>
    [...context.handWritten(type).values()].some(
      ({ declaration, holder }) =>
        holder.file === view.file && declaration.start <= cursor && cursor <= declaration.end,
    );
  return typesIn(view.file).flatMap((type) => {
    const finding = findings.find((each) => each.type === type.declaration.qualified);
    const offer = finding || isAtMember(type) ? offerFor(view, type) : undefined;
    return offer && finding && 'text' in offer ? { ...offer, fixes: auditDiagnostic(view, finding) } : (offer ?? []);
  });
}
