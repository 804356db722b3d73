// What a type of the project is certain not to have.
import { PLAIN_PROTOCOLS } from '../model/frameworks.js';
import type { Located } from '../model/source-file.js';
import { spell } from '../swift/tokens.js';
import type { Context } from './generator.js';

/** Whether no member of it matches, and all that it adopts is known and is none of the `protocols` that would give it one. */
export function isCertainToLack(
  { hierarchy }: Context,
  type: Located,
  member: RegExp,
  protocols: readonly string[],
): boolean {
  const { parts, superclass, protocols: adopted } = hierarchy.of(type);
  const mayGiveIt = (each: Located | string) =>
    typeof each !== 'string' || !PLAIN_PROTOCOLS.has(each) || protocols.includes(each);
  const mayHaveMacro = type.declaration.attributes.some(({ name }) => /^\p{Lu}/u.test(name));
  if (superclass !== undefined || mayHaveMacro || [...adopted.keys()].some(mayGiveIt)) return false;
  return !parts.some(({ declaration }) =>
    declaration.members.some(({ tokens }) => member.test(spell(tokens.slice(0, 4)))),
  );
}
