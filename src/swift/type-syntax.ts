// Types as they are written, parsed by the grammar.
import { type Node, parseShape } from './grammar.js';
import { after } from './groups.js';
import { MAX_NESTING } from './problem.js';
import { attributeEnd } from './statements.js';
import { bare, spell, type Token } from './tokens.js';

export type TypeSyntax = { readonly text: string } & (
  | { readonly form: 'named'; readonly name: string }
  | { readonly form: 'optional'; readonly wrapped: TypeSyntax }
  | { readonly form: 'dictionary'; readonly key: TypeSyntax; readonly value: TypeSyntax }
  | { readonly form: 'tuple'; readonly elements: readonly TypeSyntax[] }
  | { readonly form: 'existential'; readonly name: string }
  | { readonly form: 'array' | 'function' | 'other' }
);

export const named = (name: string, text = name): TypeSyntax => ({ form: 'named', name, text });

const SPECIFIERS = new Set([
  'sending',
  'inout',
  'borrowing',
  'consuming',
  'isolated',
  'each',
  'repeat',
  '__owned',
  '__shared',
  '_const',
]);
const KEPT = new Set(['any', 'some', 'async', 'throws']);
const RESERVED = new Set('var let func class struct enum case import init static public private in where'.split(' '));

/** Each word of the shape, with the tokens that it stands for. What the grammar lacks goes with the word after it. */
interface Shape {
  readonly words: string[];
  readonly ranges: (readonly [number, number])[];
}

/** The `4 of` in `[4 of UInt8]`. */
const isCount = (tokens: readonly Token[], index: number) =>
  tokens[index - 1]?.text === '[' &&
  tokens[index + 1]?.text === 'of' &&
  /^(?:word|number)$/.test(tokens[index]?.kind ?? '');

/** Lets one name stand for the `[Int]` of `[Int].Index`, since the grammar takes only a name before a dot. */
function collapseLast({ words, ranges }: Shape): void {
  let first = words.length - 1;
  for (let depth = 0; first > 0; first -= 1) {
    const word = words[first] ?? '';
    depth += /^[)\]>]$/.test(word) ? 1 : /^[([<]$/.test(word) ? -1 : 0;
    if (depth === 0 && word !== '?' && word !== '<') break;
  }
  const range = [ranges[first]?.[0] ?? 0, ranges.at(-1)?.[1] ?? 0] as const;
  words.splice(first, Infinity, 'x');
  ranges.splice(first, Infinity, range);
}

function shapeOf(tokens: readonly Token[]): Shape {
  const shape: Shape = { words: [], ranges: [] };
  for (let at = 0, from = 0, token; (token = tokens[at]);) {
    const next = tokens[at + 1];
    const startsType = next !== undefined && (next.kind === 'word' || /^[([@]$/.test(next.text));
    const trailingComma = token.text === ',' && /^[)>]$/.test(next?.text ?? '');
    if (token.text === '@') at = attributeEnd(tokens, at);
    else if (token.text === '~' || trailingComma || (SPECIFIERS.has(token.text) && startsType)) at += 1;
    else if (token.text === '.' && next?.text === '.') at += 3;
    else if (isCount(tokens, at) || (token.text === '_' && next?.text === ':')) at += 2;
    else if (token.text === '-' && next?.kind === 'number') at += 1;
    else if (token.text === '.' && /^[)\]?]$/.test(shape.words.at(-1) ?? '')) collapseLast(shape);
    else if (token.text === 'nonisolated' && next?.text === '(') at += 4;
    else {
      const isLabel = next?.text === ':' || tokens[at + 2]?.text === ':' || tokens[at - 1]?.text === '.';
      const literal =
        token.kind !== 'number' && (token.kind !== 'word' || KEPT.has(token.text) || RESERVED.has(token.text));
      const word = token.text === '_' || (literal && !(token.kind === 'word' && isLabel)) ? token.text : 'x';
      at = token.text === 'throws' && next?.text === '(' ? after(tokens, at + 1) : at + 1;
      shape.words.push(RESERVED.has(word) ? '=' : word);
      shape.ranges.push([from, at]);
      from = at;
    }
  }
  return shape;
}

