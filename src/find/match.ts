import type { Pattern } from './pattern.js';

/** A type or one of its members. */
export interface Subject {
  readonly name: string;
  /** Its declaration, in short. */
  readonly shown: string;
  readonly traits: ReadonlySet<string>;
  readonly members: () => readonly Subject[];
}

export function matches(pattern: Pattern, subject: Subject): boolean {
  if (!pattern.wants.every(({ trait }) => subject.traits.has(trait))) return false;
  return pattern.children.length === 0 || unmatched(pattern.children, subject.members()).next().done === true;
}

/**
 * The patterns that are left without a member, when each needs one of its own. A member that was taken is given up
 * where another serves as well, so that `.Int+./id` does not spend `id` on `.Int`.
 */
export function* unmatched(patterns: readonly Pattern[], members: readonly Subject[]): Generator<Pattern> {
  const takenBy = new Map<Subject, readonly Subject[]>();
  function place(fitting: readonly Subject[], tried: Set<Subject>): boolean {
    const chosen =
      fitting.find((member) => !takenBy.has(member)) ??
      fitting.find((member) => !tried.has(member) && place(takenBy.get(member) ?? [], tried.add(member)));
    if (chosen) takenBy.set(chosen, fitting);
    return chosen !== undefined;
  }
  // The most exact go first, so that it is a vague one that is reported as lacking.
  for (const pattern of patterns.toSorted((one, other) => other.wants.length - one.wants.length)) {
    const fitting = members.filter((member) => matches(pattern, member));
    if (!place(fitting, new Set())) yield pattern;
  }
}
