// A file's own line ends and indentation.
import { perFile, type SourceFile } from './source-file.js';
import type { Edit } from '../swift/edits.js';
import type { Token } from '../swift/tokens.js';
import { indentAt, lineEnd, startsLine } from '../swift/lines.js';
import type { Declaration, TypeDeclaration } from '../swift/outline.js';

export interface Layout {
  readonly newline: string;
  /** That of the members. */
  readonly indent: string;
  /** One level. */
  readonly unit: string;
}

const newlineOf = perFile(({ text }: SourceFile): string => {
  if (!text.includes('\r')) return '\n';
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const [crlf, lf, cr] = [count(/\r\n/g), count(/(?<!\r)\n/g), count(/\r(?!\n)/g)];
  return crlf >= lf && crlf >= cr ? '\r\n' : lf >= cr ? '\n' : '\r';
});

function memberIndent(text: string, { members }: TypeDeclaration): string | undefined {
  const first = members.find(({ start, conditions }) => conditions.length === 0 && startsLine(text, start));
  return first && indentAt(text, first.start);
}

function unitIn(text: string, type: TypeDeclaration): string | undefined {
  const [outer, inner] = [indentAt(text, type.start), memberIndent(text, type)];
  return inner?.startsWith(outer) && inner !== outer ? inner.slice(outer.length) : undefined;
}

const unitOfFile = perFile(({ text, outline }: SourceFile): string => {
  for (const type of outline.types) {
    const unit = unitIn(text, type);
    if (unit) return unit;
  }
  return /\{[ \t]*[\r\n]+([ \t]+)\S/.exec(text)?.[1] ?? '    ';
});

export function layoutOf(file: SourceFile, type: TypeDeclaration): Layout {
  const unit = unitIn(file.text, type) ?? unitOfFile(file);
  return {
    newline: newlineOf(file),
    unit,
    indent: memberIndent(file.text, type) ?? indentAt(file.text, type.start) + unit,
  };
}

/** The layout for what takes the place of a declaration. Zcode indents some members by one space too many. */
export function layoutAt(file: SourceFile, holder: TypeDeclaration, member: Declaration): Layout {
  const layout = layoutOf(file, holder);
  return member === holder || member.conditions.length > 0
    ? { ...layout, indent: indentAt(file.text, member.start) }
    : layout;
}

/** Each line after a line break. A break inside a line belongs to a person's expression, and stays as it is. */
export function onNewLines(lines: readonly string[], { newline, indent, unit }: Layout): string {
  let text = '';
  for (const line of lines) {
    let depth = 0;
    while (line.startsWith('    ', depth * 4)) depth += 1;
    text +=
      line && unit !== '    '
        ? newline + indent + unit.repeat(depth) + line.slice(depth * 4)
        : newline + (line && indent) + line;
  }
  return text;
}

export const deeper = (layout: Layout): Layout => ({ ...layout, indent: layout.indent + layout.unit });

/** Puts the first declaration of `{ let a: Int }` on a line of its own. */
export function openUp(text: string, body: Token, first: number | undefined, { newline, indent }: Layout): Edit[] {
  if (first === undefined || lineEnd(text, body.start) < body.end || text.slice(body.start + 1, first).trim() !== '')
    return [];
  return [{ start: body.start + 1, end: first, text: newline + indent }];
}