const PREFIX = ['var', 'x', ':'];

export const isTooDeep = (tokens: readonly Token[]) =>
  tokens.length > MAX_NESTING && tokens.filter(({ text }) => /^[<?!]$|->/.test(text)).length > MAX_NESTING;

const REMEMBERED_TYPES = 5000;
const known = new Map<string, TypeSyntax | undefined>();

/** Undefined where the tokens are not one whole type. */
export function parseType(tokens: readonly Token[]): TypeSyntax | undefined {
  const key = spell(tokens);
  if (known.size >= REMEMBERED_TYPES) known.clear();
  if (!known.has(key)) known.set(key, parseNewType(tokens));
  return known.get(key);
}

function parseNewType(tokens: readonly Token[]): TypeSyntax | undefined {
  if (tokens.length === 0 || isTooDeep(tokens)) return undefined;
  if (tokens.at(-1)?.text === '!') {
    const wrapped = parseType(tokens.slice(0, -1));
    return wrapped && { form: 'optional', wrapped, text: spell(tokens) };
  }
  const { words, ranges } = shapeOf(tokens);
  if (ranges.at(-1)?.[1] !== tokens.length) return undefined;
  const annotation = parseShape([...PREFIX, ...words])?.children.find((node) => node.type === 'type_annotation');
  const root = annotation?.children[1];
  if (annotation?.to !== PREFIX.length + words.length || !root) return undefined;
  const slice = (from: number, to: number) =>
    tokens.slice(ranges[from - PREFIX.length]?.[0], ranges[to - 1 - PREFIX.length]?.[1]);
  return convert(root, slice);
}

type Slice = (from: number, to: number) => readonly Token[];

const isTypeNode = (node: Node) => node.type.endsWith('_type') || node.type === 'metatype';

function convert(node: Node, slice: Slice): TypeSyntax {
  const text = spell(slice(node.from, node.to));
  const parts = node.children.filter(isTypeNode).map((child) => convert(child, slice));
  const [first, second] = parts;
  switch (node.type) {
    case 'user_type':
      return convertNamed(node, slice, text);
    case 'optional_type': {
      let type = first ?? named(text);
      for (let end = (node.children[0]?.to ?? node.to) + 1; end <= node.to; end += 1) {
        type = { form: 'optional', wrapped: type, text: spell(slice(node.from, end)) };
      }
      return type;
    }
    case 'dictionary_type':
      return first && second ? { form: 'dictionary', key: first, value: second, text } : { form: 'other', text };
    case 'tuple_type': {
      const items = node.children.filter((child) => child.type === 'tuple_type_item');
      const elements = items.flatMap((item) => item.children.filter(isTypeNode)).map((type) => convert(type, slice));
      return elements.length === 1 && elements[0] ? { ...elements[0], text } : { form: 'tuple', elements, text };
    }
    case 'existential_type':
      return { form: 'existential', name: first?.form === 'named' ? first.name : '', text };
    case 'array_type':
      return { form: 'array', text };
    case 'function_type':
      return { form: 'function', text };
    default:
      return { form: 'other', text };
  }
}

function convertNamed(node: Node, slice: Slice, text: string): TypeSyntax {
  const names = node.children.filter((child) => child.type === 'type_identifier');
  const name = names.map(({ from, to }) => bare(slice(from, to).at(-1)?.text ?? '')).join('.');
  const given = node.children.at(-1)?.children.filter(isTypeNode) ?? [];
  const [first, second] = given.map((type) => convert(type, slice));
  const standard = name.replace(/^Swift\./, '');
  if (standard === 'Optional' && first) return { form: 'optional', wrapped: first, text };
  if (standard === 'Dictionary' && first && second) return { form: 'dictionary', key: first, value: second, text };
  return /\.(?:Type|Protocol)$|^[)\]?]/.test(name) ? { form: 'other', text } : named(name, text);
}
