// Puts directives, and the comments of replaced code, beside the properties and cases that they are about.
import { layoutOf, onNewLines } from '../model/layout.js';
import type { Located } from '../model/source-file.js';
import { bindingsOf, storedNames } from '../swift/bindings.js';
import { type Edit, insertion } from '../swift/edits.js';
import { splitOutside } from '../swift/groups.js';
import { indentAt, lineEnd, startsLine } from '../swift/lines.js';
import { type Declaration, isType } from '../swift/outline.js';
import { casesOf } from '../swift/signatures.js';
import { bare } from '../swift/tokens.js';
import { stop } from './group.js';

export interface Annotation {
  /** Without its `//!`. */
  readonly directive?: string | undefined;
  readonly comments?: readonly string[] | undefined;
}

const namesOf = (text: string, member: Declaration) =>
  (member.keyword === 'case' ? casesOf(member).map(({ name }) => name) : storedNames(text, member)).map((name) =>
    bare(name.text),
  );

/** Where the comments start that stand directly above a declaration, so that nothing comes between it and them. */
export function startOfComments({ file: { text }, declaration }: Located, member: Declaration): number {
  return declaration.comments
    .filter(({ start, end }) => end <= member.start && startsLine(text, start))
    .reduceRight(
      (top, { start, end }) => (/^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(text.slice(end, top)) ? start : top),
      member.start,
    );
}

/** `let a, b: Int` or `case a, b` as one declaration for each name. */
function separated(text: string, member: Declaration): string[] {
  const [keyword, ...rest] = member.tokens;
  const head = text.slice(member.start, keyword?.end);
  const bindings = member.keyword === 'case' ? [] : bindingsOf(text, member);
  const entries = splitOutside(rest);
  if (entries.length !== namesOf(text, member).length)
    stop(member, 'one of these properties needs a directive of its own');
  return entries.map((tokens, index) => {
    const shared = tokens.length === 1 ? bindings[index]?.type?.text : undefined;
    return `${head} ${text.slice(tokens[0]?.start, tokens.at(-1)?.end)}${shared ? `: ${shared}` : ''}`;
  });
}

function annotateMember(type: Located, member: Declaration, annotations: readonly Annotation[]): Edit[] {
  const { text } = type.file;
  const layout = layoutOf(type.file, type.declaration);
  const isFirst = startsLine(text, member.start);
  const lineBreak = layout.newline + (isFirst ? indentAt(text, member.start) : layout.indent);
  const above = (at: number, lines: readonly string[]) =>
    lines.length === 0 ? [] : [insertion(at, (isFirst ? '' : lineBreak) + lines.join(lineBreak) + lineBreak)];
  const comments = above(
    startOfComments(type, member),
    annotations.flatMap((each) => each.comments ?? []),
  );
  const directives = annotations.map(({ directive }) => (directive ? `//! ${directive}` : ''));
  if (!directives.some(Boolean)) return comments;

  const rest = text.slice(member.end, lineEnd(text, member.end));
  const canTrail = isFirst && /^\s*(?:$|\/\/(?![/!]| !))/.test(rest);
  const placed = (code: string, directive = '') =>
    !directive ? code : canTrail ? `${code} ${directive}` : (isFirst ? '' : lineBreak) + directive + lineBreak + code;
  if (directives.length > 1) {
    const lines = separated(text, member).map((code, index) => placed(code, directives[index]));
    return [...comments, { start: member.start, end: member.end, text: lines.join(lineBreak) }];
  }
  const [directive = ''] = directives;
  const endsOnLineOfName = lineEnd(text, member.tokens[0]?.start ?? 0) >= member.end;
  if (canTrail && endsOnLineOfName)
    return [...comments, insertion(member.end, ` ${directive}${/^\S/.test(rest) ? ' ' : ''}`)];
  return [...comments, ...above(member.start, [directive])];
}

/** `annotations` are by the name of a stored property or a case. */
export function annotate(type: Located, annotations: ReadonlyMap<string, Annotation>): Edit[] {
  return type.declaration.members.flatMap((member) => {
    const own = namesOf(type.file.text, member).map((name) => annotations.get(name) ?? {});
    return annotateMember(type, member, own);
  });
}

/** Directives about the whole type, as its first lines. */
export function typeDirectives({ file, declaration }: Located, directives: readonly string[]): Edit[] {
  if (directives.length === 0) return [];
  const layout = layoutOf(file, declaration);
  const open = declaration.body.start + 1;
  const rest = file.text.slice(open, lineEnd(file.text, open));
  // Directly above a nested type, a directive is about that type.
  const [first] = declaration.members;
  const gap = first && isType(first) ? layout.newline : '';
  const lines =
    onNewLines(
      directives.map((each) => `//! ${each}`),
      layout,
    ) + gap;
  if (/^\s*(?:\/\/.*)?$/.test(rest)) return [insertion(open + rest.length, lines)];
  const end = open + rest.length - rest.trimStart().length;
  return [{ start: open, end, text: lines + layout.newline + layout.indent }];
}
