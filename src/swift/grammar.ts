// The only user of tree-sitter. It parses one declaration or body at a time, so that syntax which the grammar lacks can
// never cost a neighbour. Declarations go as shapes (`var x : [ x ] ?`), so that a thousand alike ones cost one parse.
import { createRequire } from 'node:module';
import type Parser from 'tree-sitter';
import { FlycodeError } from '../errors.js';

/** A node of a syntax tree. `from` and `to` index the words of the shape. */
export interface Node {
  readonly type: string;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Node[];
}

let parser: Parser | undefined;

function loadParser(): Parser {
  const load = createRequire(import.meta.url);
  const platform = `${process.platform}-${process.arch}`;
  try {
    const loaded = new (load('tree-sitter') as typeof Parser)();
    loaded.setLanguage(load(`#package/dist/grammar/${platform}/tree-sitter-swift.node`) as Parser.Language);
    return loaded;
  } catch (cause) {
    if (cause instanceof FlycodeError) throw cause;
    const reason = cause instanceof Error ? cause.message.split('\n')[0] : '';
    throw new FlycodeError(
      `The Swift parser cannot be loaded on ${platform} (${reason ?? ''}). Install flycode again.`,
    );
  }
}

const OPENING = 'enum x {\n';
const REMEMBERED_SHAPES = 20_000;
const parsed = new Map<string, Node | undefined>();

/** The hook keeps these between runs, and then seldom has to load the parser. */
export const parsedShapes = parsed;

/** The tree of a member declaration, or undefined where the grammar rejects it. */
export function parseShape(words: readonly string[]): Node | undefined {
  const key = words.join(' ');
  if (parsed.has(key)) return parsed.get(key);
  if (parsed.size >= REMEMBERED_SHAPES) parsed.clear();
  const node = parse(words);
  parsed.set(key, node);
  return node;
}

function parse(words: readonly string[]): Node | undefined {
  let source = OPENING;
  const starts = new Map<number, number>();
  const ends = new Map<number, number>();
  for (const [index, word] of words.entries()) {
    const tight = /^[?!.<>]$/.test(word) || words[index - 1] === '.';
    source += tight ? '' : ' ';
    starts.set(source.length, index);
    source += word;
    ends.set(source.length, index + 1);
  }
  source += '\n}';
  parser ??= loadParser();
  const root = parser.parse(source, undefined, { bufferSize: source.length + 1024 }).rootNode;
  const members = root.hasError ? [] : (root.firstNamedChild?.lastNamedChild?.namedChildren ?? []);
  const copy = (node: Parser.SyntaxNode): Node => ({
    type: node.type,
    from: starts.get(node.startIndex) ?? 0,
    to: ends.get(node.endIndex) ?? words.length,
    children: node.children.map(copy),
  });
  return members.length === 1 && members[0] ? copy(members[0]) : undefined;
}

/** A node of a body's syntax tree, with offsets in its file. Comments are left out. */
export interface BodyNode {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly children: readonly BodyNode[];
}

const FUNCTION = 'func x(){';
/** Whatever reads the tree recurses. A chain of `&&` is as deep as it is long. */
const DEEPEST_BODY = 1200;
/** Only the grammar's recovery from an error is ever this slow, and that tree would be refused anyway. */
const LONGEST_PARSE_MICROSECONDS = 2_000_000;

/** The statements of `code`, which stands at `offset` in its file. Undefined where the grammar rejects any of it. */
export function parseStatements(code: string, offset: number): readonly BodyNode[] | undefined {
  const source = `${FUNCTION}${code}\n}`;
  parser ??= loadParser();
  parser.setTimeoutMicros(LONGEST_PARSE_MICROSECONDS);
  const tree = parser.parse(source, undefined, { bufferSize: source.length + 1024 }) as Parser.Tree | null;
  parser.setTimeoutMicros(0);
  if (!tree) parser.reset();
  if (!tree || tree.rootNode.hasError) return undefined;
  const [declaration, ...others] = copyChildren(tree.walk(), offset - FUNCTION.length, 0) ?? [];
  const block = others.length === 0 ? declaration?.children.at(-1) : undefined;
  return block?.type === 'function_body' ? block.children.slice(1, -1) : undefined;
}

/** A cursor is several times faster than tree-sitter's own nodes. Undefined where the tree is too deep. */
function copyChildren(cursor: Parser.TreeCursor, shift: number, depth: number): BodyNode[] | undefined {
  const nodes: BodyNode[] = [];
  if (depth > DEEPEST_BODY) return undefined;
  if (!cursor.gotoFirstChild()) return nodes;
  do {
    const type = cursor.nodeType;
    if (type === 'comment' || type === 'multiline_comment') continue;
    const children = copyChildren(cursor, shift, depth + 1);
    if (!children) return undefined;
    nodes.push({ type, start: cursor.startIndex + shift, end: cursor.endIndex + shift, children });
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return nodes;
}
