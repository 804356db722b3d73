// The generated members that a type has now, each cut where its custom code begins.
import type { MemberId } from '../model/entity.js';
import { OUTLETS_BEGIN, OUTLETS_END, plainComment } from '../model/markers.js';
import type { Marked } from '../model/type-hierarchy.js';
import { SourceProblem } from '../swift/problem.js';
import { tokenize } from '../swift/tokens.js';

export interface Existing extends Marked {
  /** After any attributes, which belong to the person who added them. */
  readonly start: number;
  readonly end: number;
  /** Its text up to the custom-code comment, or else up to its closing brace. */
  readonly generated: string;
  /** From the end of the custom-code comment up to the closing brace. */
  readonly custom: string | undefined;
}

const CUSTOM_PHRASE = /^\/\/\/?\s*Add custom code after this comment/;
const CUSTOM_LINE = /\/\/\/?[ \t]*Add custom code after this comment/g;

function customComment(code: string): { start: number; end: number } | undefined {
  if (!code.includes('Add custom code')) return undefined;
  const matches = [...code.matchAll(CUSTOM_LINE)];
  const [only] = matches;
  if (!only) return undefined;
  const isCertain =
    matches.length === 1 &&
    !/"""|\/\*/.test(code) &&
    /[\r\n][ \t]*$/.test(code.slice(Math.max(0, only.index - 200), only.index));
  if (isCertain) return { start: only.index, end: only.index + only[0].length };
  const comment = tokenize(code).find(({ kind, text }) => kind === 'comment' && CUSTOM_PHRASE.test(text));
  return comment && { start: comment.start, end: comment.start + (CUSTOM_PHRASE.exec(comment.text)?.[0].length ?? 0) };
}

function outletAsserts(text: string, member: Marked): Existing {
  const { start: from, end: to } = member.declaration;
  const comments = tokenize(text, from, to).filter(({ kind }) => kind === 'comment');
  const begin = comments.find((comment) => plainComment(comment.text) === OUTLETS_BEGIN)?.start ?? from;
  const last = comments.find((comment) => comment.start > begin && plainComment(comment.text) === OUTLETS_END);
  if (!last) throw new SourceProblem(begin, `the asserts have no end. Add \`${OUTLETS_END}\` after the last of them`);
  return { ...member, start: begin, end: last.end, generated: text.slice(begin, last.end), custom: undefined };
}

export function existingMembers(text: string, marked: readonly Marked[]): Map<MemberId, Existing> {
  const members = new Map<MemberId, Existing>();
  for (const member of marked) {
    const { signatureStart: start, end } = member.declaration;
    if (members.has(member.id)) {
      throw new SourceProblem(
        start,
        'this generated member is here twice. Delete one, or remove its `// Generated` marker',
      );
    }
    const code = text.slice(start, end - 1);
    const comment = member.id === 'outlets' ? undefined : customComment(code);
    const { id, declaration, holder } = member;
    const [generated, custom] = [code.slice(0, comment?.start), comment && code.slice(comment.end)];
    members.set(
      id,
      id === 'outlets' ? outletAsserts(text, member) : { id, declaration, holder, start, end, generated, custom },
    );
  }
  return members;
}
