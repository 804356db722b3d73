// The edits that bring one managed type up to date.
import { type Access, defaultAccess } from '../swift/access.js';
import { parseDirective } from '../model/directives.js';
import type { Entity, MemberId } from '../model/entity.js';
import { stampComments } from '../model/markers.js';
import { MEMBERS_OF } from '../generators/members.js';
import type { TypeInfo } from '../model/type-hierarchy.js';
import type { Located } from '../model/source-file.js';
import type { Existing } from '../generators/existing.js';
import { impliedAccess, outputFingerprint, todaysOutput } from '../fingerprint/output.js';
import { stampLine } from '../fingerprint/stamp.js';
import { hasCustomCode, type Subject } from './verdict.js';
import type { Member } from '../generators/generator.js';
import { indentAt, lineStart, startsLine } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { type Edit, removal } from '../swift/edits.js';
import { afterType, atEndOf, extensionWith, inLoadingMethod } from './insert.js';
import { type Layout, layoutAt, layoutOf } from '../model/layout.js';
import { needsNewTail, render } from './render.js';

export interface Rewrite {
  readonly subject: Subject;
  readonly info: TypeInfo;
  /** Members that are not in this set keep their text, as a formatter left it. */
  readonly changed: ReadonlySet<MemberId>;
  readonly lifted: ReadonlyMap<MemberId, readonly string[]>;
  /** The extension that new Codable members go in, where the type is Codable only there. */
  readonly home: Located | undefined;
}

function replacement(old: Existing, text: (layout: Layout) => string): Edit {
  const { file, declaration: holder } = old.holder;
  const layout = layoutAt(file, holder, old.declaration);
  if (old.id === 'outlets') return { ...old, text: text({ ...layout, indent: indentAt(file.text, old.start) }) };
  if (!startsLine(file.text, old.start)) return { ...old, text: text(layout) };
  return { start: lineStart(file.text, old.start), end: old.end, text: layout.indent + text(layout) };
}

/** The fingerprint passes over `required` and `final`, so a person may have added them. */
function withOwnModifiers(member: Member, old: Existing | undefined, { kind }: Entity): Member {
  const isOwn = (word: string) => /^(?:required|final)$/.test(word) && !member.header.includes(`${word} `);
  const own = kind === 'class' && member.id !== 'outlets' ? (old?.declaration.modifiers.filter(isOwn) ?? []) : [];
  if (own.length === 0) return member;
  return { ...member, header: [...own, member.header].join(' ') };
}

/** Where a member starts, with the attributes and the comments that a person put directly above it. */
function startWithComments({ declaration, holder: { file, declaration: holder } }: Existing): number {
  const stamps = stampComments(holder);
  return holder.comments.reduceRight((start, comment) => {
    const isAbove = comment.end <= start && /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(file.text.slice(comment.end, start));
    return isAbove && startsLine(file.text, comment.start) && !stamps.includes(comment) && !parseDirective(comment)
      ? comment.start
      : start;
  }, declaration.start);
}

export function rewriteType({ subject, info, changed, lifted, home }: Rewrite): Edit[] {
  const { entity, existing, stamps, input } = subject;
  const { type } = info;
  const { file } = type;
  const members = subject.members();
  const edits: Edit[] = [];
  const appended = new Map<Located, string[]>([[type, []]]);
  const implied = new Map<MemberId, Access>();
  const remove = (old: Existing) => edits.push(removal(file.text, startWithComments(old), old.declaration.end, true));

  for (const old of existing.values()) {
    if (members.some(({ id }) => id === old.id)) continue;
    const hasCode = hasCustomCode(old, undefined) && !/^\s*super\.init\(\)\s*$/.test(old.custom ?? '');
    if (hasCode || startWithComments(old) < old.start) {
      throw new SourceProblem(
        old.start,
        'this member is no longer generated, but has your code, comments or attributes. Delete it, or remove its marker to keep it',
      );
    }
    remove(old);
  }

  for (const member of members) {
    const { id } = member;
    const old = existing.get(id);
    const holder = home && !old && MEMBERS_OF.codable.includes(id) ? home : type;
    const movesOut = id === 'decode' && entity.decodesInExtension && holder === type;
    const level = movesOut ? 'internal' : old ? impliedAccess(old) : defaultAccess(holder.declaration);
    const text = (layout: Layout) =>
      render(withOwnModifiers(member, old, entity), level, layout, {
        custom: old?.custom,
        lifted: lifted.get(id) ?? [],
      });
    implied.set(id, level);
    if (movesOut) {
      const attributes = old ? file.text.slice(startWithComments(old), old.start) : '';
      if (old) remove(old);
      edits.push(
        afterType(
          type,
          extensionWith(entity.path, (layout) => attributes + text(layout)),
          false,
        ),
      );
    } else if (old) {
      if (changed.has(id) || needsNewTail(member, old.custom)) edits.push(replacement(old, text));
    } else if (id === 'outlets') edits.push(...inLoadingMethod(info, member));
    else if (id === 'defaults') edits.push(afterType(type, text, true));
    else appended.set(holder, [...(appended.get(holder) ?? []), text(layoutOf(file, holder.declaration))]);
  }

  const output = outputFingerprint(todaysOutput(members, entity.access, (id) => implied.get(id) ?? 'internal'));
  const stamp = members.length > 0 ? [stampLine(entity.generators, input, output) + (stamps.at(-1)?.note ?? '')] : [];
  const last = stamps.at(-1)?.comment;
  const staysPut =
    last &&
    stamp.length > 0 &&
    startsLine(file.text, last.start) &&
    file.text.slice(last.end, type.declaration.body.end - 1).trim() === '';
  for (const { comment } of staysPut ? stamps.slice(0, -1) : stamps)
    edits.push(removal(file.text, comment.start, comment.end, !staysPut));
  for (const [holder, paragraphs] of appended) {
    edits.push(
      ...(holder === type
        ? atEndOf(type, [...paragraphs, ...stamp], staysPut ? last : undefined)
        : atEndOf(holder, paragraphs)),
    );
  }
  return edits;
}
