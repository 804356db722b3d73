// What stands at a position: its line, and any comment or string around it.
import type { Position } from 'vscode-languageserver';
import { lineEnd, lineStart } from '../swift/lines.js';
import { type Token, tokenize } from '../swift/tokens.js';
import type { View } from './view.js';

export interface Place {
  readonly offset: number;
  /** The offset of the line. */
  readonly start: number;
  readonly line: string;
}

export function placeOf({ document, file: { text } }: View, position: Position): Place {
  const offset = document.offsetAt(position);
  const start = lineStart(text, offset);
  return { offset, start, line: text.slice(start, lineEnd(text, offset)) };
}

/** The comment or string that an offset is in, or at the end of. */
export function proseAt({ file: { text } }: View, offset: number): Token | undefined {
  const token = tokenize(text, 0, lineEnd(text, offset)).findLast(({ start }) => start < offset);
  return token && offset <= token.end && (token.kind === 'comment' || token.kind === 'string') ? token : undefined;
}
