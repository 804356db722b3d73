// `untagged` tries an enum's cases in their order, so they are put in the order in which its decoder tried them.
import { conforms } from '../../model/conformance.js';
import type { Span } from '../../swift/body/syntax.js';
import type { Edit } from '../../swift/edits.js';
import { splitOutside } from '../../swift/groups.js';
import { lineEnd, startsLine } from '../../swift/lines.js';
import { startOfComments } from '../annotate.js';
import { enumCases } from '../behaviour/types.js';
import { commentsIn, sliceOf } from '../code.js';
import type { Subject } from '../group.js';

/** Whether the order of the cases has a meaning of its own. */
function isOrderSeen({ context, type }: Subject): boolean {
  const isOrdered = ['Comparable', 'CaseIterable'].some((name) => conforms(context.hierarchy, type, name));
  return isOrdered || type.declaration.attributes.some(({ name }) => /^(?:frozen|\p{Lu})/u.test(name));
}

/** The text of each case: its lines with their comments, or its entry where one declaration has them all. */
function placesOfCases({ type }: Subject): Span[] | undefined {
  const { text } = type.file;
  const members = type.declaration.members.filter(({ keyword }) => keyword === 'case');
  const entries = members.flatMap(({ tokens }) => splitOutside(tokens.slice(1)));
  const [first] = members;
  if (!first || members.some(({ conditions }) => conditions.length > 0)) return undefined;
  if (members.length === 1 && commentsIn(text, first).length === 0)
    return entries.map((tokens) => ({ start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 }));
  const hasOwnLines = ({ start, end }: Span) =>
    startsLine(text, start) && /^\s*(?:\/\/.*)?$/.test(text.slice(end, lineEnd(text, end)));
  return entries.length === members.length && members.every(hasOwnLines)
    ? members.map((each) => ({ start: startOfComments(type, each), end: lineEnd(text, each.end) }))
    : undefined;
}

/** No edits where the order is right already, or may not change. `tried` has the names of cases, the first tried first. */
export function reorderCases(subject: Subject, tried: readonly string[]): Edit[] {
  const places = isOrderSeen(subject) ? undefined : placesOfCases(subject);
  if (!places) return [];
  // A case for null stays where it is, since other types refuse null as a rule.
  const holding = enumCases(subject, subject.type).flatMap(({ name, values }, index) => {
    const place = places[index];
    return place && values.length > 0 && tried.includes(name) ? { name, place } : [];
  });
  const sorted = holding.toSorted((a, b) => tried.indexOf(a.name) - tried.indexOf(b.name));
  return holding.flatMap(({ place }, index) => {
    const { place: source = place } = sorted[index] ?? {};
    return source === place ? [] : { ...place, text: sliceOf(subject.type.file.text, source) };
  });
}
