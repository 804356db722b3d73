// The records that an outline is made of.
import type { Inherited } from './named-types.js';
import type { SourceProblem } from './problem.js';
import type { Attribute } from './statements.js';
import type { Token } from './tokens.js';

/** One branch of an `#if`: its own clause, last, after those of the branches before it. */
export interface Condition {
  readonly offset: number;
  readonly clauses: readonly string[];
}

export interface Declaration {
  /** `var`, `func`, `struct` and so on; `#` for a macro's expansion; empty for anything else. */
  readonly keyword: string;
  /** Without backticks. For an extension, the extended type with its dots. */
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly string[];
  /** The `#if` branches around it, inside its own scope. */
  readonly conditions: readonly Condition[];
  readonly start: number;
  /** The offset after its attributes. */
  readonly signatureStart: number;
  readonly end: number;
  /** From the keyword on. */
  readonly tokens: readonly Token[];
  /** The `{…}` that it ends with. */
  readonly body: Token | undefined;
}

export interface Scope {
  readonly members: readonly Declaration[];
  /** Those at this level, not inside the members' braces. */
  readonly comments: readonly Token[];
  /** Set where its `#if` lines do not pair, or its declarations cannot be told apart. */
  readonly flaw: SourceProblem | undefined;
}

/** A class, struct, enum, actor, protocol or extension. */
export interface TypeDeclaration extends Declaration, Scope {
  readonly body: Token;
  readonly qualified: string;
  readonly parent: TypeDeclaration | undefined;
  readonly generics: readonly string[];
  readonly inherits: readonly Inherited[];
  /** The tokens after `where`. */
  readonly requirements: readonly Token[];
  /** Where one more inherited name would go. */
  readonly inheritsEnd: number;
  /** The typealiases among its members. */
  readonly aliases: readonly Declaration[];
}
