// A memberwise initializer that does nothing but assign its parameters.
import { storedProperties } from '../generators/facts.js';
import type { Declared } from '../generators/generator.js';
import { INIT } from '../generators/init/plan.js';
import { GENERATED_INIT, markerOf } from '../model/markers.js';
import { declaredAccess } from '../swift/access.js';
import { findOutside, inside, splitOutside } from '../swift/groups.js';
import { parametersOf } from '../swift/signatures.js';
import { spell } from '../swift/tokens.js';
import { annotate } from './annotate.js';
import { callOf, isName, normalized, ownName } from './code.js';
import { Annotations, keptOf } from './comments.js';
import { attempt, type Group, NOT_UNDERSTOOD, stop, type Subject } from './group.js';
import { hasRival } from './rival-initializers.js';
import { bodySpan, generatedMember, requireSameSignature, shellOf, statementsOf } from './shell.js';

/** The property that each parameter is assigned to, in the parameters' order. Stops where the body does anything else. */
export function assignedProperties({ context, type }: Subject, member: Declared): string[] {
  const stored = new Set(storedProperties(context, type).map(({ name }) => name));
  const parameters = parametersOf(member.declaration).map(({ name }) => name);
  const properties = new Map<string, string>();
  const statements = statementsOf(member);
  for (const statement of statements) {
    const call = callOf(statement);
    if (statement === statements.at(-1) && isName(call?.base, 'super') && call?.signature === 'init()') continue;
    if (statement.form !== 'assign' || statement.operator !== '=' || statement.value.form !== 'name')
      stop(statement, NOT_UNDERSTOOD);
    const [property = '', parameter] = [ownName(statement.target), statement.value.name];
    const isOnce = !properties.has(parameter) && stored.delete(property);
    if (!isOnce || !parameters.includes(parameter)) stop(statement, NOT_UNDERSTOOD);
    properties.set(parameter, property);
  }
  return parameters.map((name) => properties.get(name) ?? stop(member.declaration, `\`${name}\` is not assigned`));
}

export const initializersOf = ({ context, type }: Subject): Declared[] =>
  context.hierarchy
    .of(type)
    .parts.flatMap((holder) =>
      holder.declaration.members
        .filter(({ keyword }) => keyword === 'init')
        .map((declaration) => ({ kind: INIT, declaration, holder })),
    );

/** Each parameter as callers see it, with the property that it sets. */
function describe(subject: Subject, member: Declared) {
  const { tokens } = member.declaration;
  const written = splitOutside(
    inside(
      tokens,
      findOutside(tokens, ({ text }) => text === '('),
    ),
  );
  const properties = assignedProperties(subject, member);
  return parametersOf(member.declaration).map(({ label, type }, index) => {
    const own = written[index] ?? [];
    const value = own.slice(findOutside(own, ({ text }) => text === '=') + 1);
    const fallback = member.holder.file.text.slice(value[0]?.start ?? 0, value.at(-1)?.end ?? 0);
    return { name: `${label} ${normalized(spell(type))} ${properties[index] ?? ''}`, fallback: normalized(fallback) };
  });
}

/** Any other default could name something that the initializer's callers may not see. */
const LITERAL = /^(?:nil|true|false|(?:- )?[\d. ]+|"[^\\]*"|\[ (?:: )?\])$/;

const isPlain = (subject: Subject, member: Declared) =>
  member.holder === subject.type &&
  parametersOf(member.declaration).length > 0 &&
  markerOf(member.holder.file, member.declaration) === undefined &&
  Array.isArray(attempt(() => assignedProperties(subject, member)));

export const initializerGroup: Group = {
  title: 'initializer',
  generators: ['init'],
  isIncidental: true,
  membersOf: (subject) =>
    generatedMember(subject, INIT) ? [] : initializersOf(subject).filter((each) => isPlain(subject, each)),

  propose(subject, members) {
    const { type } = subject;
    return members.map((member) => {
      const annotations = new Annotations();
      const parts = statementsOf(member).map((each) => ({
        ...each,
        about: each.form === 'assign' ? ownName(each.target) : undefined,
      }));
      const kept = keptOf(type.file.text, bodySpan(member), parts, annotations);
      return {
        edits: [...annotate(type, annotations), shellOf(member, kept, GENERATED_INIT)],
        notes: [],
        verify(after) {
          const now = requireSameSignature(after, member, generatedMember(after, INIT));
          const [old, generated] = [describe(subject, member), describe(after, now)];
          const isSame = (index: number) => {
            const [a, b] = [old[index], generated[index]];
            const mayGainDefault = a?.fallback === '' && LITERAL.test(b?.fallback ?? '') && !hasRival(after, now);
            return a?.name === b?.name && (a?.fallback === b?.fallback || mayGainDefault);
          };
          const access = ({ declaration, holder }: Declared) => declaredAccess(declaration, holder.declaration);
          if (
            access(member) !== access(now) ||
            old.length !== generated.length ||
            !old.every((_, index) => isSame(index))
          )
            stop(member.declaration, 'the generated initializer would have another signature');
        },
      };
    });
  },
};
