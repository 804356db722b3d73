// `flycode generate`, for the type at the cursor.
import { CodeActionKind, type Range } from 'vscode-languageserver';
import type { Located } from '../model/source-file.js';
import { FlycodeError } from '../errors.js';
import { requestOf } from '../project/settings-format.js';
import { chooseTypes } from '../review/choose-types.js';
import { type OptIn, optIn, optInsOf } from '../review/opt-in.js';
import { type Offer, warningsOf } from './offer.js';
import { regenerated, type View } from './view.js';

function typeAt({ file }: View, line: number): Located | undefined {
  try {
    return chooseTypes(file, { line })?.[0];
  } catch (error) {
    if (error instanceof FlycodeError) return undefined;
    throw error;
  }
}

export function generatorActions(view: View, range: Range): Offer[] {
  const { file, projectFiles, settings } = view;
  const line = range.start.line + 1;
  const type = file.outline.damage || file.outline.conflicts.length > 0 ? undefined : typeAt(view, line);
  if (!type) return [];
  const { context } = regenerated(view);
  const { qualified, keyword } = type.declaration;
  const managing = context.managing(type);
  // Putting the cursor in a type chooses it.
  const isOffered = ({ name, kinds, fits }: OptIn) =>
    !managing.has(name) && kinds.includes(keyword) && ['fits', 'whenChosen'].includes(fits(context, type));
  // A managed type with no code yet has a quick fix as well, but this is where a person looks for the generator.
  const isMissing = regenerated(view).types.some((each) => each.type === type && each.verdict === 'missing');

  return optInsOf(context)
    .filter((each) => isOffered(each) || (isMissing && managing.has(each.name)))
    .map(({ name }): Offer => {
      const offer = { title: `Generate ${name} for ${qualified}`, kind: CodeActionKind.RefactorRewrite };
      const { review, skipped } = optIn(file, projectFiles, [name], { line }, requestOf(settings));
      if (skipped[0]) return { ...offer, obstacle: `${qualified} cannot be taken safely: ${skipped[0].reason}` };
      const obstacle = review.remaining.find((finding) => finding.type === qualified || finding.type === null);
      if (obstacle) return { ...offer, obstacle: obstacle.message };
      const changed = review.types.filter(({ edits }) => edits.length > 0);
      return { ...offer, text: review.text, warnings: warningsOf(view, changed) };
    });
}
