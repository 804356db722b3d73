// What a type of the project is certain not to have.
import { PLAIN_PROTOCOLS } from '../model/frameworks.js';
import type { Located } from '../model/source-file.js';
import { spell } from '../swift/tokens.js';
import type { Context } from './generator.js';

/** Whether neither it nor a protocol of its has such a member. `protocols` are the standard ones that would give it one. */
export function isCertainToLack(
  { hierarchy }: Context,
  type: Located,
  member: RegExp,
  protocols: readonly string[],
): boolean {
  const { superclass, protocols: adopted } = hierarchy.of(type);
  const hasMember = (holder: Located) =>
    hierarchy
      .of(holder)
      .parts.some(({ declaration }) =>
        declaration.members.some(({ tokens }) => member.test(spell(tokens.slice(0, 4)))),
      );
  const mayGiveIt = (each: Located | string) =>
    typeof each === 'string' ? !PLAIN_PROTOCOLS.has(each) || protocols.includes(each) : hasMember(each);
  const mayHaveMacro = type.declaration.attributes.some(({ name }) => /^\p{Lu}/u.test(name));
  return superclass === undefined && !mayHaveMacro && !hasMember(type) && ![...adopted.keys()].some(mayGiveIt);
}
