// Where a directive goes that a generator adds to a type.
import { layoutOf, onNewLines } from '../model/layout.js';
import type { Located } from '../model/source-file.js';
import { type Edit, insertion } from '../swift/edits.js';
import { lineEnd } from '../swift/lines.js';
import { isType } from '../swift/outline.js';

/** At the top of its body. Where that starts on the line of the brace, they are paragraphs for its end. */
export function placeDirectives(
  { file, declaration }: Located,
  directives: readonly string[],
): { atTop: Edit[]; atEnd: string[] } {
  const comments = directives.map((text) => `//! ${text}`);
  const end = lineEnd(file.text, declaration.body.start);
  const braceEndsLine = /^[ \t]*(?:\/\/.*)?$/.test(file.text.slice(declaration.body.start + 1, end));
  if (comments.length === 0 || !braceEndsLine) return { atTop: [], atEnd: comments };
  const layout = layoutOf(file, declaration);
  // Directly above a nested type, a directive is about that type.
  const [first] = declaration.members;
  const gap = first && isType(first) ? layout.newline : '';
  return { atTop: [insertion(end, onNewLines(comments, layout) + gap)], atEnd: [] };
}
