// A superclass, a flattened property and a case's value write keys of their own. Where one is also ours, the last write wins.
import type { Step } from '../behaviour/reading.js';
import { typeNamed } from '../behaviour/types.js';
import { isMerged, SUPER, type Value } from '../behaviour/values.js';
import { stop, type Subject } from '../group.js';
import { mayWriteKey } from './held-types.js';

type Write = readonly [target: string, value: Value];

/** Each pair of writes that can both happen, in their order. */
function orderedPairs(steps: readonly Step[]): (readonly [Write, Write])[] {
  const runs = steps.map(({ cases }) => cases.map(({ effects }) => [...(effects ?? [])]));
  const isShared = ([target, value]: Write) =>
    isMerged(target) || (target === SUPER && value.is === 'coder' && value.path.length === 0);
  const pairs = (earlier: readonly Write[], later: readonly Write[]) =>
    earlier.flatMap((a) => later.filter((b) => isShared(a) || isShared(b)).map((b) => [a, b] as const));
  return runs.flatMap((own, index) => [
    ...own.flatMap((writes) => writes.flatMap((write, at) => pairs([write], writes.slice(at + 1)))),
    ...pairs(own.flat(), runs.slice(index + 1).flat(2)),
  ]);
}

function mayClash(subject: Subject, [target, value]: Write, [other]: Write): boolean {
  if (other === SUPER || isMerged(other)) return true;
  // Opening the container has no key, but a value that writes itself as a single value cannot follow it.
  const [key = '\0'] = JSON.parse(other) as string[];
  const { superclass } = subject.context.hierarchy.of(subject.type);
  const writer = target === SUPER ? superclass : value.is === 'held' ? typeNamed(subject, value.type) : undefined;
  return mayWriteKey(subject, typeof writer === 'object' ? writer : undefined, key);
}

/** Stops where two writes that could have the same key would change places. */
export function requireSameWinners(
  subject: Subject,
  before: readonly Step[],
  after: readonly Step[],
  at: { start: number },
): void {
  const now = new Set(orderedPairs(after).map(([[a], [b]]) => `${a}\n${b}`));
  for (const [a, b] of orderedPairs(before)) {
    const isSwapped = now.has(`${b[0]}\n${a[0]}`);
    const isFirstShared = a[0] === SUPER || isMerged(a[0]);
    if (isSwapped && (isFirstShared ? mayClash(subject, a, b) : mayClash(subject, b, a)))
      stop(at, 'generated code would write in another order, and two of its writes may have the same key');
  }
}
