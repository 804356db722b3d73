// What an archive of a class would lose, or could not name.
import { isConstant, type Property } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { isWider } from '../../swift/access.js';
import type { Context } from '../generator.js';
import { unarchivableIn } from './properties.js';
import { hasCurrentRuntime } from './runtime-version.js';

export const UPDATE_RUNTIME = 'Run `flycode runtime --update` in the module that has the runtime, then regenerate';

function propertyWarnings(context: Context, type: Located, property: Property): string[] {
  const name = `${type.declaration.qualified}.${property.name}`;
  if (isConstant(property))
    return [
      `${name} is a \`let\` with a value, so it is archived but never read back or copied. Make it a \`var\`, or add \`//! ignore\``,
    ];
  if (property.isWeak)
    return hasCurrentRuntime(context, type)
      ? []
      : [`${name} is weak, but this runtime archives it as if it were strong. ${UPDATE_RUNTIME}`];
  const unarchivable = unarchivableIn(context, type, property);
  if (unarchivable === undefined) return [];
  return [
    `${name} cannot be archived, since ${unarchivable} is not Codable or NSCoding. Make it one, or add \`//! ignore\``,
  ];
}

/** On Apple's platforms the name of such a class in an archive would change with the compiler, which rejects it. */
function nameWarnings({ hierarchy }: Context, type: Located): string[] {
  const { qualified, attributes, generics } = type.declaration;
  const isNamed = attributes.some(({ start, end }) => /^@objc\s*\(/.test(type.file.text.slice(start, end)));
  const flaw = type.parent ? 'nested' : !isWider(hierarchy.accessOf(type), 'fileprivate') && 'private';
  if (!flaw || isNamed || generics.length > 0) return [];
  return [
    `${qualified} is ${flaw}, so on Apple's platforms an archive needs a lasting name for it. Add \`@objc(${qualified.replaceAll('.', '')})\``,
  ];
}

export const archiveWarnings = (context: Context, type: Located, saved: readonly Property[]) => [
  ...nameWarnings(context, type),
  ...saved.flatMap((property) => propertyWarnings(context, type, property)),
];
