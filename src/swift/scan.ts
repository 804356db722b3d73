// The first pass over a file. It only pairs braces, so that later passes can step over bodies unread.
import { lineEnd } from './lines.js';
import { bareRegexEnd, blockCommentEnd, extendedRegexEnd, hashesEnd, stringEnd, UNCLOSED } from './literals.js';
import { MAX_NESTING, SourceProblem, tooDeep } from './problem.js';

export interface Scan {
  /** For each `{`, the offset after its `}`. One that is never closed ends with the text. */
  readonly braces: ReadonlyMap<number, number>;
  /** The first reason why the braces cannot be trusted. */
  readonly damage: SourceProblem | undefined;
  /** The offsets of merge conflict markers outside strings and comments. */
  readonly conflicts: readonly number[];
}

const STOP = /[{}"/#`]|<{7}/g;
const CONFLICT = /^<{7,}(?: |$)/;

/** Throws only where nesting is past the limit. */
export function scan(text: string): Scan {
  const braces = new Map<number, number>();
  const open: number[] = [];
  const conflicts: number[] = [];
  let damage: SourceProblem | undefined;
  const unclosed = (offset: number, what: string) => {
    damage ??= new SourceProblem(offset, `this ${what} is never closed. Close it`);
    return what === 'string' ? lineEnd(text, offset) : text.length;
  };

  for (STOP.lastIndex = 0; STOP.test(text);) {
    let next = STOP.lastIndex;
    const at = next - 1;
    const char = text[at];
    if (char === '{') {
      if (open.push(at) > MAX_NESTING) throw tooDeep(at);
    } else if (char === '}') {
      const start = open.pop();
      if (start === undefined) damage ??= new SourceProblem(at, 'this `}` closes nothing. Remove it, or add its `{`');
      else braces.set(start, next);
    } else if (char === '/') {
      if (text[next] === '/') next = lineEnd(text, at);
      else next = text[next] === '*' ? blockCommentEnd(text, at) : (bareRegexEnd(text, at) ?? next);
      if (next === UNCLOSED) next = unclosed(at, 'comment');
    } else if (char === '`') {
      next = backtickedEnd(text, at);
    } else if (char === '<') {
      const start = next - 7;
      const startsLine = start === 0 || /[\r\n\uFEFF]/.test(text[start - 1] ?? '');
      if (startsLine && CONFLICT.test(text.slice(start, lineEnd(text, at)))) {
        conflicts.push(start);
        next = lineEnd(text, at);
      }
    } else {
      next = hashesEnd(text, at);
      const opener = text[next];
      if (opener === '"') next = stringEnd(text, at);
      else if (opener === '/') next = extendedRegexEnd(text, at);
      if (next === UNCLOSED) next = unclosed(at, opener === '"' ? 'string' : 'regular expression');
    }
    STOP.lastIndex = next;
  }

  const last = open.at(-1);
  if (last !== undefined) unclosed(last, '`{`');
  for (const start of open) braces.set(start, text.length);
  return { braces, damage, conflicts };
}

const BACKTICKED = /`[^`\r\n\\]{1,500}`/y;

export function backtickedEnd(text: string, start: number): number {
  BACKTICKED.lastIndex = start;
  return BACKTICKED.test(text) ? BACKTICKED.lastIndex : start + 1;
}
