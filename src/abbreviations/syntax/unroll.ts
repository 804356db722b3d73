import { fail, NUMBERING } from './scanner.js';
import type { Node } from './tree.js';

const MAX_ITEMS = 10_000;

/** Which round of the nearest `*N` an item belongs to. `index` counts from 0. */
export interface Counter {
  readonly index: number;
  readonly count: number;
}

/** One occurrence of an item, once groups and repeats are spelled out. */
export interface Instance<Head> {
  readonly head: Head;
  readonly start: number;
  readonly counter: Counter | undefined;
  /** The suffixes of the groups around the item, innermost first. */
  readonly shared: readonly Head[];
  readonly children: readonly Instance<Head>[];
}

/** How many items have been made. Snippets draw on the budget of the abbreviation that uses them. */
export interface Budget {
  items: number;
}

export function spend(budget: Budget, items: number, source: string, at: number): void {
  budget.items += items;
  if (budget.items <= MAX_ITEMS) return;
  fail({ source }, at, 'This would make more than 10,000 items, which is the limit. Use a smaller count.');
}

/** Spells out groups and repeats. The children of a group go to each of its items. */
export function unroll<Head>(
  source: string,
  nodes: readonly Node<Head>[],
  budget: Budget = { items: 0 },
  outermost?: Counter,
): Instance<Head>[] {
  function visit(node: Node<Head>, outer: Counter | undefined, shared: readonly Head[], blame?: number) {
    const at = node.repeat?.start ?? blame;
    const count = node.repeat?.count ?? 1;
    if (count > MAX_ITEMS) spend(budget, count, source, at ?? node.start);
    const instances: Instance<Head>[] = [];
    for (let index = 0; index < count; index += 1) {
      const counter = node.repeat ? { index, count } : outer;
      if (node.kind === 'item') {
        spend(budget, 1, source, at ?? node.start);
        const children = node.children.flatMap((child) => visit(child, counter, [], at));
        instances.push({ head: node.head, start: node.start, counter, shared, children });
        continue;
      }
      const around = node.head === undefined ? shared : [node.head, ...shared];
      for (const item of node.items.flatMap((item) => visit(item, counter, around, at))) {
        const given = node.children.flatMap((child) => visit(child, item.counter, [], at));
        instances.push(given.length === 0 ? item : { ...item, children: [...item.children, ...given] });
      }
    }
    return instances;
  }
  return nodes.flatMap((node) => visit(node, outermost, []));
}

const ANY_NUMBERING = new RegExp(String.raw`\\\$|${NUMBERING}`, 'g');
/** `$0` and `$model` are Swift's own. */
const CODE_NUMBERING = new RegExp(String.raw`\\\$|(?!(?<![\p{L}\p{N}_$])\$[\p{L}\p{N}_])${NUMBERING}`, 'gu');

function numberFor(token: string, { index, count }: Counter = { index: 0, count: 1 }): string {
  if (token === '\\$') return '$';
  const [dollars = '', modifier = ''] = token.split('@');
  const first = BigInt(/\d+/.exec(modifier)?.[0] ?? 1);
  return String(first + BigInt(modifier.startsWith('-') ? count - 1 - index : index)).padStart(dollars.length, '0');
}

export function numberText(text: string, counter: Counter | undefined): string {
  return text.replace(ANY_NUMBERING, (token) => numberFor(token, counter));
}

/** Numbers the names in a piece of code. Braces are left alone, and so are strings outside a repeat. */
export function numberCode(code: string, counter: Counter | undefined): string {
  if (!code.includes('$')) return code;
  let depth = 0;
  return code.replace(/"(?:[^"\\]|\\.)*"|[{}]|[^"{}]+/gs, (piece) => {
    if (piece === '{' || piece === '}') depth += piece === '{' ? 1 : -1;
    if (depth > 0 || (piece.startsWith('"') && !counter)) return piece;
    return piece.replace(CODE_NUMBERING, (token) => numberFor(token, counter));
  });
}
