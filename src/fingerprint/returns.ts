// Tells the `return`s that a formatter may add or remove from those that change what code does.
import { isComment, startsLikeOneOf } from './canonical.js';

/** Stands for a `return` that cuts short a body with no result. */
export const EXIT = '<exit>';
/** Stands for a `return` of a result after other statements. */
const RESULT = '<result>';

const CONTROL = ['if', 'else', 'guard', 'for', 'while', 'repeat', 'do', 'catch', 'switch', 'defer'];
const mayMatter = startsLikeOneOf([...CONTROL, '(', ')', '{', '}', '->', 'func', 'init', 'set', 'let', 'return']);

/** SwiftFormat returns the value of a local that is only returned. */
const isReturnedLocal = (words: readonly string[], at: number) =>
  words[at] === 'let' && words[at + 2] === '=' && !words.includes(words[at + 1] ?? '', at + 2);

/** Takes and gives a member's tokens. The `return`s that are left are those that can be left out. */
export function withReturnsMarked(words: readonly string[]): string[] {
  const marked: string[] = [];
  /** For each open brace, whether the function that it is in has a result. A closure or getter is taken to have one. */
  const hasResult: boolean[] = [];
  let nextBrace: boolean | undefined;
  let [previous, parentheses] = ['', 0];
  for (let at = 0, word; (word = words[at]) !== undefined; at += 1) {
    if (!mayMatter(word)) {
      marked.push(word);
      if (!isComment(word)) previous = word;
      continue;
    }
    const isKeyword = parentheses === 0 && previous !== '.' && words[at + 1] !== ':';
    if (word === '(' || word === ')') parentheses += word === '(' ? 1 : -1;
    else if (word === '{') {
      // A brace in parentheses opens a closure, and the header or condition around it goes on.
      hasResult.push(parentheses > 0 || (nextBrace ?? true));
      if (parentheses === 0) nextBrace = undefined;
    } else if (word === '}') hasResult.pop();
    else if (word === '->' && parentheses === 0) nextBrace = true;
    else if (isKeyword && (word === 'func' || word === 'init' || (word === 'set' && words[at + 1] === '{')))
      nextBrace = false;
    else if (isKeyword && CONTROL.includes(word)) nextBrace = hasResult.at(-1) ?? false;
    else if (hasResult.length === 1 && hasResult[0] && isReturnedLocal(words, at)) [word, at] = ['return', at + 2];

    const isFirst = previous === '{' || previous === ':';
    if (word !== 'return') marked.push(word);
    else marked.push(hasResult.at(-1) && words[at + 1] !== '}' ? (isFirst ? word : RESULT) : EXIT);
    if (!isComment(word)) previous = word;
  }
  return marked;
}
