// A parsed body, with what each of its names stands for.
import type { Declaration } from '../outline.js';
import { parametersOf } from '../signatures.js';
import { tokenize, withoutComments } from '../tokens.js';
import { parseBody } from './parse.js';
import type { Block, Branch, Expression, Span, Syntax } from './syntax.js';
import { partsOf, unwrapped, variablesOf } from './walk.js';

/** A parameter or a variable of the body. */
export interface Local {
  readonly name: string;
  /** Its place among the member's parameters, if it is one. */
  readonly parameter: number | undefined;
  /** All that it is given, where it is declared and later. */
  readonly values: Expression[];
  /** It is declared by `if let` or `guard let`, and so is not nil. */
  readonly isUnwrapped: boolean;
}

export interface Body {
  readonly statements: Block;
  /** Every statement and expression, in source order. */
  readonly all: readonly Syntax[];
  readonly parents: ReadonlyMap<Syntax, Syntax>;
  /** The names that stand for a local. Any other is a member's or a global. */
  readonly locals: ReadonlyMap<Syntax, Local>;
}

type Scope = { readonly local: Local; readonly outer: Scope } | undefined;

/** The body of a function or initializer, or one accessor of a property. Undefined where it cannot be parsed. */
export function bodyOf(text: string, declaration: Declaration, accessor: 'get' | 'set' = 'get'): Body | undefined {
  const isProperty = declaration.keyword === 'var';
  const block = declaration.body && (isProperty ? accessorIn(text, declaration.body, accessor) : declaration.body);
  const statements = block && parseBody(text, block);
  const parameters = isProperty ? [] : parametersOf(declaration).map(({ name }) => name);
  return statements && resolveNames(statements, parameters);
}

function accessorIn(text: string, block: Span, accessor: string): Span | undefined {
  const tokens = withoutComments(tokenize(text, block.start + 1, block.end - 1));
  let depth = 0;
  let start: number | undefined;
  let hasAccessors = false;
  for (const [index, token] of tokens.entries()) {
    const isAccessor = depth === 0 && /^[gs]et$/.test(token.text) && tokens[index - 1]?.text !== '.';
    if (isAccessor && /^(?:\{|\(|throws|async)$/.test(tokens[index + 1]?.text ?? '')) {
      hasAccessors = true;
      if (token.text === accessor) start = tokens.slice(index).find((each) => each.text === '{')?.start;
    }
    depth += token.text === '{' ? 1 : token.text === '}' ? -1 : 0;
    if (token.text === '}' && depth === 0 && start !== undefined) return { start, end: token.end };
  }
  return hasAccessors || accessor === 'set' ? undefined : block;
}

function resolveNames(statements: Block, parameters: readonly string[]): Body {
  const all: Syntax[] = [];
  const parents = new Map<Syntax, Syntax>();
  const locals = new Map<Syntax, Local>();
  const declare = (scope: Scope, names: readonly string[], value?: Expression, isUnwrapped = false) =>
    names.reduce<Scope>(
      (outer, name) => ({ outer, local: { name, parameter: undefined, values: value ? [value] : [], isUnwrapped } }),
      scope,
    );
  const visitAll = (list: readonly Syntax[], parent: Syntax | undefined, scope: Scope) =>
    list.reduce((current, each) => visit(each, parent, current), scope);

  /** Gives the scope of what follows. */
  function visit(node: Syntax, parent: Syntax | undefined, scope: Scope): Scope {
    all.push(node);
    if (parent) parents.set(node, parent);
    const visitBranch = ({ patterns, filters, body }: Branch, subject?: Expression) =>
      visitAll([...filters, ...body], node, declare(scope, patterns.flatMap(variablesOf), subject));
    switch (node.form) {
      case 'name': {
        let found = scope;
        while (found && found.local.name !== node.name) found = found.outer;
        if (found) locals.set(node, found.local);
        return scope;
      }
      case 'let':
      case 'var':
      case 'case': {
        visitAll(partsOf(node), node, scope);
        const isCondition = parent !== undefined && 'conditions' in parent && parent.conditions.includes(node);
        return declare(scope, variablesOf(node.pattern), node.value, isCondition);
      }
      case 'guard': {
        const inner = visitAll(node.conditions, node, scope);
        visitAll(node.otherwise, node, scope);
        return inner;
      }
      case 'if':
        visitAll([...node.conditions, ...node.then], node, scope);
        visitAll(node.otherwise ?? [], node, scope);
        return scope;
      case 'switch':
        visit(node.subject, node, scope);
        for (const branch of node.branches) visitBranch(branch, node.subject);
        return scope;
      case 'for':
        visit(node.sequence, node, scope);
        visitAll(node.body, node, declare(scope, variablesOf(node.pattern), node.sequence));
        return scope;
      case 'closure':
      case 'function':
        visitAll(node.body, node, declare(scope, node.parameters));
        return scope;
      default:
        visitAll(partsOf(node), node, scope);
        if (node.form === 'assign') locals.get(unwrapped(node.target))?.values.push(node.value);
        return scope;
    }
  }

  const outermost = parameters.reduce<Scope>(
    (outer, name, parameter) => ({ outer, local: { name, parameter, values: [], isUnwrapped: false } }),
    undefined,
  );
  visitAll(statements, undefined, outermost);
  return { statements, all, parents, locals };
}
