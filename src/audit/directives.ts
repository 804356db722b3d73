// `//! allow RULE, RULE` and `//! stored`.
import { type Located, locate, perFile, type SourceFile } from '../model/source-file.js';
import { startsLine } from '../swift/lines.js';
import type { Token } from '../swift/tokens.js';
import { commentsAbove, commentsBeside } from './comments.js';
import type { Placed } from './reading/members.js';

/** With the spaces that formatters add. */
const ALLOW = /^\/\/(?:\/? ?)![ \t]*allow\b(.*?)(?:\s\/\/.*)?$/i;
const STORED = /^\/\/(?:\/? ?)![ \t]*stored\s*(?:\s\/\/.*)?$/i;

export const mayHaveStoredTypes = (text: string) => /\/\/ ?![ \t]*stored\b/i.test(text);

export const mayHaveAllow = (text: string) => /\/\/ ?![ \t]*allow/i.test(text);
const mayAllow = perFile(({ text }) => mayHaveAllow(text));

/** The words after `allow`; undefined for any other comment. */
export const allowedBy = ({ text }: Token) =>
  ALLOW.exec(text)?.[1]
    ?.toLowerCase()
    .match(/[^\s,]+|^$/g) ?? undefined;

export const placedType = ({ file, declaration, parent }: Located): Placed => ({
  file,
  declaration,
  holder: parent && locate(file, parent),
});

export const commentsOn = (placed: Placed) => [...commentsAbove(placed), ...commentsBeside(placed)];

/** The comments of a type or extension that stand above it, or in it with no declaration directly below. */
export function commentsOnType(part: Located): Token[] {
  const { file, declaration: type } = part;
  if (!mayAllow(file)) return [];
  const owned = new Set(type.members.flatMap((declaration) => commentsAbove({ file, declaration, holder: part })));
  const free = type.comments.filter((comment) => startsLine(file.text, comment.start) && !owned.has(comment));
  return [...commentsOn(placedType(part)), ...free];
}

export const saysStored = (part: Located) =>
  [...part.declaration.comments, ...commentsAbove(placedType(part))].some(({ text }) => STORED.test(text));

/** Each `allow` comment of a file, outside the bodies of members. */
export function allowComments(file: SourceFile): Token[] {
  const { outline } = file;
  if (!mayAllow(file)) return [];
  return [outline, ...outline.types].flatMap(({ comments }) => comments.filter(allowedBy));
}
