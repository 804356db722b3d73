// Patterns, read from their tokens: the grammar gives them no structure of their own.
import { after, findOutside, inside, splitOutside } from '../groups.js';
import { bare, spell, type Token, tokenize, withoutComments } from '../tokens.js';
import type { Pattern, Span } from './syntax.js';

/** `binds` where a bare name declares a variable, as it does after `let`. */
export function patternAt(text: string, { start, end }: Span, binds: boolean): Pattern {
  return readPattern(withoutComments(tokenize(text, start, end)), binds);
}

const isBinder = (token: Token | undefined) => token?.text === 'let' || token?.text === 'var';

function readPattern(tokens: readonly Token[], binds: boolean): Pattern {
  const [first] = tokens;
  if (isBinder(first)) return readPattern(tokens.slice(1), true);
  if (tokens.length === 1 && first?.text === '_') return { form: 'wildcard' };
  if (tokens.length === 1 && first?.kind === 'word' && binds) return { form: 'variable', name: bare(first.text) };

  const open = findOutside(tokens, ({ text }) => text === '(');
  const endsWithValues = open === tokens.length || after(tokens, open) === tokens.length;
  const head = tokens.slice(0, open);
  const isCase = head.at(-2)?.text === '.' && head.every(({ kind, text }) => kind === 'word' || text === '.');
  if (!endsWithValues || !(isCase || open === 0)) {
    return { form: 'text', text: spell(tokens), variables: variablesIn(tokens, binds) };
  }
  const values = splitOutside(inside(tokens, open)).map((value) => {
    const label = value[1]?.text === ':' ? value[0] : undefined;
    return { label: label && bare(label.text), pattern: readPattern(value.slice(label ? 2 : 0), binds) };
  });
  return { form: 'values', name: isCase ? bare(head.at(-1)?.text ?? '') : undefined, head: spell(head), values };
}

function variablesIn(tokens: readonly Token[], binds: boolean): string[] {
  const isVariable = ({ kind, text }: Token, index: number) => {
    const before = tokens[index - 1];
    const startsValue = !before || /^[(,:]$/.test(before.text);
    return kind === 'word' && text !== 'is' && (isBinder(before) || (binds && startsValue));
  };
  return tokens.filter(isVariable).map(({ text }) => bare(text));
}
