import {
  type ClientCapabilities,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
} from 'vscode-languageserver';
import { lineActions, wrapActions } from './abbreviation-actions.js';
import { adoptFixes } from './adopt-actions.js';
import { allowFixes } from './audit-findings.js';
import { generatorActions } from './generator-actions.js';
import { codeActionsOf, type Offer } from './offer.js';
import { FIX_ALL, fixAll, quickFixes } from './quick-fixes.js';
import { canReview, type View } from './view.js';

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL];

export function codeActions(
  view: View,
  { range, context }: CodeActionParams,
  client: ClientCapabilities,
): (CodeAction | Command)[] {
  const only = context.only?.length ? context.only : undefined;
  const wants = (kind: string) => !only || only.some((each) => each === '' || `${kind}.`.startsWith(`${each}.`));
  const offers: Offer[] = [];
  const fixes =
    canReview(view) && wants(CodeActionKind.QuickFix)
      ? [...quickFixes(view, range), ...allowFixes(view, range), ...adoptFixes(view, range)]
      : [];
  offers.push(...fixes);
  if (wants(CodeActionKind.RefactorRewrite)) {
    offers.push(...lineActions(view, range), ...wrapActions(view, range));
    if (canReview(view)) offers.push(...generatorActions(view, range));
  }
  if (canReview(view) && wants(FIX_ALL)) {
    const isNew = (offer: Offer) => 'text' in offer && !fixes.some((fix) => 'text' in fix && fix.text === offer.text);
    offers.push(...fixAll(view).filter((offer) => only !== undefined || isNew(offer)));
  }
  return codeActionsOf(view, offers, client);
}
