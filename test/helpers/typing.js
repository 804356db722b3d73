import { extractAt } from '#src/abbreviations/extract';

const CLOSERS = { '(': ')', '[': ']', '{': '}', '"': '"' };

/** The text and the cursor after each key, in an editor that closes brackets and quotes, and types over its closers. */
export function* keystrokes(source) {
  let closers = '';
  for (let cursor = 1; cursor <= source.length; cursor += 1) {
    const key = source[cursor - 1];
    if (key === '\n') closers = '';
    else if (key === closers[0]) closers = closers.slice(1);
    else closers = (CLOSERS[key] ?? '') + closers;
    yield [source.slice(0, cursor) + closers, cursor];
  }
}

/** What the language server's completion finds, with `isCertain` on those that it preselects. */
export function* offersWhileTyping(source) {
  for (const [text, cursor] of keystrokes(source)) {
    const found = extractAt(text, cursor, {});
    if (found) yield found;
  }
}
