// The generated members that a type has now, each cut where its custom code begins.
import { plainComment } from '../model/markers.js';
import { SourceProblem } from '../swift/problem.js';
import { tokenize } from '../swift/tokens.js';
import type { Declared, MemberKind } from './generator.js';

export interface Existing extends Declared {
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

/** The comments around a region. */
function edgesOf({ declaration, holder }: Declared, { begin, end }: NonNullable<MemberKind['region']>) {
  const comments = tokenize(holder.file.text, declaration.start, declaration.end).filter(
    ({ kind }) => kind === 'comment',
  );
  const first = comments.find(({ text }) => plainComment(text) === begin);
  const last = first && comments.find(({ start, text }) => start > first.start && plainComment(text) === end);
  if (first && last) return [first, last] as const;
  if (first) throw new SourceProblem(first.start, `this generated code has no end. Add \`${end}\` after it`);
  throw new SourceProblem(declaration.start, `this generated code has no beginning. Add \`${begin}\` before it`);
}

export function existingMember(member: Declared): Existing {
  const { kind, declaration, holder } = member;
  if (kind.region) {
    const [{ start }, { end }] = edgesOf(member, kind.region);
    return { ...member, start, end, generated: holder.file.text.slice(start, end), custom: undefined };
  }
  const { signatureStart: start, end } = declaration;
  const code = holder.file.text.slice(start, end - 1);
  const comment = customComment(code);
  return {
    kind,
    declaration,
    holder,
    start,
    end,
    generated: code.slice(0, comment?.start),
    custom: comment && code.slice(comment.end),
  };
}

export type ExistingMembers = ReadonlyMap<MemberKind, Existing>;

export function existingMembers(generated: readonly Declared[]): ExistingMembers {
  const members = new Map<MemberKind, Existing>();
  for (const member of generated) {
    if (members.has(member.kind)) {
      const remedy = 'Delete one, or remove its `// Generated` marker';
      throw new SourceProblem(member.declaration.signatureStart, `this generated member is here twice. ${remedy}`);
    }
    members.set(member.kind, existingMember(member));
  }
  return members;
}
