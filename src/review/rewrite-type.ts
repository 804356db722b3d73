// The edits that bring one managed type up to date.
import { impliedAccess, outputFingerprint, todaysOutput } from '../fingerprint/output.js';
import { stampLine } from '../fingerprint/stamp.js';
import type { Existing } from '../generators/existing.js';
import { qualifiedCodeName } from '../generators/facts.js';
import type { Member, MemberKind } from '../generators/generator.js';
import { linesOf } from '../generators/lines.js';
import { type Layout, layoutAt, layoutOf } from '../model/layout.js';
import { stampComments } from '../model/markers.js';
import type { Located } from '../model/source-file.js';
import { type Access, defaultAccess } from '../swift/access.js';
import { type Edit, removal } from '../swift/edits.js';
import { indentAt, lineStart, startsLine } from '../swift/lines.js';
import { SourceProblem } from '../swift/problem.js';
import { placeDirectives } from './add-directives.js';
import { isMisplaced } from './difference.js';
import { adopting, afterType, atEndOf, extensionWith } from './insert.js';
import { needsNewTail, render } from './render.js';
import { matchOutput } from './stamp-match.js';
import { memberOf, type Subject } from './subject.js';

function replacement(old: Existing, text: (layout: Layout) => string): Edit {
  const { file, declaration: holder } = old.holder;
  const layout = layoutAt(file, holder, old.declaration);
  if (old.kind.region) return { ...old, text: text({ ...layout, indent: indentAt(file.text, old.start) }) };
  if (!startsLine(file.text, old.start)) return { ...old, text: text(layout) };
  return { start: lineStart(file.text, old.start), end: old.end, text: layout.indent + text(layout) };
}

/** Keeps the modifiers that the fingerprint passes over, since a person or a formatter may have chosen them. */
function withOwnModifiers(subject: Subject, member: Member, old: Existing | undefined): Member {
  if (!old || member.kind.region) return member;
  const { modifiers } = old.declaration;
  const isClass = subject.type.declaration.keyword === 'class';
  const added = modifiers.filter(
    (word) => isClass && /^(?:required|final)$/.test(word) && !member.header.includes(`${word} `),
  );
  const header = modifiers.includes('static')
    ? member.header.replace(/^((?:override )?)class /, '$1static ')
    : member.header;
  const isNarrowed =
    member.access === 'fileprivate' &&
    subject.stamps.some((stamp) => matchOutput(subject, stamp, false) === 'narrowed');
  return { ...member, access: isNarrowed ? 'private' : member.access, header: [...added, header].join(' ') };
}

/** The fingerprint passes over `any` too, and a target that enables `ExistentialAny` does not compile without it. */
function withOwnAny({ existing }: Subject, member: Member): Member {
  const { existentials } = member.kind;
  const saysAny = ({ kind, declaration }: Existing) =>
    kind.existentials !== undefined && declaration.tokens.some(({ text }) => text === 'any');
  if (!existentials || ![...existing.values()].some(saysAny)) return member;
  const parameterType = new RegExp(String.raw`(?<=^\s*(?:\w+ )*\w+\(\w+ \w+: )(?=(?:${existentials.join('|')})\))`);
  const spelled = (line: string) => line.replace(parameterType, 'any ');
  return { ...member, header: spelled(member.header), body: linesOf(member.body).map(spelled) };
}

/** Where a member starts, with the attributes and the comments that a person put directly above it. */
function startWithComments({ declaration, holder: { file, declaration: holder } }: Existing): number {
  const stamps = stampComments(holder);
  return holder.comments.reduceRight((start, comment) => {
    const isAbove = comment.end <= start && /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(file.text.slice(comment.end, start));
    return isAbove &&
      startsLine(file.text, comment.start) &&
      !stamps.includes(comment) &&
      !/^\/\/\/? ?!/.test(comment.text)
      ? comment.start
      : start;
  }, declaration.start);
}

const removalOf = (old: Existing) =>
  old.kind.region
    ? removal(old.holder.file.text, old.start, old.end, true)
    : removal(old.holder.file.text, startWithComments(old), old.declaration.end, true);

