import { lineEnd } from './lines.js';
import { bareRegexEnd, blockCommentEnd, extendedRegexEnd, hashesEnd, stringEnd, UNCLOSED } from './literals.js';
import { backtickedEnd } from './scan.js';

/** A `block` is a whole `{…}`, and a `clause` a whole `#if` line. Operators come one character at a time, but `->`. */
export type TokenKind = 'word' | 'number' | 'string' | 'regex' | 'mark' | 'block' | 'clause' | 'comment';

export interface Token {
  readonly kind: TokenKind;
  /** The source text; for a block, only `{}`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly startsLine: boolean;
  /** White space or a comment comes before it. */
  readonly spaced: boolean;
}

const NUMBER = /0x[\da-f_]+(?:\.[\da-f_]+(?=p))?(?:p[+-]?\d+)?|\d\w*(?:\.\d\w*)?(?:(?<=e)[+-]\d+)?/iy;
const CLAUSE = /#(?:if|elseif|else|endif)\b/y;

const isWordCode = (code: number) =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36 ||
  (code > 160 && code !== 0xfeff);

function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function wordEnd(text: string, start: number): number {
  let end = start + 1;
  while (isWordCode(text.charCodeAt(end))) end += 1;
  return end;
}

/** A condition goes on past a line end inside parentheses, and next to `&&` or `||`. */
function clauseEnd(text: string, start: number): number {
  let end = start;
  for (let at = start, depth = 0; at < text.length;) {
    const char = text[at] ?? '';
    const comment = char === '/' && (text[at + 1] === '/' || text[at + 1] === '*');
    if (comment) {
      at = text[at + 1] === '/' ? lineEnd(text, at) : blockCommentEnd(text, at);
      if (at === UNCLOSED) break;
      continue;
    }
    if (char === '\n' || char === '\r') {
      const goesOn = depth > 0 || /[&|]/.test(text[end - 1] ?? '') || /^\s*(?:&&|\|\|)/.test(text.slice(at, at + 99));
      if (!goesOn) break;
    } else if (char === '{' || char === '}' || char === '"') break;
    else if (char !== ' ' && char !== '\t') end = at + 1;
    depth += char === '(' ? 1 : char === ')' ? -1 : 0;
    at += 1;
  }
  return end;
}

/** The tokens of a range, comments included. With `braces`, each `{…}` is one token. */
export function tokenize(text: string, from = 0, to = text.length, braces?: ReadonlyMap<number, number>): Token[] {
  const tokens: Token[] = [];
  let startsLine = from === 0;
  let spaced = false;
  for (let start = from; start < to;) {
    const code = text.charCodeAt(start);
    if (code <= 32 || code === 160 || code === 0xfeff) {
      startsLine ||= code === 10 || code === 13;
      spaced = true;
      start += 1;
      continue;
    }
    let kind: TokenKind = 'mark';
    let end = start + 1;
    if (code >= 48 && code <= 57) {
      kind = 'number';
      end = matchEnd(NUMBER, text, start) ?? end;
    } else if (isWordCode(code)) {
      kind = 'word';
      end = wordEnd(text, start);
    } else if (code === 34 || code === 35 || code === 47 || code === 96) {
      [kind, end] = delimited(text, start);
    } else if (code === 123 && braces) {
      kind = 'block';
      end = braces.get(start) ?? to;
    } else if (code === 45 && text[end] === '>') {
      end += 1;
    }
    if (end === UNCLOSED) end = kind === 'string' ? lineEnd(text, start) : to;
    end = Math.min(end, to);
    tokens.push({ kind, text: kind === 'block' ? '{}' : text.slice(start, end), start, end, startsLine, spaced });
    spaced = kind === 'comment';
    startsLine &&= spaced;
    start = end;
  }
  return tokens;
}

function delimited(text: string, start: number): [TokenKind, number] {
  if (text[start] === '`') {
    const end = backtickedEnd(text, start);
    return [end > start + 1 ? 'word' : 'mark', end];
  }
  if (text[start] === '/') {
    if (text[start + 1] === '/') return ['comment', lineEnd(text, start)];
    if (text[start + 1] === '*') return ['comment', blockCommentEnd(text, start)];
    const end = bareRegexEnd(text, start);
    return end === undefined ? ['mark', start + 1] : ['regex', end];
  }
  const opener = hashesEnd(text, start);
  if (text[opener] === '"') return ['string', stringEnd(text, start)];
  if (text[opener] === '/') return ['regex', extendedRegexEnd(text, start)];
  return matchEnd(CLAUSE, text, start) ? ['clause', clauseEnd(text, start)] : ['mark', opener];
}

export const withoutComments = (tokens: readonly Token[]) => tokens.filter((token) => token.kind !== 'comment');

export const bare = (name: string) => (name.startsWith('`') ? name.slice(1, -1) : name);

/** Whether a name is one that Swift 6.2 allows only between backticks, such as `content-type` or `404`. */
export const isRawIdentifier = (name: string) => /^\d|[^\w$\u00A1-\u{10FFFF}]/u.test(name);

/** The tokens on one line, spaced as they were written. */
export function spell(tokens: readonly Token[]): string {
  let text = '';
  let previous = '(';
  for (const token of tokens) {
    const tight = token.startsLine && /^[)\]>.]$/.test(token.text);
    text +=
      token.spaced && !tight && previous !== '(' && previous !== '[' && previous !== '<'
        ? ` ${token.text}`
        : token.text;
    previous = token.text;
  }
  return text;
}
