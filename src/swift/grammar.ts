// The only user of tree-sitter. It parses one declaration at a time, so that syntax which the grammar lacks can never
// cost a neighbour, and parses shapes (`var x : [ x ] ?`), so that a thousand alike declarations cost one parse.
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
