// `flycode eject`: the code stays, and all that makes it generated goes.
import { whyNotAdopted } from '../generators/codable/takeover.js';
import type { Context } from '../generators/context.js';
import {
  accessorsMarker,
  CUSTOM_CODE,
  OUTLETS_BEGIN,
  OUTLETS_END,
  plainComment,
  stampComments,
} from '../model/markers.js';
import { type Located, type SourceFile, sourceFile, type ProjectFiles } from '../model/source-file.js';
import { FlycodeError } from '../errors.js';
import { lineEnd } from '../swift/lines.js';
import { type Token, tokenize } from '../swift/tokens.js';
import { applyEdits, type Edit, insertion, removal } from '../swift/edits.js';
import { layoutOf } from '../model/layout.js';
import { chooseTypes } from './opt-in.js';
import { requireReadable } from './readable.js';
import { contextOf, type Request, typesIn } from './review-whole.js';

function markersOf({ hierarchy }: Context, type: Located): Token[] {
  const { marked, directives } = hierarchy.of(type);
  const { file } = type;
  const inMembers = marked.flatMap(({ id, declaration, holder }) => {
    const comments = tokenize(file.text, declaration.body?.start, declaration.end).filter(
      ({ kind }) => kind === 'comment',
    );
    const saying = (...texts: string[]) =>
      texts.flatMap((text) => comments.find((comment) => plainComment(comment.text) === text) ?? []);
    if (id === 'outlets') return saying(OUTLETS_BEGIN, OUTLETS_END);
    const marker = id === 'defaults' ? accessorsMarker(file, holder.declaration) : comments[0];
    return [...(marker ? [marker] : []), ...saying(CUSTOM_CODE)];
  });
  return [...inMembers, ...directives.generateComments];
}

function optOut({ file, declaration }: Located): Edit {
  const { newline, indent } = layoutOf(file, declaration);
  const open = declaration.body.start + 1;
  const rest = file.text.slice(open, lineEnd(file.text, open));
  const line = `${newline}${indent}//! generate none`;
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
  const chosen = (chooseTypes(file, { type: name }) ?? typesIn(file)).filter(
    (type) => context.managers.of(type).size > 0,
  );
  if (chosen.length === 0)
    throw new FlycodeError(
      `${name === undefined ? 'no type here is' : `${name} is not`} managed, so there is nothing to eject.`,
    );
  const edits = chosen.flatMap((type) => [
    ...markersOf(context, type).map(({ start, end }) => removal(file.text, start, end)),
    ...stampComments(type.declaration).map(({ start, end }) => removal(file.text, start, end, true)),
  ]);

  // A type with nothing generated yet would be managed again at once, for the same reason as before.
  const bare = sourceFile(file.path, applyEdits(file.text, edits));
  const after = contextOf(bare, projectFiles);
  const isManaged = (type: Located) =>
    after.managers.of(type).size > 0 ||
    (request.all === true && whyNotAdopted(after, type, request.options ?? {}) === undefined);
  const before = typesIn(file);
  const still = typesIn(bare).filter((type, index) => chosen.includes(before[index] ?? type) && isManaged(type));
  return {
    text: applyEdits(bare.text, still.map(optOut)),
    types: chosen.map(({ declaration }) => declaration.qualified),
  };
}
