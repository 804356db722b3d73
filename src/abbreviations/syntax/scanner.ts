import { AbbreviationError } from '../error.js';

/** A position in an abbreviation. `text` is `source` cut off where this scanner has to stop. */
export interface Scanner {
  readonly source: string;
  readonly text: string;
  at: number;
}

/** A piece of an abbreviation, and the index at which it starts. */
export interface Token {
  readonly text: string;
  readonly start: number;
}

/** `$`, `$$`, `$@5`, `$@-` and `$@-5`. */
export const NUMBERING = String.raw`\$+(?:@-\d*|@\d+)?`;
const LETTER = String.raw`[\p{L}\p{M}\p{N}_\p{Extended_Pictographic}\p{Emoji_Modifier}\u200d]`;
export const NAME = new RegExp(`\`[^\`\\r\\n]+\`|(?!\\d)(?:${LETTER}|${NUMBERING})+`, 'uy');
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** A scanner over all of `source`, or over one token of it. */
export function scan(source: string, token?: Token): Scanner {
  if (!token) return { source, text: source, at: 0 };
  return { source, text: source.slice(0, token.start + token.text.length), at: token.start };
}

export function fail(scanner: Pick<Scanner, 'source'>, at: number, reason: string): never {
  throw new AbbreviationError(reason, scanner.source, at);
}

export const atEnd = (scanner: Scanner): boolean => scanner.at >= scanner.text.length;
export const peek = (scanner: Scanner): string => scanner.text.charAt(scanner.at);
export const since = (scanner: Scanner, start: number): Token => ({
  text: scanner.text.slice(start, scanner.at),
  start,
});

/** What a string or a sticky pattern matches here, without moving. */
export function sees(scanner: Scanner, pattern: string | RegExp): string | undefined {
  if (typeof pattern === 'string') return scanner.text.startsWith(pattern, scanner.at) ? pattern : undefined;
  pattern.lastIndex = scanner.at;
  return pattern.exec(scanner.text)?.[0];
}

/** The same, moving past the match. */
export function eat(scanner: Scanner, pattern: string | RegExp): Token | undefined {
  const text = sees(scanner, pattern);
  if (text === undefined) return undefined;
  scanner.at += text.length;
  return { text, start: scanner.at - text.length };
}

export function skipSpace(scanner: Scanner): string {
  return eat(scanner, /\s*/y)?.text ?? '';
}

export function trim({ text, start }: Token): Token {
  return { text: text.trim(), start: start + text.length - text.trimStart().length };
}

/** Fails on whatever stands here. `remedy` says what could. */
export function unexpected(scanner: Scanner, remedy: string): never {
  const found = sees(scanner, NAME)?.slice(0, 40) ?? sees(scanner, /./uy);
  fail(scanner, scanner.at, `${found === undefined ? 'Something is missing' : `Unexpected \`${found}\``}. ${remedy}`);
}

export function expectEnd(scanner: Scanner, remedy: string): void {
  skipSpace(scanner);
  if (!atEnd(scanner)) unexpected(scanner, remedy);
}

/** Moves past the bracket or string that opens here, with all that nests in it, and gives what is inside. */
export function readEnclosed(scanner: Scanner): Token {
  const start = scanner.at;
  const open: { readonly closer: string; readonly opener: Token }[] = [];
  const push = (opener: Token, closer: string) => open.push({ opener, closer });
  do {
    const inner = open.at(-1);
    if (inner && eat(scanner, inner.closer)) open.pop();
    else if (inner && (atEnd(scanner) || (!inner.closer.startsWith('"') && sees(scanner, /[)\]}]/y)))) {
      fail(scanner, inner.opener.start, `This \`${inner.opener.text}\` is never closed. Add \`${inner.closer}\`.`);
    } else if (inner?.closer.startsWith('"')) {
      const isRaw = inner.closer.endsWith('#');
      const interpolation = isRaw ? undefined : eat(scanner, '\\(');
      if (interpolation) push(interpolation, ')');
      else scanner.at += !isRaw && peek(scanner) === '\\' ? 2 : 1;
    } else {
      const opener = eat(scanner, /[([{]|#{0,8}"(?:"")?/y);
      if (opener) push(opener, CLOSERS[opener.text] ?? opener.text.replace(/(#*)(.*)/, '$2$1'));
      else scanner.at += 1;
    }
  } while (open.length > 0);
  return { text: scanner.text.slice(start + 1, scanner.at - 1), start: start + 1 };
}

const NUMBERING_OR_EXPONENT = new RegExp(String.raw`${NUMBERING}|\b\d+e-\d`, 'y');

/** Reads code up to the first `stop` that is outside brackets and strings. */
export function readUntil(scanner: Scanner, stop: RegExp): Token {
  const start = scanner.at;
  while (!atEnd(scanner) && sees(scanner, stop) === undefined) {
    if (sees(scanner, /[([{"]/y)) readEnclosed(scanner);
    else if (!eat(scanner, NUMBERING_OR_EXPONENT)) scanner.at += 1;
  }
  return trim(since(scanner, start));
}

/** The comma-separated parts of a token. A comma at the end starts no part. */
export function splitList(source: string, list: Token): Token[] {
  const scanner = scan(source, list);
  const parts: Token[] = [];
  for (skipSpace(scanner); !atEnd(scanner); skipSpace(scanner)) {
    parts.push(readUntil(scanner, /,/y));
    eat(scanner, ',');
  }
  return parts;
}
