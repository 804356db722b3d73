// `flycode eject`: the code stays, and all that makes it generated goes.
import { FlycodeError } from '../errors.js';
import { contextOf, typesIn } from '../generators/context.js';
import type { Context, Declared } from '../generators/generator.js';
import { layoutOf } from '../model/layout.js';
import { CUSTOM_CODE, GENERATED, plainComment, stampComments } from '../model/markers.js';
import { type Located, type ProjectFiles, type SourceFile, sourceFile } from '../model/source-file.js';
import { applyEdits, type Edit, insertion, removal } from '../swift/edits.js';
import { lineEnd } from '../swift/lines.js';
import { isType } from '../swift/outline.js';
import { type Token, tokenize } from '../swift/tokens.js';
import { chooseTypes } from './choose-types.js';
import { requireReadable } from './readable.js';
import { type Request, takingOver } from './review-whole.js';

function markersIn({ kind, declaration, holder: { file } }: Declared): Token[] {
  const comments = tokenize(file.text, declaration.body?.start ?? declaration.start, declaration.end).filter(
    (each) => each.kind === 'comment',
  );
  const saying = (text: string) => comments.find((comment) => plainComment(comment.text) === text);
  if (kind.region) return [saying(kind.region.begin), saying(kind.region.end)].flatMap((comment) => comment ?? []);
  const heading = file.outline.comments.findLast(
    ({ start, text }) => start < declaration.start && plainComment(text) === kind.heading,
  );
  const customCode = saying(CUSTOM_CODE);
  // The types that generated code declares for itself have markers too.
  const nested = customCode ? [] : comments.slice(1).filter(({ text }) => plainComment(text) === GENERATED);
  return [kind.heading ? heading : comments[0], ...nested, customCode].flatMap((comment) => comment ?? []);
}

const markersOf = (context: Context, type: Located) => [
  ...context.generated(type).flatMap(markersIn),
  ...context.hierarchy.of(type).directives.generateComments,
];

function optOut({ file, declaration }: Located): Edit {
  const { newline, indent } = layoutOf(file, declaration);
  const open = declaration.body.start + 1;
  const rest = file.text.slice(open, lineEnd(file.text, open));
  // Directly above a nested type, a directive is about that type.
  const [first] = declaration.members;
  const line = `${newline}${indent}//! generate none${first && isType(first) ? newline : ''}`;
  if (/^\s*(?:\/\/.*)?$/.test(rest)) return insertion(open + rest.length, line);
  return { start: open, end: open + rest.length - rest.trimStart().length, text: line + newline + indent };
}

/** Throws a `FlycodeError`, whose message wants the file's name before it, where there is nothing to eject. */
export function eject(
  file: SourceFile,
  projectFiles: ProjectFiles,
  name: string | undefined,
  request: Request,
): { text: string; types: string[] } {
  requireReadable(file);
  const context = contextOf(file, projectFiles);
  const chosen = (chooseTypes(file, { type: name }) ?? typesIn(file)).filter((type) => context.managing(type).size > 0);
  if (chosen.length === 0)
    throw new FlycodeError(
      `${name === undefined ? 'no type here is' : `${name} is not`} managed, so there is nothing to eject.`,
    );
  const edits = chosen.flatMap((type) => [
    ...markersOf(context, type).map(({ start, end }) => removal(file.text, start, end)),
    ...stampComments(type.declaration).map(({ start, end }) => removal(file.text, start, end, true)),
  ]);

  // A type with nothing generated yet would be managed again at once, and directives that nothing serves are errors.
  const bare = sourceFile(file.path, applyEdits(file.text, edits));
  const after = contextOf(bare, projectFiles);
  const isManaged = (type: Located) =>
    after.managing(type).size > 0 ||
    after.generators.some((each) => each.misplacedDirective?.(after, type, request.options ?? {})) ||
    (request.all === true && takingOver(after, type, request.options ?? {}).length > 0);
  const indexOf = ({ file: { outline }, declaration }: Located) => outline.types.indexOf(declaration);
  const ejected = chosen.map(indexOf);
  const still = typesIn(bare).filter((type) => ejected.includes(indexOf(type)) && isManaged(type));
  return {
    text: applyEdits(bare.text, still.map(optOut)),
    types: chosen.map(({ declaration }) => declaration.qualified),
  };
}
