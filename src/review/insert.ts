// Where new code goes: at the end of a type, in a new extension, or in a type's header.
import { branchChanges, branchesOf } from '../generators/lines.js';
import { deeper, type Layout, layoutOf, onNewLines, openUp } from '../model/layout.js';
import type { Located } from '../model/source-file.js';
import { type Edit, insertion } from '../swift/edits.js';
import { indentAt, lineEnd, lineStart, startsLine } from '../swift/lines.js';
import type { Condition, TypeDeclaration } from '../swift/outline.js';
import type { Token } from '../swift/tokens.js';

function spaceBefore(text: string, offset: number): number {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start -= 1;
  return start;
}

/**
 * Adds paragraphs at the end of a type's body, an empty line before each.
 * `replacing` is a last comment that they take the place of.
 */
export function atEndOf({ file, declaration }: Located, paragraphs: readonly string[], replacing?: Token): Edit[] {
  const { text } = file;
  const layout = layoutOf(file, declaration);
  const { newline, indent } = layout;
  const joined = paragraphs.join(newline + newline + indent);
  if (replacing) return [{ start: replacing.start, end: replacing.end, text: joined }];
  if (paragraphs.length === 0) return [];
  const brace = declaration.body.end - 1;
  const content = text.slice(Math.max(declaration.body.start + 1, brace - 400), brace);
  const gap = content.trim() === '' || /(?:\r\n?|\n)[ \t]*(?:\r\n|(?<!\r)\n|\r)[ \t]*$/.test(content) ? '' : newline;
  if (startsLine(text, brace)) return [insertion(lineStart(text, brace), gap + indent + joined + newline)];
  const closing = newline + gap + indent + joined + newline + indentAt(text, declaration.start);
  return [
    ...openUp(text, declaration.body, declaration.members[0]?.start, layout),
    { start: spaceBefore(text, brace), end: brace, text: closing },
  ];
}

/** Adds an extension after the outermost declaration around a type, with the type's conditions and availability. */
export function afterType(
  { file, declaration }: Located,
  extension: (layout: Layout) => string,
  heading?: string,
): Edit {
  const { text } = file;
  const conditions: Condition[] = [];
  const availability: string[] = [];
  let outermost: TypeDeclaration = declaration;
  for (let type: TypeDeclaration | undefined = declaration; type; type = type.parent) {
    if (type.parent) conditions.unshift(...type.conditions);
    const own = type.attributes
      .filter(({ name }) => name === 'available')
      .map(({ start, end }) => text.slice(start, end));
    if (availability.length === 0) availability.push(...own);
    outermost = type;
  }
  const layout = { ...layoutOf(file, declaration), indent: indentAt(text, outermost.start) };
  const branches = branchesOf(conditions);
  const lines = [
    ...branchChanges([], branches),
    ...(heading ? [heading] : []),
    ...availability,
    extension(layout),
    ...branchChanges(branches, []),
  ];
  const rest = text.slice(outermost.end, lineEnd(text, outermost.end));
  const endsLine = /^\s*;?\s*(?:\/\/.*)?$/.test(rest);
  return insertion(
    outermost.end + (endsLine ? rest.length : 0),
    layout.newline + onNewLines(lines, layout) + (endsLine ? '' : layout.newline),
  );
}

export const extensionWith = (path: string, member: (layout: Layout) => string) => (layout: Layout) =>
  `extension ${path} {${layout.newline}${deeper(layout).indent}${member(deeper(layout))}${onNewLines(['}'], layout)}`;

export function adopting({ declaration }: Located, protocols: readonly string[]): Edit[] {
  if (protocols.length === 0) return [];
  const hasList =
    declaration.tokens.some(({ text, start }) => text === ':' && start < declaration.inheritsEnd) &&
    declaration.inherits.length > 0;
  return [insertion(declaration.inheritsEnd, `${hasList ? ',' : ':'} ${protocols.join(', ')}`)];
}
