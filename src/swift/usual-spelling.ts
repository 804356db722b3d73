// Rare spellings in a declaration, turned into the usual ones so that nothing after this has to know them.
import { closingAngle } from './groups.js';
import type { Token } from './tokens.js';

/** Takes the space out of `Store <Item>`, and reads the module selector in `Swift::Int` as a dot. */
export function inUsualSpelling(tokens: Token[]): Token[] {
  const isTypealias = tokens[0]?.text === 'typealias';
  let isInValue = false;
  for (let at = 1, token; (token = tokens[at]); at += 1) {
    if (token.kind !== 'mark') continue;
    const next = tokens[at + 1];
    if (token.text === '=') {
      // In a value a spaced `<` compares. The `==` of a `where` clause starts none.
      isInValue ||= !isTypealias && next?.text !== '=' && tokens[at - 1]?.text !== '=';
    } else if (token.text === '<' && token.spaced && !isInValue && closingAngle(tokens, at) !== undefined) {
      tokens[at] = { ...token, spaced: false };
    } else if (token.text === ':' && next?.text === ':' && !next.spaced) {
      tokens.splice(at, 2, { ...token, text: '.', end: next.end });
    }
  }
  return tokens;
}