function unwantedRemovals(subject: Subject): Edit[] {
  const unwanted = [...subject.existing.values()].filter(({ kind }) => !memberOf(subject, kind));
  return unwanted.map((old) => {
    const hasCode =
      subject.custom(old.kind)?.isUntouched === false && !/^\s*super\.init\(\)\s*$/.test(old.custom ?? '');
    const hasComments = !old.kind.region && startWithComments(old) < old.start;
    if (!hasCode && !hasComments) return removalOf(old);
    const remedy = 'Delete it, or remove its marker to keep it';
    throw new SourceProblem(
      old.start,
      `this member is no longer generated, but has your code, comments or attributes. ${remedy}`,
    );
  });
}

/** A generator adds its protocol when a command names it, or when it first writes for the type. */
function conformanceEdits({ context, type, generators, existing }: Subject): Edit[] {
  const starting = generators.filter(
    ({ name, members }) => context.asked(type).includes(name) || !members.some((kind) => existing.has(kind)),
  );
  const protocols = new Set(starting.flatMap(({ adopts }) => adopts?.(context, type) ?? []));
  return [...starting.flatMap(({ amends }) => amends?.(context, type) ?? []), ...adopting(type, [...protocols])];
}

/** Puts new members and the stamp at the end of the type, in the old stamp's place where that is there. */
function endOfType({ type, stamps }: Subject, paragraphs: readonly string[], stamp: string | undefined): Edit[] {
  const { text } = type.file;
  const last = stamps.at(-1);
  const isInPlace =
    last &&
    startsLine(text, last.comment.start) &&
    text.slice(last.comment.end, type.declaration.body.end - 1).trim() === '';
  const replaced = stamp && isInPlace ? last : undefined;
  return [
    ...stamps
      .filter((each) => each !== replaced)
      .map(({ comment }) => removal(text, comment.start, comment.end, !replaced)),
    ...atEndOf(type, [...paragraphs, ...(stamp ? [stamp + (last?.note ?? '')] : [])], replaced?.comment),
  ];
}

/** Members that are not `changed` keep their text, as a formatter left it. `moved` go under the custom-code comment. */
export function rewriteType(
  subject: Subject,
  changed: ReadonlySet<MemberKind>,
  moved: ReadonlyMap<MemberKind, readonly string[]>,
): Edit[] {
  const { context, type, existing, access, generators } = subject;
  const members = subject.members();
  const edits = [...conformanceEdits(subject), ...unwantedRemovals(subject)];
  const directives = generators.flatMap(({ directivesToAdd }) => directivesToAdd?.(context, type) ?? []);
  const { atTop, atEnd } = placeDirectives(type, directives);
  edits.push(...atTop);
  const appended = new Map<Located, string[]>([[type, atEnd]]);
  const implied = new Map<MemberKind, Access>();

  for (const member of members) {
    const { kind } = member;
    const old = existing.get(kind);
    const place = old && !isMisplaced(subject, old) ? old : (kind.place?.(context, type) ?? type);
    const custom = old?.custom === undefined ? undefined : subject.custom(kind);
    const level =
      typeof place !== 'object'
        ? 'internal'
        : 'holder' in place
          ? impliedAccess(place)
          : defaultAccess(place.declaration);
    const text = (layout: Layout) =>
      render(withOwnModifiers(subject, withOwnAny(subject, member), old), level, layout, custom, moved.get(kind) ?? []);
    implied.set(kind, level);
    if (typeof place === 'function') edits.push(...place(text));
    else if (place === 'newExtension') {
      const comments = old ? type.file.text.slice(startWithComments(old), old.start) : '';
      edits.push(
        ...(old ? [removalOf(old)] : []),
        afterType(
          type,
          extensionWith(qualifiedCodeName(type), (layout) => comments + text(layout)),
        ),
      );
    } else if ('holder' in place) {
      if (changed.has(kind) || needsNewTail(member, custom)) edits.push(replacement(place, text));
    } else if (kind.heading) edits.push(afterType(type, text, kind.heading));
    else appended.set(place, [...(appended.get(place) ?? []), text(layoutOf(type.file, place.declaration))]);
  }

  const output = outputFingerprint(todaysOutput(members, access, (kind) => implied.get(kind) ?? 'internal'));
  const stamp =
    members.length > 0
      ? stampLine(
          generators.map(({ name }) => name),
          subject.input(),
          output,
          members,
        )
      : undefined;
  const inExtensions = [...appended].flatMap(([holder, paragraphs]) =>
    holder === type ? [] : atEndOf(holder, paragraphs),
  );
  return [...edits, ...endOfType(subject, appended.get(type) ?? [], stamp), ...inExtensions];
}
