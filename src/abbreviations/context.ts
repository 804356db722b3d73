// What stands around a place in a document: a string or comment, an expression, or room for a statement.
import { lineStart } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { type Token, tokenize } from '../swift/tokens.js';
import { sentenceOf } from './error.js';
import type { Language } from './syntax/marks.js';
import { fail } from './syntax/scanner.js';

export interface Context {
  /** The document with spaces for its comments, and quotation marks for its strings and regular expressions. */
  readonly code: string;
  /** Whether a declaration or statement could start at an offset. */
  readonly startsStatement: (offset: number) => boolean;
  /** Whether an offset is in the body of a function, property or closure, where a lone `.Red` is a value. */
  readonly isInBody: (offset: number) => boolean;
}

type Prose = Pick<Token, 'kind' | 'start' | 'end'>;

function swiftProse(source: string): Prose[] {
  try {
    const tokens = tokenize(source).filter(({ kind }) => kind === 'comment' || kind === 'string' || kind === 'regex');
    // The lexer ends an unclosed string with its line. Here it is more likely a long one that is still being typed.
    const unclosed = tokens.find(({ text }) => /^#*"""\s*$/.test(text));
    if (!unclosed) return tokens;
    return [...tokens.slice(0, tokens.indexOf(unclosed)), { ...unclosed, end: source.length }];
  } catch (error) {
    if (!(error instanceof SourceProblem)) throw error;
    return fail({ source }, error.offset, sentenceOf(`Here ${error.message}`));
  }
}

/** Unlike Swift, C has character literals, and its comments do not nest. */
const OBJC_PROSE = /"(?:[^"\\\r\n]|\\\r?[^])*"?|'(?:[^'\\\r\n]|\\.){1,8}'|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

function objcProse(source: string): Prose[] {
  return Array.from(source.matchAll(OBJC_PROSE), ({ 0: text, index }) => ({
    kind: text.startsWith('/') ? 'comment' : 'string',
    start: index,
    end: index + text.length,
  }));
}

function withoutProse(source: string, lang: Language): string {
  let code = '';
  for (const { kind, start, end } of lang === 'swift' ? swiftProse(source) : objcProse(source)) {
    code += source.slice(code.length, start) + source.slice(start, end).replace(/./g, kind === 'comment' ? ' ' : '"');
  }
  return code + source.slice(code.length);
}

const SCOPE = { declarations: 0, body: 1, brackets: 2 };
const TYPE_HEADER = /\b(?:struct|class|enum|actor|extension|protocol)\s+(?!var\b|func\b)(?:(?!\b(?:var|func)\b)[^])*$/;

/** For each offset, what its nearest bracket opens. A closure among arguments holds statements again. */
function scopesOf(code: string): Uint8Array {
  const scopes = new Uint8Array(code.length + 1);
  const open: number[] = [];
  let from = 0;
  for (const { 0: bracket, index } of code.matchAll(/[()[\]{}]|$/g)) {
    scopes.fill(open.at(-1) ?? SCOPE.declarations, from, index + 1);
    if (bracket === '{') open.push(TYPE_HEADER.test(code.slice(from, index)) ? SCOPE.declarations : SCOPE.body);
    else if (bracket === '(' || bracket === '[') open.push(SCOPE.brackets);
    // A brace also closes the brackets that were left open inside it.
    else if (bracket === '}')
      open.length = Math.max(
        0,
        open.findLastIndex((scope) => scope !== SCOPE.brackets),
      );
    else if (open.at(-1) === SCOPE.brackets) open.pop();
    from = index + 1;
  }
  return scopes;
}

const MODIFIER = String.raw`(?:override|final|static|class|mutating|nonisolated|open|public|package|internal|(?:file)?private)`;
const ATTRIBUTES_AND_MODIFIERS = new RegExp(String.raw`(?:(?:@\w+(?:\([^()]*\))?|${MODIFIER})\s+)*$`);
const ENDS_STATEMENT = /(?:[{};]|\{[^{}]*\bin|(?:^|[{;])\s*(?:case\b.*|default\s*):)$/;
/** Not `?`, `!`, `>` or `*`, which may also end a type. */
const AWAITS_OPERAND = /(?:[=,+\-/%&|.]|\?\?|->|\s[?<>])$/;
const LONGEST_LOOK_BACK = 300;

function followsStatement(code: string, offset: number): boolean {
  const lead = code.slice(Math.max(lineStart(code, offset), offset - LONGEST_LOOK_BACK), offset);
  const onLine = lead.replace(ATTRIBUTES_AND_MODIFIERS, '').trim();
  if (onLine !== '') return ENDS_STATEMENT.test(onLine);
  let end = offset - lead.length;
  while (/\s/.test(code.charAt(end - 1))) end -= 1;
  return !AWAITS_OPERAND.test(code.slice(Math.max(0, end - 2), end));
}

export function contextOf(source: string, lang: Language = 'swift'): Context {
  const code = withoutProse(source, lang);
  const scopes = scopesOf(code);
  return {
    code,
    startsStatement: (offset) => scopes[offset] !== SCOPE.brackets && followsStatement(code, offset),
    isInBody: (offset) => scopes[offset] === SCOPE.body,
  };
}
