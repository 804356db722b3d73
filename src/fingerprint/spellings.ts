// The tokens of some code as fingerprints spell them.
import { plainComment } from '../model/markers.js';
import { bare, type Token, tokenize } from '../swift/tokens.js';

/** A multi-line string less the indentation of its closing quotes, which is no part of its text. */
function dedented(text: string): string {
  const lines = text.split(/\r\n?|\n/);
  const indent = /^[ \t]*/.exec(lines.at(-1) ?? '')?.[0].length ?? 0;
  return lines.map((line, index) => (index > 0 ? line.slice(indent) : line).trimEnd()).join('\n');
}

function spelling({ kind, text }: Token): string {
  switch (kind) {
    case 'word':
      return bare(text);
    case 'number':
      return text.replaceAll('_', '').toLowerCase();
    case 'comment':
      return plainComment(text).replace(/\s+/g, ' ');
    case 'clause':
      return text.replace(/\s+/g, '');
    case 'string':
      return text.includes('"""') ? dedented(text) : text;
    default:
      return text;
  }
}

export const spellingsByLexer = (code: string) => tokenize(code).map(spelling);

/** Code with `#`, an escape, a backtick, a long string or anything but ASCII needs the lexer, as do numbers and `/`. */
const NOT_PLAIN = /[^\t\n\r !"$-[\]-_a-~]|"""/;
const PLAIN_TOKEN = /[A-Za-z_$][\w$]*|"[^"\r\n]*"|\/\/.*|->|\S/g;

/** Most generated code is plain enough for one regular expression, which is several times as fast as the lexer. */
export function spellings(code: string): string[] {
  const words = NOT_PLAIN.test(code) ? null : code.match(PLAIN_TOKEN);
  if (!words) return spellingsByLexer(code);
  for (let at = 0, word; (word = words[at]) !== undefined; at += 1) {
    const first = word.charCodeAt(0);
    if (first === 47 && word.length > 1) words[at] = plainComment(word).replace(/\s+/g, ' ');
    else if ((first >= 47 && first <= 57) || word === '"') return spellingsByLexer(code);
  }
  return words;
}
