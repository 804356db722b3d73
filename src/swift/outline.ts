// The declarations of a file, found without the grammar. Bodies of functions and closures are not read.
import type { Inherited } from './named-types.js';
import { SourceProblem } from './problem.js';
import { type Scan, scan } from './scan.js';
import { readScope } from './scope.js';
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
  /** False where it is certain to hold no type or typealias. */
  readonly mayNest: boolean;
}

export interface Outline extends Scope, Scan {
  /** Nested ones too, in source order; none that is local to a function. */
  readonly types: readonly TypeDeclaration[];
}

export const isType = (declaration: Declaration): declaration is TypeDeclaration => 'members' in declaration;

/** Never throws: a file that is past the limits has damage and no declarations. */
export function outline(text: string): Outline {
  try {
    const { braces, damage, conflicts } = scan(text);
    const types: TypeDeclaration[] = [];
    const { members, comments, flaw } = readScope({ text, braces, types }, 0, text.length);
    return { braces, damage, conflicts, members, comments, flaw, types };
  } catch (damage) {
    if (!(damage instanceof SourceProblem)) throw damage;
    return { braces: new Map(), damage, conflicts: [], members: [], comments: [], flaw: undefined, types: [] };
  }
}

/** The statements of a range, such as a function's body, as declarations whose keyword may be empty. */
export function statementsIn(text: string, braces: Scan['braces'], from: number, to: number): Scope {
  return readScope({ text, braces, types: [] }, from, to);
}

/** Whether two places can be compiled together, as far as their `#if` branches show. */
export function canCoexist(a: readonly Condition[], b: readonly Condition[]): boolean {
  return !a.some((x) => b.some((y) => x.clauses[0] === y.clauses[0] && x.clauses.length !== y.clauses.length));
}
