import type { Entity, MemberId } from '../model/entity.js';

/** Lines of Swift, indented with four spaces for each level. They get the file's own indentation when written. */
export type Lines = readonly string[];

export interface Member {
  readonly id: MemberId;
  /** The access modifier, or nothing. */
  readonly access: string;
  /** The rest of the declaration, up to its `{`. Empty for statements that go inside a person's own method. */
  readonly header: string;
  readonly marker: string;
  readonly body: Lines;
  /** What first follows the custom-code comment. Undefined where the member has no such comment. */
  readonly tail: Lines | undefined;
  /** Matches, without white space, every tail that it can have. Only custom code that is nothing more is replaced. */
  readonly stockTail?: RegExp;
  /** A line of the body that is there only because custom code uses it. */
  readonly forCustom?: string | undefined;
}

/** The code under a member's custom-code comment today; undefined where there is no such comment. */
export type CustomCode = (id: MemberId) => string | undefined;

export interface Generator {
  /** One line for help, completion and code actions. */
  readonly summary: string;
  /** The kinds of type that it can serve. */
  readonly kinds: readonly string[];
  /** The protocol whose members it writes. */
  readonly protocol?: string;
  readonly needsRuntime: (entity: Entity) => boolean;
  /** Those that are not in `entity.wanted` are dropped by the caller. Throws a `SourceProblem` where it cannot write. */
  readonly members: (entity: Entity, custom: CustomCode) => Member[];
}
