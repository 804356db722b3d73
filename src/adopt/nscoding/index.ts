// `init?(coder:)` and `encode(with:)`.
import { essential } from '../../generators/conformance.js';
import type { Declared } from '../../generators/generator.js';
import { nscoding } from '../../generators/nscoding.js';
import { Key } from '../../model/lookup-keys.js';
import { parametersOf } from '../../swift/signatures.js';
import { annotate } from '../annotate.js';
import { handOver } from '../behaviour/custom-code.js';
import { withoutDelegation } from '../behaviour/delegation.js';
import { type Coder, divide, generatedProperties, stepsOn } from '../behaviour/division.js';
import { ignoreOthers } from '../behaviour/forgotten.js';
import { readBack } from '../behaviour/read-back.js';
import { read, type Source, targetsIn } from '../behaviour/reading.js';
import { defaultFor, treatmentOf } from '../behaviour/treatment.js';
import { pathId } from '../behaviour/values.js';
import { Annotations } from '../comments.js';
import { type Group, stop, type Subject } from '../group.js';
import { shellOf, statementsOf } from '../shell.js';
import { ARCHIVING, UNARCHIVING } from './coder-calls.js';

function sourceOf(subject: Subject, member: Declared): Source {
  return {
    text: member.holder.file.text,
    statements: withoutDelegation(subject, statementsOf(member)),
    parameter: parametersOf(member.declaration)[0]?.name ?? '_',
    dialect: member.kind.isInitializer ? UNARCHIVING : ARCHIVING,
  };
}

/** Only a runtime that archives numbers as primitives can read what `NSCoder`'s own methods wrote. */
function requireRuntime({ context }: Subject, at: Declared): void {
  const runtimes = context.hierarchy.resolver.all(Key.declares('FlycodeArchive'));
  if (runtimes.length === 0)
    stop(
      at.declaration,
      'generated code needs the runtime. Run `flycode runtime FlycodeRuntime.swift`, add that file to your target, and adopt again',
    );
  const other = runtimes.find(({ file }) => !/\blet form = Form\.primitives\b/.test(file.text));
  if (other)
    stop(
      at.declaration,
      `the runtime in ${other.file.path} writes archives in another form than \`NSCoder\`'s own methods`,
    );
}

export const nscodingGroup: Group = {
  title: 'NSCoding members',
  generators: [nscoding.name],
  membersOf({ context, type }) {
    const members = essential(nscoding).flatMap((kind) => context.handWritten(type).get(kind) ?? []);
    // Every view has an `init?(coder:)`, and no archive of its own.
    return type.declaration.keyword === 'class' && members.length === essential(nscoding).length ? members : [];
  },

  propose(subject, members) {
    const [first, encoder] = members as [Declared, Declared];
    const coders = members.map((member): Coder => ({
      kind: member.kind,
      member,
      reading: read(subject, sourceOf(subject, member)),
    }));
    const properties = generatedProperties(subject, coders);
    const names = new Set(properties.map(({ name }) => name));
    const annotations = new Annotations();
    for (const property of properties) {
      const writes = coders.flatMap((coder) => (coder.member === encoder ? stepsOn(coder, property.name) : []));
      const renamed = writes.find(({ cases }) => targetsIn(cases).some((target) => target !== pathId([property.name])));
      if (renamed) stop(renamed.statement, 'generated code archives a property under its own name');
      annotations.say(property.name, defaultFor(treatmentOf(subject, coders, property)));
    }
    const notes = ignoreOthers(subject, coders, names, annotations);
    const parts = coders.map((coder) =>
      handOver(subject, coder, divide(coder, names), coder.kind.isInitializer ? 'aDecoder' : 'aCoder', annotations),
    );

    function verify(after: Subject): void {
      for (const part of parts) readBack(subject, after, part, (member) => sourceOf(after, member));
      requireRuntime(subject, first);
    }
    const shells = parts.flatMap(({ coder, kept }) => (coder.member ? shellOf(coder.member, kept) : []));
    return [{ edits: [...annotate(subject.type, annotations), ...shells], notes, verify }];
  },
};
