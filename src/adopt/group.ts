// What `adopt` needs to know about one group of members, such as the coders with their keys.
import type { Context, Declared } from '../generators/generator.js';
import type { Options } from '../model/options.js';
import type { Located, ProjectFiles, SourceFile } from '../model/source-file.js';
import type { Edit } from '../swift/edits.js';
import { SourceProblem } from '../swift/problem.js';

/** Whether other code uses a member cannot be told from the names of types alone. */
export interface SearchableFiles extends ProjectFiles {
  /** The files in whose text a word occurs. */
  pathsSaying(word: string): readonly string[];
}

/** A type, in one version of its file. */
export interface Subject {
  readonly context: Context;
  readonly type: Located;
  readonly options: Options;
  readonly files: SearchableFiles;
  /** Its own file, and the others in whose text a word occurs. */
  readonly filesSaying: (word: string) => readonly SourceFile[];
}

export interface Proposal {
  /** They add directives, and leave of each member a marked shell with its custom code, for the generator to fill. */
  readonly edits: readonly Edit[];
  /** What a person should know of the result, such as that a property stays forgotten. */
  readonly notes: readonly string[];
  /** Reads the generated members back, and throws a `SourceProblem` unless they behave as the hand-written ones. */
  readonly verify: (after: Subject) => void;
}

export interface Group {
  /** As it follows a type's name in a message. */
  readonly title: string;
  readonly generators: readonly string[];
  /** It is tried only on a type of which another group was taken, and nothing is said where it is left. */
  readonly isIncidental?: boolean;
  /** The hand-written members. A type without any has nothing to adopt. */
  readonly membersOf: (subject: Subject) => readonly Declared[];
  /** The ways to take it, the best first. Throws a `SourceProblem` at the line that stops it. */
  readonly propose: (subject: Subject, members: readonly Declared[]) => readonly Proposal[];
}

export function stop({ start }: { readonly start: number }, reason: string): never {
  throw new SourceProblem(start, reason);
}

export const NOT_UNDERSTOOD = 'no directive does what this line does';

/** The result, or the problem that stopped the work. */
export function attempt<Result>(work: () => Result): Result | SourceProblem {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof SourceProblem) return problem;
    throw problem;
  }
}
