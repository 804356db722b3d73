// Where the comments of replaced code go.
import type { Span } from '../swift/body/syntax.js';
import { lineEnd } from '../swift/lines.js';
import type { Annotation } from './annotate.js';
import { commentsIn, isInside } from './code.js';
import { type Kept, keptFrom } from './shell.js';

/** A part of a body. Either it is kept as custom code, or its comments go to the property or case that it is about. */
export interface Part extends Span {
  readonly about?: string | undefined;
  readonly isKept?: boolean;
}

/** Collects what is to stand beside each property or case. */
export class Annotations extends Map<string, Annotation> {
  say(name: string, directive: string): void {
    this.set(name, { ...this.get(name), directive });
  }

  note(name: string, comment: string): void {
    this.set(name, { ...this.get(name), comments: [...(this.get(name)?.comments ?? []), comment] });
  }
}

/**
 * Gives what stays in a body: the parts that are kept, and the comments that are theirs or nobody's. A comment belongs
 * to the part that it stands in or trails, else to the next.
 */
export function keptOf(text: string, body: Span, parts: readonly Part[], annotations: Annotations | undefined): Kept[] {
  const kept: Span[] = parts.filter(({ isKept }) => isKept);
  const loose = commentsIn(text, body).filter((comment) => !kept.some((part) => isInside(comment, part)));
  for (const comment of loose) {
    const owner =
      parts.findLast(({ start, end }) => start <= comment.start && comment.start <= lineEnd(text, end)) ??
      parts.find(({ start }) => start > comment.start);
    if (!annotations || owner?.about === undefined || owner.isKept) kept.push(comment);
    else annotations.note(owner.about, comment.text);
  }
  // What stood together stays together, with its own line breaks and semicolons.
  const joined: Span[] = [];
  for (const { start, end } of kept.sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && /^[\s;,]*$/.test(text.slice(last.end, start))) joined.splice(-1, 1, { start: last.start, end });
    else joined.push({ start, end });
  }
  return joined.map((span) => keptFrom(text, span));
}
