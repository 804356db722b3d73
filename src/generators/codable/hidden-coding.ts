// What can decide how a type is coded, or break generated members, without showing among its properties.
import { isPlainAttribute } from '../../model/frameworks.js';
import { isGlobalActor } from '../../model/isolation.js';
import type { Located } from '../../model/source-file.js';
import { storedNames } from '../../swift/bindings.js';
import type { Attribute } from '../../swift/statements.js';
import type { Context } from '../generator.js';

/** Types that a project may declare itself, and that generated code would then name by mistake. */
const USED_NAMES = ['Decoder', 'Encoder', 'CodingKey', 'String'];

/** A macro may add properties or coding members, or rename what is stored, as `@Observable` does. */
export function whyMacroMayDecide({ hierarchy }: Context, type: Located): string | undefined {
  const { attributes, members } = type.declaration;
  const mayBeMacro = (attribute: Attribute) =>
    (attribute.name === 'Observable' || !isPlainAttribute(attribute.name)) &&
    !isGlobalActor(hierarchy.resolver, attribute, type);
  const macro = attributes.find(mayBeMacro);
  if (macro) return `it has the attribute @${macro.name}`;
  return members.some(({ keyword }) => keyword === '#') ? 'it expands a macro' : undefined;
}

/** Why generated members might not compile, or not without a warning. */
export function whyNotCompiled({ hierarchy }: Context, type: Located): string | undefined {
  const { file, declaration } = type;
  const { protocols } = hierarchy.of(type);
  const adopter = protocols.get('Decodable') ?? protocols.get('Encodable');
  if (adopter && adopter !== type && adopter.declaration.conditions.length > declaration.conditions.length)
    return 'it is Codable only under `#if`';
  const isRestricted = declaration.members.some(
    (member) => member.attributes.some(({ name }) => name === 'available') && storedNames(file.text, member).length > 0,
  );
  if (isRestricted) return 'a property is marked `@available`, so using it may draw a warning';
  const shadowed = USED_NAMES.find((name) => hierarchy.resolver.declarationOf(name, { file, parent: declaration }));
  return shadowed && `the project has its own ${shadowed}`;
}
