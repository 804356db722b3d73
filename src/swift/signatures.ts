// The parameters of functions, initializers and enum cases, and what a typealias stands for.
import { findOutside, inside, splitOutside } from './groups.js';
import type { Declaration } from './outline.js';
import { SourceProblem } from './problem.js';
import { attributeEnd } from './statements.js';
import { bare, spell, type Token } from './tokens.js';
import { parseType, type TypeSyntax } from './type-syntax.js';

export interface Parameter {
  /** `_` where there is none. */
  readonly label: string;
  /** What the body calls it. */
  readonly name: string;
  readonly type: readonly Token[];
  readonly hasDefault: boolean;
}

/** A result builder or a wrapper stands before a parameter's label, where other attributes stand before its type. */
function withoutBuilder(parameter: readonly Token[]): readonly Token[] {
  let start = 0;
  while (parameter[start]?.text === '@') start = attributeEnd(parameter, start);
  const isLabelled = parameter.slice(start + 1, start + 3).some(({ text }) => text === ':');
  return isLabelled && parameter[start]?.kind === 'word' ? parameter.slice(start) : parameter;
}

function parametersIn(tokens: readonly Token[]): Parameter[] {
  const open = findOutside(tokens, (token) => token.text === '(');
  return splitOutside(inside(tokens, open)).map((written) => {
    const parameter = withoutBuilder(written);
    const equals = findOutside(parameter, (token) => token.text === '=');
    const colon = findOutside(parameter, (token) => token.text === ':');
    const labelled = colon < equals;
    return {
      label: labelled ? bare(parameter[0]?.text ?? '_') : '_',
      name: labelled ? bare(parameter[colon - 1]?.text ?? '_') : '_',
      type: parameter.slice(labelled ? colon + 1 : 0, equals),
      hasDefault: equals < parameter.length,
    };
  });
}

export const parametersOf = (declaration: Declaration) => parametersIn(declaration.tokens);

/** The type whose values a `==` compares, as it is written there without generic arguments. */
export function comparedType(declaration: Declaration): string | undefined {
  const [, first, second, third] = declaration.tokens;
  if (declaration.keyword !== 'func' || first?.text !== '=' || second?.text !== '=' || third?.text === '=') return;
  const [left, right] = parametersOf(declaration).map(({ type }) =>
    spell(type).replace(/^(?:borrowing|__shared) |<.*>/g, ''),
  );
  return left === right || right === 'Self' ? left : left === 'Self' ? right : undefined;
}

export interface EnumCase {
  readonly name: Token;
  readonly values: readonly { readonly label: string; readonly type: TypeSyntax }[];
  readonly rawValue: Token | undefined;
}

/** Throws where the declaration is not whole. */
export function casesOf(declaration: Declaration): EnumCase[] {
  const damaged = () => new SourceProblem(declaration.start, 'this case cannot be read. Finish or mend it');
  const entries = splitOutside(declaration.tokens.slice(1));
  if (entries.length === 0) throw damaged();
  return entries.map((tokens) => {
    const [name, next] = tokens;
    const whole = !next || (next.text === '=' ? tokens.length > 2 : next.text === '(' && tokens.at(-1)?.text === ')');
    if (name?.kind !== 'word' || !whole) throw damaged();
    const values = (next?.text === '(' ? parametersIn(tokens) : []).map(({ label, type: written }) => {
      const type = parseType(written);
      if (!type) throw damaged();
      return { label, type };
    });
    return { name, values, rawValue: next?.text === '=' ? tokens[2] : undefined };
  });
}

export function aliasTarget({ tokens }: Declaration): readonly Token[] {
  const equals = findOutside(tokens, (token) => token.text === '=');
  return tokens.slice(
    equals + 1,
    findOutside(tokens, (token) => token.text === 'where', equals),
  );
}
