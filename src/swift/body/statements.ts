// From the grammar's nodes to statements.
import type { BodyNode } from '../grammar.js';
import { type Reader, readExpression, spanOf, textOf } from './expressions.js';
import { patternAt } from './patterns.js';
import type { Block, Branch, Condition, Span, Statement, Variable } from './syntax.js';

type Nodes = readonly BodyNode[];

const isPunctuation = ({ type, children }: BodyNode) => children.length === 0 && /^\W+$/.test(type);
const indexOf = (nodes: Nodes, type: string) => nodes.findIndex((node) => node.type === type);
const ofType = (nodes: Nodes, type: string) => nodes.filter((node) => node.type === type);
const spanOver = (nodes: Nodes): Span => ({ start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 });

export function readBlock(reader: Reader, nodes: Nodes): Block {
  return nodes.flatMap((node) => (isPunctuation(node) ? [] : readStatements(reader, node)));
}

/** `let a = 1, b = 2` is two statements. */
function readStatements(reader: Reader, node: BodyNode): Block | Statement {
  const { children } = node;
  const [first, second, third] = children;
  const span = spanOf(node);
  const bodyIn = (nodes: Nodes) => readBlock(reader, ofType(nodes, 'statements'));
  const other = (): Statement => ({ form: 'other', parts: readBlock(reader, children), ...span });
  switch (node.type) {
    case 'statements':
      return readBlock(reader, children);
    case 'directive':
      return { form: 'directive', text: textOf(reader, node).trim(), ...span };
    case 'property_declaration': {
      if (first?.type !== 'value_binding_pattern' || children.some(({ type }) => /computed|willset/.test(type)))
        return other();
      const variables = splitAtCommas(children.slice(1)).map((nodes) => readVariable(reader, first, nodes));
      return variables.map((variable, index) => (index === 0 ? { ...variable, start: node.start } : variable));
    }
    case 'assignment': {
      if (!first || !second || !third) return other();
      const [target, value] = [readExpression(reader, first), readExpression(reader, third)];
      return { form: 'assign', operator: textOf(reader, second), target, value, ...span, start: target.start };
    }
    case 'control_transfer_statement': {
      const keyword = first && textOf(reader, first);
      if (keyword === 'break' && !second) return { form: 'break', ...span };
      if (keyword !== 'return' && keyword !== 'throw') return other();
      return { form: keyword, value: second && readExpression(reader, second), ...span };
    }
    case 'guard_statement': {
      const conditions = readConditions(reader, children.slice(1, indexOf(children, 'else')));
      return { form: 'guard', conditions, otherwise: bodyIn(children), ...span };
    }
    case 'if_statement': {
      const conditions = readConditions(reader, children.slice(1, indexOf(children, '{')));
      const at = indexOf(children, 'else');
      const then = bodyIn(at < 0 ? children : children.slice(0, at));
      const otherwise = at < 0 ? undefined : readBlock(reader, children.slice(at + 1));
      return { form: 'if', conditions, then, otherwise, ...span };
    }
    case 'switch_statement': {
      if (!second || children.some(({ type }) => type === 'directive')) return other();
      const subject = readExpression(reader, second);
      const branches = ofType(children, 'switch_entry').map((entry) => readBranch(reader, entry));
      return { form: 'switch', subject, branches, ...span };
    }
    case 'for_statement': {
      const [pattern] = ofType(children, 'pattern');
      const [sequence, ...rest] = children.slice(indexOf(children, 'in') + 1);
      if (!pattern || !sequence) return other();
      const head = { pattern: patternAt(reader.text, pattern, true), sequence: readExpression(reader, sequence) };
      return { form: 'for', ...head, body: readBlock(reader, rest), ...span };
    }
    case 'function_declaration': {
      const nameIn = (nodes: Nodes) => textOf(reader, ofType(nodes, 'simple_identifier').at(-1) ?? node);
      const parameters = ofType(children, 'parameter').map((parameter) => nameIn(parameter.children));
      const body = readBlock(reader, children.at(-1)?.children ?? []);
      return { form: 'function', name: nameIn(children), parameters, body, ...span };
    }
    case 'do_statement': {
      const body = bodyIn(children);
      const catches = ofType(children, 'catch_block').map((entry) => readBranch(reader, entry));
      return { form: 'do', body, catches, ...span };
    }
    default:
      return readExpression(reader, node);
  }
}

function splitAtCommas(nodes: Nodes): Nodes[] {
  const groups: BodyNode[][] = [[]];
  let depth = 0;
  for (const node of nodes) {
    depth += node.type === '(' ? 1 : node.type === ')' ? -1 : 0;
    if (node.type === ',' && depth === 0) groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups;
}

function readVariable(reader: Reader, keyword: BodyNode, nodes: Nodes): Variable {
  const end = nodes.findIndex(({ type }) => type === '=' || type === 'type_annotation');
  const [annotation] = ofType(nodes, 'type_annotation');
  const value = indexOf(nodes, '=') < 0 ? undefined : nodes[indexOf(nodes, '=') + 1];
  return {
    form: textOf(reader, keyword) === 'var' ? 'var' : 'let',
    pattern: patternAt(reader.text, spanOver(end < 0 ? nodes : nodes.slice(0, end)), true),
    type: annotation && textOf(reader, annotation).slice(1).trim(),
    value: value && readExpression(reader, value),
    ...spanOver(nodes),
  };
}

function readConditions(reader: Reader, all: Nodes): Condition[] {
  return splitAtCommas(all).map((nodes): Condition => {
    const [first, second] = nodes;
    const span = spanOver(nodes);
    const value = nodes[indexOf(nodes, '=') + 1];
    if (first?.type === 'value_binding_pattern' && second) {
      const variable = readVariable(reader, first, nodes.slice(1));
      return { ...variable, value: variable.value ?? readExpression(reader, second), ...span };
    }
    if (first?.type === 'case' && value) {
      const pattern = patternAt(reader.text, spanOver(nodes.slice(1, indexOf(nodes, '='))), false);
      return { form: 'case', pattern, value: readExpression(reader, value), ...span };
    }
    return first && !second
      ? readExpression(reader, first)
      : { form: 'other', parts: readBlock(reader, nodes), ...span };
  });
}

function readBranch(reader: Reader, node: BodyNode): Branch {
  const nodes = node.children.flatMap((child) => (child.type === 'where_clause' ? child.children : child));
  const filters = nodes.filter((_, index) => nodes[index - 1]?.type === 'where_keyword');
  const patterns = nodes.filter(({ type }) => type.endsWith('pattern'));
  const body = nodes.filter(({ type }) => type === 'statements' || type === 'fallthrough');
  return {
    patterns: patterns.map((pattern) => patternAt(reader.text, pattern, false)),
    filters: filters.map((filter) => readExpression(reader, filter)),
    body: readBlock(reader, body),
    ...spanOf(node),
  };
}
