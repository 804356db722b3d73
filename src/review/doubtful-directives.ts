// The directives of a file that stand anywhere but among the members of a class, struct or enum.
import type { Context } from '../generators/generator.js';
import { type Directive, parseDirective } from '../model/directives.js';
import type { SourceFile } from '../model/source-file.js';
import { isType, statementsIn, type TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { type Token, tokenize } from '../swift/tokens.js';

export interface Written {
  readonly comment: Token;
  readonly directive: Directive;
  /** The type, extension or protocol that it is about. */
  readonly holder: TypeDeclaration | undefined;
  /** It is inside a function, an accessor or a closure. */
  readonly isInCode: boolean;
}

export const isOptOut = (directive: Directive | undefined) =>
  directive?.kind === 'generate' && directive.names.includes('none');

const isUsualPlace = (holder: TypeDeclaration | undefined) => /^(?:class|struct|enum)$/.test(holder?.keyword ?? '');

export function doubtfulDirectives({ file, hierarchy, generators }: Context): Written[] {
  const { text, outline } = file;
  const openings = Array.from(text.matchAll(/\/\/\/? ?!/g), ({ index }) => index);
  if (openings.length === 0) return [];
  const holders = new Map<number, TypeDeclaration | undefined>(outline.comments.map(({ start }) => [start, undefined]));
  for (const type of outline.types) for (const { start } of type.comments) holders.set(start, type);
  for (const [type, { generateComments }] of hierarchy.directivesOf(file).types)
    for (const { start } of generateComments) holders.set(start, type);
  // Function bodies are read only where there may be something to find.
  const comments = openings.every((offset) => holders.has(offset))
    ? [outline, ...outline.types].flatMap((scope) => scope.comments)
    : tokenize(text).filter(({ kind }) => kind === 'comment');

  const names = generators.map(({ name }) => name);
  return comments.flatMap((comment) => {
    if (isUsualPlace(holders.get(comment.start))) return [];
    const parsed = parseDirective(comment, names);
    const directive = parsed?.kind === 'bad' ? parseDirective(comment, names, true) : parsed;
    if (!directive || directive.kind === 'bad' || isOptOut(directive)) return [];
    const isInCode = !holders.has(comment.start);
    const holder = isInCode ? localTypeAround(file, comment.start) : holders.get(comment.start);
    return { comment, directive, holder, isInCode };
  });
}

/** The type inside a function or closure whose body directly holds an offset. */
function localTypeAround({ text, outline: { braces } }: SourceFile, offset: number): TypeDeclaration | undefined {
  // Braces are listed as they close, so the innermost come first.
  const [body, outer] = [...braces].filter(([start, end]) => start < offset && offset < end);
  if (!body || !outer) return undefined;
  try {
    const { members } = statementsIn(text, braces, outer[0] + 1, outer[1] - 1);
    return members.filter(isType).find((type) => type.body.start === body[0]);
  } catch (problem) {
    if (problem instanceof SourceProblem) return undefined;
    throw problem;
  }
}
