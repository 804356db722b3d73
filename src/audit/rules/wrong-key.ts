import { ancestorsOf, areAlternatives } from '../../swift/body/flow.js';
import { type Coded, codingOf } from '../reading/coded.js';
import { counterpartOf } from '../reading/counterparts.js';
import { type CodingKey, isNamedAfter, isSameKey, shownKey } from '../reading/keys.js';
import type { Member } from '../reading/members.js';
import { type Fault, handWritten, shownPlace, type TypeRule } from '../rule.js';
import type { Subject } from '../reading/subject.js';

export const wrongKey: TypeRule = {
  name: 'wrong-key',
  severity: 'error',
  summary: 'A property is coded under the key of another',
  find: (subject) =>
    handWritten(subject, 'read', 'write').flatMap((member) =>
      codingOf(subject, member).coded.flatMap((use) => faultOf(subject, member, use) ?? []),
    ),
};

function faultOf(subject: Subject, member: Member, use: Coded): Fault | undefined {
  const { key, property, placed, node } = use;
  const { coded } = codingOf(subject, member);
  const rivals = coded.filter((other) => other.property !== property && isSameSlot(use, other));
  if (!key || rivals.length === 0) return undefined;

  const opposite = counterpartOf(subject, member)?.keys;
  const known = [...key.siblings, ...[...(opposite?.values() ?? [])].flat()].filter((each) => each !== undefined);
  const ownKeys = (name: string): readonly (CodingKey | undefined)[] => {
    const namesakes = [key, ...known].filter((each) => isNamedAfter(each, name));
    return namesakes.length > 0 ? namesakes : (opposite?.get(name) ?? []);
  };
  const owner = rivals.find((other) => ownKeys(other.property.name).some((each) => each && isSameKey(each, key)));
  const [ownKey] = ownKeys(property.name);
  const usesOwnKey = coded.some(
    (other) =>
      other.property === property &&
      (!other.key || ownKeys(property.name).some((each) => each && other.key && isSameKey(each, other.key))),
  );
  const sharesAccess = coded.some((other) => other.node === node && other.property !== property);
  if (!owner || !ownKey || usesOwnKey || sharesAccess) return undefined;
  if (member.does === 'read' && isSecondViewOfValue(use, owner, opposite?.has(property.name) ?? false))
    return undefined;

  const [verb, harm] =
    member.does === 'read' ? ['read from', 'gets the wrong value'] : ['written under', 'one of them is lost'];
  const ownerPlace = shownPlace({ file: owner.placed.file, offset: owner.node.start });
  return {
    property,
    member,
    at: { file: placed.file, offset: node.start },
    message: `\`${property.name}\` is ${verb} the key of \`${owner.property.name}\`, so ${member.does === 'read' ? 'it ' : ''}${harm}`,
    details: [
      `${member.name} also uses ${shownKey(key)} for \`${owner.property.name}\` (${ownerPlace}).`,
      `Use its own key, ${shownKey(ownKey)}.`,
    ],
  };
}

/** Two accesses to one key of one container, which both run. */
function isSameSlot(a: Coded, b: Coded): boolean {
  const isOneContainer = a.container === b.container || (a.parents?.length === 0 && b.parents?.length === 0);
  const isOneKey = a.key !== undefined && b.key !== undefined && isSameKey(a.key, b.key);
  return a.node !== b.node && isOneContainer && isOneKey && !areAlternatives(a.body, a.node, b.node);
}

/** One value may well be read twice: to work something out from it, or to try it as another type. */
function isSecondViewOfValue(use: Coded, owner: Coded, isWrittenToo: boolean): boolean {
  if (!use.isDirect && owner.isDirect && !isWrittenToo) return true;
  const mayFail = ({ body, node }: Coded) =>
    ancestorsOf(body, node).some((each) => 'operator' in each && /^(?:try|as)\?$/.test(each.operator));
  const hasOtherType = use.property.type?.wrapped !== owner.property.type?.wrapped;
  const areComposite = [use, owner].every(
    ({ property }) => !/^(?:String|U?Int\d*|Double|Float|Bool)$/.test(property.type?.base ?? ''),
  );
  return hasOtherType && !isWrittenToo && (mayFail(use) || mayFail(owner) || areComposite);
}
