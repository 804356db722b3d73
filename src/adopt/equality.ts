// `==` or `isEqual(_:)`, with the hash.
import { COMPARISON } from '../generators/equality/members.js';
import { equatable } from '../generators/equatable.js';
import { storedProperties } from '../generators/facts.js';
import type { Declared } from '../generators/generator.js';
import { hashable } from '../generators/hashable.js';
import { quoted } from '../spelling.js';
import { SourceProblem } from '../swift/problem.js';
import { annotate } from './annotate.js';
import { Annotations, keptOf } from './comments.js';
import { readComparison, readHash } from './equality-reading.js';
import { attempt, type Group, stop, type Subject } from './group.js';
import { bodySpan, generatedMember, requireSameSignature, shellOf } from './shell.js';
import { mayHaveSubclasses } from './subclasses.js';

const KINDS = [...equatable.members, ...hashable.members];

const isHash = ({ kind }: Declared) => hashable.members.includes(kind);

const usesIn = (subject: Subject, member: Declared) => (isHash(member) ? readHash : readComparison)(subject, member);

const propertiesIn = (subject: Subject, members: readonly Declared[]) =>
  [...new Set(members.flatMap((member) => usesIn(subject, member).map(({ about }) => about)))].sort();

/** Generated code tells classes apart, and takes in the properties of superclasses and subclasses. */
function requireNoRelatives(subject: Subject, at: Declared): void {
  const { context, type } = subject;
  if (mayHaveSubclasses(subject)) stop(at.declaration, 'generated code would tell it from its subclasses');
  if ((context.hierarchy.of(type).superclass ?? 'NSObject') !== 'NSObject')
    stop(at.declaration, 'generated code would compare the properties of its superclass too');
}

export const equalityGroup: Group = {
  title: 'equality',
  generators: [equatable.name, hashable.name],
  membersOf: ({ context, type }) =>
    equatable.kinds.includes(type.declaration.keyword)
      ? KINDS.flatMap((kind) => context.handWritten(type).get(kind) ?? [])
      : [],

  propose(subject, members) {
    const { context, type } = subject;
    const [first] = members as [Declared];
    const [hash] = members.filter(isHash);
    const describe = (version: Subject, all: readonly Declared[]) => ({
      compared: propertiesIn(
        version,
        all.filter((each) => !isHash(each)),
      ),
      hashed: propertiesIn(version, all.filter(isHash)),
    });
    const before = describe(subject, members);
    if (first === hash) stop(hash.declaration, 'it has a hash, but no `==` of its own');
    if (before.compared.length === 0) stop(first.declaration, 'it compares no property');
    if (hash && before.hashed.join() !== before.compared.join())
      stop(hash.declaration, 'the hash goes by other properties than `==`');
    requireNoRelatives(subject, first);

    const annotations = new Annotations();
    const forgotten = storedProperties(context, type)
      .map(({ name }) => name)
      .filter((name) => !before.compared.includes(name));
    for (const name of forgotten) annotations.say(name, 'ignore equality');
    const shells = members.map((member) => {
      const comments = keptOf(type.file.text, bodySpan(member), usesIn(subject, member), annotations);
      return shellOf(member, [...comments, ...(member.kind.tail ?? []).map((text) => ({ text }))]);
    });

    function verify(after: Subject): void {
      for (const member of members) requireSameSignature(after, member, generatedMember(after, member.kind));
      const generated = KINDS.flatMap((kind) => generatedMember(after, kind) ?? []);
      if (generated.some(({ kind }) => kind !== COMPARISON && !members.some((each) => each.kind === kind)))
        stop(first.declaration, 'a hash would be generated too, which changes what a set holds');
      const now = attempt(() => describe(after, generated));
      if (now instanceof SourceProblem || JSON.stringify(now) !== JSON.stringify(before))
        stop(first.declaration, 'generated code would compare other properties');
    }
    const notes =
      forgotten.length > 0 ? [`It does not compare ${quoted(forgotten)}, and \`ignore equality\` keeps it so`] : [];
    return [{ edits: [...annotate(type, annotations), ...shells], notes, verify }];
  },
};
