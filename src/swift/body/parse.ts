// Parses the body of one member.
import { parseStatements } from '../grammar.js';
import { closingAngle } from '../groups.js';
import { type Token, tokenize } from '../tokens.js';
import type { Reader } from './expressions.js';
import type { Piece } from './operators.js';
import { readBlock } from './statements.js';
import type { Block, Span } from './syntax.js';

/** The statements between the braces of `body`. Undefined where the grammar rejects any of them. */
export function parseBody(text: string, body: Span): Block | undefined {
  if (text[body.end - 1] !== '}') return undefined;
  const { code, tries } = simplified(text, body.start + 1, body.end - 1);
  const nodes = parseStatements(code, body.start + 1);
  if (!nodes) return undefined;
  const reader: Reader = { text, tries, block: (each) => readBlock(reader, each) };
  const block = reader.block(nodes);
  return tries.size === 0 ? block : undefined;
}

/**
 * The code, at the same length, without what the grammar misreads: comments, generic arguments (`Set<Int>.self` is two
 * comparisons to it), `()` as a value, and `try`, after which it takes the body of an `if` for a closure.
 */
function simplified(text: string, from: number, to: number) {
  const tokens = tokenize(text, from, to);
  const tries = new Map<number, Piece>();
  let code = '';
  const replace = (start: number, end: number, filler: string) => {
    const kept = filler === ' ' ? /[^\r\n]/g : /[^]/g;
    code += text.slice(from + code.length, start) + text.slice(start, end).replace(kept, filler);
  };
  for (let at = 0, token; (token = tokens[at]); at += 1) {
    const [before, next] = [tokens[at - 1], tokens[at + 1]];
    if (token.kind === 'comment') replace(token.start, token.end, ' ');
    else if (token.text === '(' && next?.text === ')' && before?.text === '(' && tokens[at + 2]?.text === ')') {
      replace(token.start, next.end, '_');
    } else if (token.text === '<' && !token.spaced && /^\p{Lu}/u.test(before?.text ?? '')) {
      at = closingAngle(tokens, at) ?? at;
      if (tokens[at] !== token) replace(token.start, tokens[at]?.end ?? token.end, '_');
    } else if (token.text === 'try' && before?.text !== '.') {
      const mark = next && !next.spaced && /^[?!]$/.test(next.text) ? next : undefined;
      const operand: Token | undefined = tokens[at + (mark ? 2 : 1)];
      if (operand?.kind !== 'word' || operand.startsLine) continue;
      tries.set(operand.start, { is: 'prefix', operator: `try${mark?.text ?? ''}`, start: token.start });
      replace(token.start, (mark ?? token).end, ' ');
    }
  }
  return { code: code + text.slice(from + code.length, to), tries };
}
