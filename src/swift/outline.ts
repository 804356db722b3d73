// The declarations of a file, found without the grammar. Bodies of functions and closures are not read.
import type { Condition, Declaration, Scope, TypeDeclaration } from './declaration.js';
import { SourceProblem } from './problem.js';
import { type Scan, scan } from './scan.js';
import { readScope } from './scope.js';

export type { Condition, Declaration, Scope, TypeDeclaration };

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
