// From the grammar's nodes to expressions.
import type { BodyNode } from '../grammar.js';
import { bare } from '../tokens.js';
import { fold, type Piece } from './operators.js';
import type { Argument, Block, Expression, Span } from './syntax.js';

export interface Reader {
  readonly text: string;
  /** Each `try` that was hidden from the grammar, by the offset of what follows it. It is taken out when read. */
  readonly tries: Map<number, Piece>;
  /** The statements among some nodes. */
  block(nodes: readonly BodyNode[]): Block;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });
export const textOf = ({ text }: Reader, { start, end }: Span) => text.slice(start, end);

const BINARY =
  /^(?:(?:additive|multiplicative|comparison|equality|conjunction|disjunction|nil_coalescing|range|infix)_expression|bitwise_operation)$/;
const NAME = /^(?:simple_identifier|self_expression|super_expression|(?:user|array|dictionary|optional)_type)$/;
const LITERAL = /^(?:nil|(?:integer|real|hex|oct|bin|boolean)_literal)$/;

export function readExpression(reader: Reader, node: BodyNode): Expression {
  const pieces: Piece[] = [];
  flatten(reader, node, pieces);
  return fold(pieces, node);
}

function flatten(reader: Reader, node: BodyNode, pieces: Piece[]): void {
  const hiddenTry = reader.tries.get(node.start);
  if (hiddenTry && reader.tries.delete(node.start)) pieces.push(hiddenTry);
  const { type, children, start, end } = node;
  const [first, second, third, , fifth] = children;
  const then = (piece: Piece, before = first) => {
    if (before) flatten(reader, before, pieces);
    pieces.push(piece);
  };
  const operand = (found: Expression) => pieces.push({ is: 'operand', operand: found });

  if (first && second && third && BINARY.test(type)) {
    then({ is: 'binary', operator: textOf(reader, second) });
    for (const rest of children.slice(2)) flatten(reader, rest, pieces);
  } else if (second && third && (type === 'as_expression' || type === 'check_expression')) {
    then({ is: 'cast', operator: textOf(reader, second), type: textOf(reader, { start: third.start, end }), end });
  } else if (third && fifth && type === 'ternary_expression') {
    then({ is: 'ternary', then: readExpression(reader, third) });
    flatten(reader, fifth, pieces);
  } else if (first && second && /^(?:prefix|try|await)_expression$/.test(type)) {
    if (first.type === '.') flattenImplicitMember(reader, node, second, pieces);
    else {
      pieces.push({ is: 'prefix', operator: textOf(reader, first), start });
      for (const rest of children.slice(1)) flatten(reader, rest, pieces);
    }
  } else if (first && /^(?:navigation|call|constructor|postfix|directly_assignable)_expression$/.test(type)) {
    for (const child of children) flatten(reader, child, pieces);
  } else if (/_suffix$|^(?:\?|!|bang)$/.test(type)) {
    pieces.push({ is: 'suffix', apply: suffixOf(reader, node) });
  } else operand(readOperand(reader, node));
}

/** The grammar puts the dot of `.a.b()` before any part of the chain; it belongs to the first name. */
function flattenImplicitMember(reader: Reader, { start }: Span, chain: BodyNode, pieces: Piece[]): void {
  const index = pieces.length;
  flatten(reader, chain, pieces);
  const head = pieces[index];
  if (head?.is !== 'operand' || head.operand.form !== 'name') return;
  const { name, end } = head.operand;
  pieces[index] = { is: 'operand', operand: { form: 'member', base: undefined, name, start, end } };
}

function suffixOf(reader: Reader, node: BodyNode): (base: Expression) => Expression {
  const span = ({ start }: Span) => ({ start, end: node.end });
  if (!node.type.endsWith('_suffix')) {
    return (operand) => ({ form: 'postfix', operator: textOf(reader, node), operand, ...span(operand) });
  }
  if (node.type === 'navigation_suffix') {
    const name = bare(textOf(reader, node.children.at(-1) ?? node));
    return (base) => ({ form: 'member', base, name, ...span(base) });
  }
  const list = node.children.find(({ type }) => type === 'value_arguments');
  const given = (list?.children ?? []).flatMap(({ children }) => labelled(reader, children));
  const all = [
    ...given,
    ...labelled(
      reader,
      node.children.filter((child) => child !== list),
    ),
  ];
  return list?.children[0]?.type === '['
    ? (base) => ({ form: 'subscript', base, arguments: all, ...span(base) })
    : (callee) => ({ form: 'call', callee, arguments: all, ...span(callee) });
}

/** The values among some nodes, each with the `label:` before it. */
function labelled(reader: Reader, nodes: readonly BodyNode[]): Argument[] {
  return nodes.flatMap((node, index) => {
    if (/^[(),:]$/.test(node.type) || nodes[index + 1]?.type === ':') return [];
    const label = nodes[index - 1]?.type === ':' ? nodes[index - 2] : undefined;
    return { label: label && bare(textOf(reader, label)), value: readExpression(reader, node) };
  });
}

function readOperand(reader: Reader, node: BodyNode): Expression {
  const { type, children } = node;
  const span = spanOf(node);
  const elements = () =>
    children.filter((child) => !/^[[\],:]$/.test(child.type)).map((child) => readExpression(reader, child));
  if (NAME.test(type)) return { form: 'name', name: bare(textOf(reader, node)), ...span };
  if (LITERAL.test(type)) return { form: 'literal', text: textOf(reader, node), ...span };
  if (type.endsWith('string_literal')) {
    const parts = reader.block(children.filter((child) => /interpolat/.test(child.type)));
    const isPlain = type === 'line_string_literal' && parts.length === 0;
    return { form: 'string', value: isPlain ? textOf(reader, node).slice(1, -1) : undefined, parts, ...span };
  }
  switch (type) {
    case 'key_path_expression':
      return { form: 'name', name: '\\', ...span };
    case 'array_literal':
      return { form: 'array', elements: elements(), ...span };
    case 'dictionary_literal': {
      const all = elements();
      const entries = all.flatMap((value, index) => {
        const key = index % 2 === 1 ? all[index - 1] : undefined;
        return key ? [[key, value] as const] : [];
      });
      return { form: 'dictionary', entries, ...span };
    }
    case 'tuple_expression': {
      const [only, ...others] = labelled(reader, children);
      if (only && only.label === undefined && others.length === 0) return { ...only.value, ...span };
      return { form: 'tuple', elements: only ? [only, ...others] : [], ...span };
    }
    case 'lambda_literal': {
      const signature = children.find((child) => child.type === 'lambda_function_type');
      const list = signature?.children.find((child) => child.type === 'lambda_function_type_parameters');
      const parameters = (list?.children ?? []).flatMap(({ children: [name] }) => (name ? textOf(reader, name) : []));
      const body = reader.block(children.filter((child) => child.type === 'statements'));
      return { form: 'closure', parameters, body, ...span };
    }
    default:
      return {
        form: 'other',
        parts: reader.block(/^(?:if|switch)_statement$/.test(type) ? [node] : children),
        ...span,
      };
  }
}
