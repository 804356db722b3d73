// The edits that bring one managed type up to date.
import { type Access, defaultAccess } from '../entities/access.js';
import type { MemberId } from '../entities/entity.js';
import { MEMBERS_OF } from '../entities/members.js';
import type { Profile } from '../entities/profile.js';
import type { Located } from '../entities/world.js';
import type { Existing } from '../fingerprint/existing.js';
import { impliedAccess, outputFingerprint, todaysOutput } from '../fingerprint/output.js';
import { stampLine } from '../fingerprint/stamp.js';
import { hasCustomCode, type Subject } from '../fingerprint/verdict.js';
import { indentAt, lineStart, startsLine } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { type Edit, removal } from './edits.js';
import { afterType, atEndOf, extensionWith, inLoadingMethod } from './insert.js';
import { type Layout, layoutAt, layoutOf } from './layout.js';
import { needsNewTail, render } from './render.js';

export interface Rewrite {
  readonly subject: Subject;
  readonly profile: Profile;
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

export function rewriteType({ subject, profile, changed, lifted, home }: Rewrite): Edit[] {
  const { entity, existing, stamps, input } = subject;
  const { type } = profile;
  const { file } = type;
  const members = subject.members();
  const edits: Edit[] = [];
  const appended = new Map<Located, string[]>([[type, []]]);
  const implied = new Map<MemberId, Access>();
  const remove = ({ declaration }: Existing) =>
    edits.push(removal(file.text, declaration.start, declaration.end, true));

  for (const old of existing.values()) {
    if (members.some(({ id }) => id === old.id)) continue;
    if (hasCustomCode(old, undefined) && !/^\s*super\.init\(\)\s*$/.test(old.custom ?? '')) {
      throw new SourceProblem(
        old.start,
        'this member is no longer generated, but has custom code. Delete it, or remove its marker to keep it',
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
      render(member, level, layout, { custom: old?.custom, lifted: lifted.get(id) ?? [] });
    implied.set(id, level);
    if (movesOut) {
      const attributes = old ? file.text.slice(old.declaration.start, old.start) : '';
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
    } else if (id === 'outlets') edits.push(...inLoadingMethod(profile, member));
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
