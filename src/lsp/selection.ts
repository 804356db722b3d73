// Selection that grows outward: a member, the generated members around it, its type, the types around that.
import type { Position, SelectionRange } from 'vscode-languageserver';
import { contextOf, typesIn } from '../generators/context.js';
import { existingMember } from '../generators/existing.js';
import type { Declared } from '../generators/generator.js';
import { type Declaration, isType, type Scope } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { rangeOf, type View } from './view.js';

interface Span {
  readonly start: number;
  readonly end: number;
}

function markedIn({ file, projectFiles }: View): Declared[] {
  return typesIn(file).flatMap(contextOf(file, projectFiles).generated);
}

/** A region may stand inside a person's own member. */
function regionsIn(marked: readonly Declared[]): Span[] {
  return marked.flatMap((member) => {
    try {
      return member.kind.region ? [existingMember(member)] : [];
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
  const generated = new Set(marked.filter(({ kind }) => !kind.region).map(({ declaration }) => declaration));
  const spans = view.lang === 'swift' ? [...spansIn(view.file.outline, generated), ...regionsIn(marked)] : [];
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
