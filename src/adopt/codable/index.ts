// `init(from:)`, `encode(to:)` and their keys.
import { codable } from '../../generators/codable/index.js';
import { DECODE, ENCODE } from '../../generators/codable/members.js';
import type { Declared } from '../../generators/generator.js';
import { declares } from '../../generators/members.js';
import { isCodable } from '../../model/conformance.js';
import { within } from '../../model/resolver.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Coder } from '../behaviour/division.js';
import { read } from '../behaviour/reading.js';
import { attempt, type Group, stop, type Subject } from '../group.js';
import { generatedMember } from '../shell.js';
import { canBeGenerated } from './key-enums.js';
import { ownKeys, unwrittenCoders } from './keys.js';
import { proposalFor } from './proposal.js';
import { compilersSource, sourceOf } from './sources.js';

const STANDARD_NAMES = ['Decoder', 'Encoder', 'DecodingError', 'CodingKey'];

function codersOf(subject: Subject, members: readonly Declared[]): Coder[] {
  const [first] = members as [Declared];
  const written = members.map((member) => ({
    kind: member.kind,
    member,
    reading: read(subject, sourceOf(subject, member)),
  }));
  const supplied = unwrittenCoders(subject).map((kind) => {
    const source = compilersSource(subject, kind, first);
    const reading = attempt(() => read(subject, source));
    if (reading instanceof SourceProblem || reading.problem)
      stop(first.declaration, 'what the compiler writes for the other direction is not understood');
    return { kind, member: undefined, reading };
  });
  return [...written, ...supplied].sort((a, b) => Number(a.kind === ENCODE) - Number(b.kind === ENCODE));
}

export const codableGroup: Group = {
  title: 'Codable members',
  generators: [codable.name],
  membersOf: ({ context, type }) =>
    codable.kinds.includes(type.declaration.keyword)
      ? [DECODE, ENCODE].flatMap((kind) => context.handWritten(type).get(kind) ?? [])
      : [],

  propose(subject, members) {
    const { context, type } = subject;
    const [first] = members as [Declared];
    if ([DECODE, ENCODE].some((kind) => generatedMember(subject, kind)))
      stop(first.declaration, 'its other coder is generated already');
    if (!isCodable(context.hierarchy, type) && ![DECODE, ENCODE].every((kind) => declares(context, type, kind)))
      stop(first.declaration, 'it is not known to be Decodable or Encodable');
    const hidden = STANDARD_NAMES.find((name) => context.hierarchy.resolver.declarationOf(name, within(type)));
    if (hidden) stop(first.declaration, `the project's own ${hidden} would hide Swift's from generated code`);
    const coders = codersOf(subject, members);
    const keys = ownKeys(subject);
    const canGenerateKeys =
      keys &&
      canBeGenerated(
        subject,
        keys,
        members.map(({ declaration }) => declaration),
      );
    return [...(canGenerateKeys ? [proposalFor(subject, coders, true)] : []), proposalFor(subject, coders, false)];
  },
};
