// Selection that grows outward: a member, the generated members around it, its type, the types around that.
import type { Position, SelectionRange } from 'vscode-languageserver';
import { existingMembers } from '../generators/existing.js';
import type { Marked } from '../model/type-hierarchy.js';
import { contextOf, typesIn } from '../review/review-whole.js';
import { type Declaration, isType, type Scope } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { rangeOf, type View } from './view.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

function markedIn({ file, projectFiles }: View): Marked[] {
  const { hierarchy } = contextOf(file, projectFiles);
  return typesIn(file).flatMap((type) => hierarchy.of(type).marked);
}

/** The outlet asserts are the one generated block that stands inside a person's own member. */
function assertsIn({ file }: View, marked: readonly Marked[]): Span[] {
  return marked.flatMap((member) => {
    try {
      return member.id === 'outlets' ? [...existingMembers(file.text, [member]).values()] : [];
    } catch (problem) {
      if (problem instanceof SourceProblem) return [];
      throw problem;
    }
  });
}

/** Every member at any depth, and each run of generated members with none of a person's between them. */
function spansIn({ members }: Scope, generated: ReadonlySet<Declaration>): Span[] {
  const runs: Span[] = [];
  members.forEach((member, index) => {
    if (!generated.has(member)) return;
    const previous = members[index - 1];
    const run = previous && generated.has(previous) ? runs.pop() : undefined;
    runs.push({ start: (run ?? member).start, end: member.end });
  });
  return [...members, ...runs, ...members.filter(isType).flatMap((type) => spansIn(type, generated))];
}

export function selectionRanges(view: View, positions: readonly Position[]): SelectionRange[] {
  const marked = view.lang === 'swift' ? markedIn(view) : [];
  const generated = new Set(marked.filter(({ id }) => id !== 'outlets').map(({ declaration }) => declaration));
  const spans = view.lang === 'swift' ? [...spansIn(view.file.outline, generated), ...assertsIn(view, marked)] : [];
  return positions.map((position) => {
    const offset = view.document.offsetAt(position);
    const around = spans
      .filter(({ start, end }) => start <= offset && offset <= end)
      .sort((one, other) => other.end - other.start - (one.end - one.start));
    let outer: Span | undefined;
    let selection: SelectionRange | undefined;
    for (const span of around) {
      const isInner =
        !outer ||
        (outer.start <= span.start && span.end <= outer.end && span.end - span.start < outer.end - outer.start);
      if (!isInner) continue;
      outer = span;
      selection = { range: rangeOf(view, span.start, span.end), ...(selection && { parent: selection }) };
    }
    return selection ?? { range: rangeOf(view, offset, offset) };
  });
}
