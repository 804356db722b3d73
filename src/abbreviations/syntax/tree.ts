import { atEnd, eat, fail, peek, type Scanner, skipSpace, unexpected } from './scanner.js';

export const MAX_DEPTH = 200;
export const TOO_DEEP = `This nests more than ${MAX_DEPTH} levels deep, which is the limit. Use \`+\` or \`^\` to stay level.`;

/** `*N` after an item or group. */
export interface Repeat {
  readonly count: number;
  readonly start: number;
}

interface Placed<Head> {
  readonly start: number;
  readonly end: number;
  readonly repeat?: Repeat | undefined;
  /** What follows `>`. */
  readonly children: readonly Node<Head>[];
}

export interface Item<Head> extends Placed<Head> {
  readonly kind: 'item';
  readonly head: Head;
}

export interface Group<Head> extends Placed<Head> {
  readonly kind: 'group';
  readonly items: readonly Node<Head>[];
  /** What is written after the `)` for all of the items, where the grammar has such a thing. */
  readonly head?: Head | undefined;
}

export type Node<Head> = Item<Head> | Group<Head>;

/** What tells the languages apart. The operators `>`, `+`, `^`, `( )` and `*N` are the same in all of them. */
export interface Grammar<Head> {
  readonly readHead: (scanner: Scanner) => Head;
  /** Whether the `(` that stands here belongs to an item instead of opening a group. */
  readonly ownsParenthesis?: (scanner: Scanner) => boolean;
  /** Reads what may follow a group's `)` or a `*N`. */
  readonly readSuffix?: (scanner: Scanner, head: Head | undefined) => Head | undefined;
}

type Growing<Head> = Node<Head> & { readonly children: Node<Head>[] };

export function parseTree<Head>(scanner: Scanner, grammar: Grammar<Head>): readonly Node<Head>[] {
  const nodes = readSequence(scanner, grammar, 0);
  if (!atEnd(scanner)) fail(scanner, scanner.at, 'This `)` closes nothing. Remove it, or add a `(`.');
  return nodes;
}

function readSequence<Head>(scanner: Scanner, grammar: Grammar<Head>, depth: number): Node<Head>[] {
  const top: Node<Head>[] = [];
  const levels = [top];
  const margin = indentation(skipSpace(scanner));
  for (;;) {
    if (depth + levels.length > MAX_DEPTH + 1) fail(scanner, scanner.at, TOO_DEEP);
    const node = readNode(scanner, grammar, depth + levels.length);
    levels.at(-1)?.push(node);
    const gap = skipSpace(scanner);
    if (atEnd(scanner) || peek(scanner) === ')') return top;
    const climb = eat(scanner, /\^[\s^]*/y);
    if (climb) levels.length = Math.max(1, levels.length - climb.text.replace(/\s/g, '').length);
    else if (eat(scanner, '>')) levels.push(node.children);
    else if (!eat(scanner, '+')) {
      if (!gap.includes('\n')) unexpected(scanner, 'Join items with `+`, `>` or `^`.');
      // A new line is a sibling where it is indented, and starts afresh where it is not.
      if (indentation(gap) <= margin) levels.length = 1;
    }
    skipSpace(scanner);
  }
}

function indentation(space: string): number {
  return space.length - space.lastIndexOf('\n') - 1;
}

function readNode<Head>(scanner: Scanner, grammar: Grammar<Head>, depth: number): Growing<Head> {
  const start = scanner.at;
  const suffixed = (head: Head | undefined) => grammar.readSuffix?.(scanner, head);
  if (peek(scanner) !== '(' || grammar.ownsParenthesis?.(scanner)) {
    const read = grammar.readHead(scanner);
    const repeat = readRepeat(scanner);
    return { kind: 'item', head: suffixed(read) ?? read, repeat, start, end: scanner.at, children: [] };
  }
  scanner.at += 1;
  const items = readSequence(scanner, grammar, depth);
  if (!eat(scanner, ')')) fail(scanner, start, 'This `(` is never closed. Add `)`.');
  const shared = suffixed(undefined);
  const repeat = readRepeat(scanner);
  return { kind: 'group', items, head: suffixed(shared), repeat, start, end: scanner.at, children: [] };
}

function readRepeat(scanner: Scanner): Repeat | undefined {
  if (!eat(scanner, /[ \t]*\*/y)) return undefined;
  const start = scanner.at - 1;
  const count = Number(eat(scanner, /[ \t]*\d+/y)?.text ?? 0);
  if (count === 0) fail(scanner, start, '`*` needs a count of 1 or more, as in `*3`.');
  return { count, start };
}

/** The heads of all items, in the order in which they are written. */
export function headsOf<Head>(nodes: readonly Node<Head>[]): Head[] {
  return nodes.flatMap((node) => [
    ...(node.kind === 'item' ? [node.head] : headsOf(node.items)),
    ...headsOf(node.children),
  ]);
}
