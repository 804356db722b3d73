import { diffArrays } from 'diff';
import type { TextEdit } from 'vscode-languageserver';
import { rangeOf, type View } from './view.js';

/** Past this many changed lines, finding the fewest edits would take longer than it is worth. */
const MOST_CHANGED_LINES = 400;

const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
const lengthOf = (lines: readonly string[]) => lines.reduce((length, line) => length + line.length, 0);

/** Edits of whole lines that turn a document into `after`. Other lines keep their cursors, marks and folds. */
export function editsTo(view: View, after: string): TextEdit[] {
  const [old, now] = [linesOf(view.file.text), linesOf(after)];
  const most = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === now[head]) head += 1;
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail += 1;
  const [from, to] = [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
  const parts = diffArrays(from, to, { maxEditLength: MOST_CHANGED_LINES }) ?? [
    { value: from, removed: true, added: false },
    { value: to, removed: false, added: true },
  ];

  const edits: { start: number; end: number; text: string }[] = [];
  let at = lengthOf(old.slice(0, head));
  for (const { value, added, removed } of parts) {
    const start = at;
    if (!added) at += lengthOf(value);
    if (!added && !removed) continue;
    const text = added ? value.join('') : '';
    const last = edits.at(-1);
    if (last?.end === start) Object.assign(last, { end: at, text: last.text + text });
    else edits.push({ start, end: at, text });
  }
  return edits.map(({ start, end, text }) => ({ range: rangeOf(view, start, end), newText: text }));
}
