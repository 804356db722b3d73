// The comments that belong to a declaration.
import { lineEnd, startsLine } from '../swift/lines.js';
import type { Scope } from '../swift/outline.js';
import { type Token, tokenize } from '../swift/tokens.js';
import type { Placed } from './reading/members.js';

const scopeOf = ({ file, holder }: Placed): Scope => holder?.declaration ?? file.outline;

export const isNextLine = (gap: string) => /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(gap);

/** Those on the lines directly above it. */
export function commentsAbove(placed: Placed): Token[] {
  const { text } = placed.file;
  const found: Token[] = [];
  let edge = placed.declaration.start;
  for (const comment of scopeOf(placed)
    .comments.filter(({ end }) => end <= edge)
    .reverse()) {
    if (!startsLine(text, comment.start) || !isNextLine(text.slice(comment.end, edge))) break;
    found.unshift(comment);
    edge = comment.start;
  }
  return found;
}

/** Those that trail one of its lines, the line of its opening brace included. */
export function commentsBeside(placed: Placed): Token[] {
  const { file, declaration } = placed;
  const [start, end] = [declaration.start, lineEnd(file.text, declaration.end)];
  const outside = scopeOf(placed).comments.filter((comment) => comment.start > start && comment.start < end);
  const brace = declaration.tokens.find(({ kind }) => kind === 'block')?.start;
  const [first] = brace === undefined ? [] : tokenize(file.text, brace + 1, lineEnd(file.text, brace));
  return first?.kind === 'comment' ? [...outside, first] : outside;
}

export function commentsInside({ file, declaration: { body } }: Placed): Token[] {
  return body ? tokenize(file.text, body.start, body.end).filter(({ kind }) => kind === 'comment') : [];
}

/** Those that speak for several declarations: above the run of lines that it stands in, and the `MARK:` of its section. */
export function commentsOverGroup(placed: Placed): Token[] {
  const { members, comments } = scopeOf(placed);
  let index = members.indexOf(placed.declaration);
  const isJoined = (at: number) => {
    const [above, below] = [members[at - 1], members[at]];
    return above && below && isNextLine(placed.file.text.slice(lineEnd(placed.file.text, above.end), below.start));
  };
  while (isJoined(index)) index -= 1;
  const heading = commentsAbove({ ...placed, declaration: members[index] ?? placed.declaration });
  const section = comments.findLast(({ start, text }) => start < placed.declaration.start && text.includes('MARK:'));
  return [...heading.filter(({ text }) => !/^\/\/[/!]|^\/\*\*/.test(text)), ...(section ? [section] : [])];
}
