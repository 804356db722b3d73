// Cuts the tokens of one brace level into declarations and statements.
import { after, closingAngle } from './groups.js';
import { MAX_NESTING, tooDeep } from './problem.js';
import type { Token } from './tokens.js';

const words = (list: string) => new Set(list.split(' '));

const KEYWORDS = words(
  'var let func init deinit subscript class struct enum protocol extension typealias associatedtype case import operator precedencegroup',
);
const NAMED_KEYWORDS = words('actor macro');
const MODIFIERS = words(
  'public private fileprivate internal open package static class final override required convenience lazy weak ' +
    'unowned mutating nonmutating dynamic optional indirect nonisolated isolated distributed prefix postfix infix ' +
    'consuming borrowing __consuming _const _local async reasync',
);
const TAKES_PARAMETERS = words('func init subscript');
const ENDS_OPEN = words('where as is try await some any each else if switch inout sending');
const GOES_ON = words('where as is throws rethrows async else catch');

export interface Attribute {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Head {
  readonly attributes: readonly Attribute[];
  /** Such as `static` and `private(set)`. */
  readonly modifiers: readonly string[];
  /** The index of the first token after the attributes. */
  readonly signature: number;
  /** The index of the first token after the attributes and modifiers. */
  readonly keyword: number;
  readonly isDeclaration: boolean;
}

/** The index after the attribute that starts at `index`. */
export function attributeEnd(tokens: readonly Token[], index: number): number {
  let at = index;
  do at = (closingAngle(tokens, at + 2) ?? at + 1) + 1;
  while (tokens[at]?.text === '.');
  return tokens[at]?.text === '(' && !tokens[at]?.spaced ? after(tokens, at) : at;
}

function isModifier(tokens: readonly Token[], index: number): boolean {
  const text = tokens[index]?.text ?? '';
  if (text !== 'class') return MODIFIERS.has(text);
  const next = tokens[index + 1]?.text ?? '';
  return KEYWORDS.has(next) || MODIFIERS.has(next);
}

export function readHead(tokens: readonly Token[], start: number): Head {
  const attributes: Attribute[] = [];
  const modifiers: string[] = [];
  let [at, signature] = [start, start];
  for (let token; (token = tokens[at]);) {
    if (token.text === '@' && tokens[at + 1]?.kind === 'word') {
      let end = attributeEnd(tokens, at);
      if (tokens[end]?.text === '(' && !tokens[end]?.startsLine) end = after(tokens, end);
      let name = at + 1;
      while (tokens[name + 1]?.text === '.') name += 2;
      attributes.push({ name: tokens[name]?.text ?? '', start: token.start, end: tokens[end - 1]?.end ?? token.end });
      at = end;
      if (modifiers.length === 0) signature = at;
    } else if (isModifier(tokens, at) && modifiers.length < 20) {
      const detailed = tokens[at + 1]?.text === '(' && tokens[at + 3]?.text === ')';
      modifiers.push(detailed ? `${token.text}(${tokens[at + 2]?.text ?? ''})` : token.text);
      at += detailed ? 4 : 1;
    } else break;
  }
  const text = tokens[at]?.text ?? '';
  const named = NAMED_KEYWORDS.has(text) && tokens[at + 1]?.kind === 'word' && !tokens[at + 1]?.startsLine;
  return { attributes, modifiers, signature, keyword: at, isDeclaration: named || KEYWORDS.has(text) };
}

/** For each `(` and `[` that is closed, the index of its partner. */
export function pairBrackets(tokens: readonly Token[]): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  for (let index = 0, token; (token = tokens[index]); index += 1) {
    if (token.kind !== 'mark') continue;
    if (token.text === '(' || token.text === '[') {
      if (open.push(index) > MAX_NESTING) throw tooDeep(token.start);
    } else if (token.text === ')' || token.text === ']') {
      const start = open.pop();
      if (start !== undefined && tokens[start]?.text === (token.text === ')' ? '(' : '[')) pairs.set(start, index);
    }
  }
  return pairs;
}

function endsOpen(tokens: readonly Token[], index: number): boolean {
  const token = tokens[index];
  if (token?.kind === 'word' && tokens[index - 1]?.text === '@') return true;
  if (token?.kind === 'word') return ENDS_OPEN.has(token.text) && tokens[index - 1]?.text !== '.';
  if (token?.kind !== 'mark' || token.text === ')' || token.text === ']') return false;
  if (/^[,:=<(]$|->/.test(token.text)) return true;
  let first = index;
  while (first > index - 4 && !tokens[first]?.spaced && /^[^\w()[\]]$/.test(tokens[first - 1]?.text ?? '')) first -= 1;
  return tokens[first]?.spaced === true && !tokens[first]?.startsLine;
}

function goesOn(token: Token): boolean {
  if (token.kind === 'word') return GOES_ON.has(token.text);
  return token.kind === 'block' || (token.kind === 'mark' && !/^[([@#]$/.test(token.text));
}

/** The index of the `#endif` of an `#if` that holds the rest of an expression, such as `.padding()`. */
function postfixConditionEnd(tokens: readonly Token[], index: number): number | undefined {
  if (!tokens[index]?.text.startsWith('#if') || tokens[index + 1]?.text !== '.') return undefined;
  for (let at = index, depth = 0, token; (token = tokens[at]); at += 1) {
    if (token.kind === 'clause') depth += token.text.startsWith('#if') ? 1 : token.text.startsWith('#endif') ? -1 : 0;
    if (depth === 0) return at;
  }
  return tokens.length - 1;
}

/** The index after the statement whose first token, past its attributes and modifiers, is at `first`. */
export function statementEnd(
  tokens: readonly Token[],
  first: number,
  pairs: ReadonlyMap<number, number>,
  endsAtBlock: boolean,
): number {
  for (let at = (pairs.get(first) ?? first) + 1; ; at = (pairs.get(at) ?? at) + 1) {
    const token = tokens[at];
    if (!token || token.text === ';') return Math.min(at, tokens.length);
    if (endsAtBlock && token.kind === 'block') return at + 1;
    if (token.kind === 'clause') {
      const end = postfixConditionEnd(tokens, at);
      if (end === undefined) return at;
      at = end;
    } else if (token.startsLine) {
      if (token.text === '@' && !endsOpen(tokens, at - 1)) return at;
      const keyword = tokens[first]?.text ?? '';
      const isName = at === first + 1 && KEYWORDS.has(keyword);
      const opensParameters =
        token.text === '(' &&
        TAKES_PARAMETERS.has(keyword) &&
        !tokens.slice(first, at).some(({ text }) => text === '(');
      const continues = goesOn(token) || endsOpen(tokens, at - 1) || isName || opensParameters;
      if (readHead(tokens, at).isDeclaration || !continues) return at;
    }
  }
}
