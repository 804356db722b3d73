// The names that a `var` or `let` declares.
import { parseShape } from './grammar.js';
import { after, findOutside, inside, splitOutside } from './groups.js';
import { inferType } from './infer.js';
import type { Declaration } from './outline.js';
import { SourceProblem, tooDeep } from './problem.js';
import { pairBrackets } from './statements.js';
import { type Token, tokenize, withoutComments } from './tokens.js';
import { isTooDeep, parseType, type TypeSyntax } from './type-syntax.js';

export interface Binding {
  /** The token of its name, with any backticks. */
  readonly name: Token;
  /** Written or inferred. */
  readonly type: TypeSyntax | undefined;
  /** The tokens of its initial value. */
  readonly initial: readonly Token[] | undefined;
  readonly stored: boolean;
}

export const isVariable = ({ keyword }: Declaration) => keyword === 'var' || keyword === 'let';
export const isStatic = ({ modifiers }: Declaration) => modifiers.includes('static') || modifiers.includes('class');

interface Parts {
  readonly pattern: readonly Token[];
  readonly annotation: readonly Token[] | undefined;
  readonly initial: readonly Token[] | undefined;
  readonly stored: boolean;
}

const ACCESSOR = /^(?:get|set|init|_read|_modify)$/;

function firstAccessor(text: string, block: Token): string {
  const opening = text.slice(block.start + 1, block.end);
  if (!/Set\b|\b(?:get|set|init|_read|_modify)\s*[{(]/.test(opening)) return '';
  const tokens = withoutComments(tokenize(opening));
  let at = 0;
  while (/^(?:@|mutating|nonmutating)$/.test(tokens[at]?.text ?? '')) {
    at += tokens[at]?.text === '@' ? 2 : 1;
    if (tokens[at]?.text === '(') at = after(tokens, at);
  }
  return /^[{(]$/.test(tokens[at + 1]?.text ?? '') ? (tokens[at]?.text ?? '') : '';
}

function partsOf(text: string, tokens: readonly Token[]): Parts {
  const last = tokens.at(-1);
  const equals = findOutside(tokens, (token) => token.text === '=');
  const accessor = last?.kind === 'block' ? firstAccessor(text, last) : '';
  const observed = accessor === 'willSet' || accessor === 'didSet';
  const computed = last?.kind === 'block' && !observed && (equals === tokens.length || ACCESSOR.test(accessor));
  const end = observed || computed ? tokens.length - 1 : tokens.length;
  const colon = after(tokens, 0);
  const annotated = tokens[colon]?.text === ':';
  return {
    pattern: tokens.slice(0, annotated ? colon : Math.min(equals, end)),
    annotation: annotated ? tokens.slice(colon + 1, Math.min(equals, end)) : undefined,
    initial: equals < tokens.length ? tokens.slice(equals + 1, end) : undefined,
    stored: !computed,
  };
}

/** The names of a declaration's instance storage, found without the grammar and never an error. */
export function storedNames(text: string, declaration: Declaration): Token[] {
  if (!isVariable(declaration) || isStatic(declaration)) return [];
  return splitOutside(declaration.tokens.slice(1))
    .map((tokens) => partsOf(text, tokens))
    .flatMap(({ pattern, stored }) => (stored ? pattern : []))
    .filter((token) => token.kind === 'word' && token.text !== '_');
}

const RESERVED = /^(?:var|let|func|class|struct|enum|case|static|import|init|in|default|self|return)$/;

/** Throws where the declaration is not whole. */
export function bindingsOf(text: string, declaration: Declaration): Binding[] {
  const all = splitOutside(declaration.tokens.slice(1)).map((tokens) => partsOf(text, tokens));
  const damaged = (what: string) => {
    const name = declaration.name && ` of \`${declaration.name}\``;
    return new SourceProblem(declaration.start, `the declaration${name} cannot be read: ${what}. Finish or mend it`);
  };
  if (all.length === 0 || declaration.tokens.at(-1)?.text === ',') throw damaged('a name is missing');

  // In `var low, high: Int`, a name with neither type nor value has the type of the next.
  let following: TypeSyntax | undefined;
  const bindings: Binding[] = [];
  for (const { pattern, annotation, initial, stored } of all.reverse()) {
    if (!isPattern(pattern)) throw damaged('its name is not one');
    if (initial && !isWhole(initial)) throw damaged('its value is not whole');
    if (annotation && isTooDeep(annotation)) throw tooDeep(declaration.start);
    const written = annotation && parseType(annotation);
    if (annotation && !written && stored)
      throw damaged(annotation.length > 0 ? 'its type is not one' : 'its type is missing');
    const type =
      (written && !hasPlaceholder(annotation) ? written : undefined) ?? (initial ? inferType(initial) : following);
    if (!annotation && !initial && !following && declaration.attributes.length === 0) throw damaged('it has no type');
    following = initial ? undefined : type;
    bindings.push(...destructure(pattern, type, initial, stored).reverse());
  }
  return bindings.reverse();
}

/** As in `[_]`, which leaves a part of the type to the value. */
const hasPlaceholder = (type: readonly Token[]) =>
  type.some(({ text }, at) => text === '_' && type[at + 1]?.text !== ':' && type[at + 2]?.text !== ':');

function isPattern(pattern: readonly Token[]): boolean {
  const shape = pattern.map(({ kind, text }) => (kind !== 'word' ? text : RESERVED.test(text) ? '=' : 'x'));
  return (shape.length === 1 && shape[0] === 'x') || parseShape(['var', ...shape, '=', '0']) !== undefined;
}

function isWhole(value: readonly Token[]): boolean {
  const brackets = value.filter(({ text }) => /^[()[\]]$/.test(text)).length;
  const last = value.at(-1);
  const isPostfix = (token: Token) => !token.spaced && /^[-+*/%^&|~!?.>]$/.test(token.text);
  const operator = value.slice(value.findLastIndex(({ kind, text }) => kind !== 'mark' || /^[)\]]$/.test(text)) + 1);
  const dangles = !operator.every(isPostfix);
  const endsInDot = last?.text === '.' && value.at(-2)?.text !== '.';
  const swallows = findOutside(value, ({ text }) => text === 'var' || text === 'func') < value.length;
  return last !== undefined && !dangles && !endsInDot && !swallows && pairBrackets(value).size * 2 === brackets;
}

const withoutLabel = (element: readonly Token[]) => (element[1]?.text === ':' ? element.slice(2) : element);

function destructure(
  pattern: readonly Token[],
  type: TypeSyntax | undefined,
  initial: readonly Token[] | undefined,
  stored: boolean,
): Binding[] {
  const [name] = pattern;
  if (!name || name.text === '_') return [];
  if (name.text !== '(') return [{ name, type, initial, stored }];
  const isTuple = initial?.[0]?.text === '(' && after(initial, 0) === initial.length;
  const values = isTuple ? splitOutside(inside(initial, 0)).map(withoutLabel) : [];
  return splitOutside(inside(pattern, 0)).flatMap((element, index) =>
    destructure(
      withoutLabel(element),
      type?.form === 'tuple' ? type.elements[index] : undefined,
      values[index] ?? (initial && []),
      stored,
    ),
  );
}
