// Why the properties of a type cannot be coded together as they stand.
import type { Property } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { canCoexist } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { isElement, type Keys, type Path } from '../keys.js';
import { literal } from '../swift.js';
import { pathId } from './coding-keys.js';
import type { Keyed } from './keyed-properties.js';

export function refuseOpaque({ declaration }: Located, keyed: readonly Keyed[]): void {
  const all = keyed.map(({ property }) => property);
  const second = all.find((each, index) =>
    all.slice(0, index).some((other) => canCoexist(other.conditions, each.conditions)),
  );
  if (all.length === 0 || second) {
    const remedy = second ? 'Add `//! ignore` to the others' : 'Add one';
    throw new SourceProblem(
      second?.offset ?? declaration.start,
      `\`transparent\` is for a type with one coded property, but this has ${all.length}. ${remedy}`,
    );
  }
  for (const { offset, directive } of all) {
    const part = directive.paths ? 'a key' : directive.omit ? '`omit`' : directive.flatten ? '`flatten`' : undefined;
    if (part)
      throw new SourceProblem(offset, `a \`transparent\` type has no keys, so ${part} has no effect. Remove it`);
  }
}

export function refuseUncodable({ name, offset, type, wrapper, directive }: Property, keys: Keys): void {
  if (keys.some(isElement))
    throw new SourceProblem(
      offset,
      'only cast can read an element such as `[0]`. Decode the array, and take it from there',
    );
  if (type?.base === 'Any' && !wrapper && directive.with === undefined)
    throw new SourceProblem(
      offset,
      `\`${name}\` is \`Any\`, which is not Codable. Give it a type that is, or add \`//! ignore\``,
    );
}

export function refuseClashes(all: readonly Keyed[]): void {
  const owners = new Map<string, Property>();
  const refuse = (property: Property, path: Path) => {
    const other = owners.get(pathId(path));
    if (!other || !canCoexist(other.conditions, property.conditions)) return;
    const clash = `\`${other.name}\` and \`${property.name}\` would both be written at ${literal(path.join('/'))}`;
    throw new SourceProblem(
      property.offset,
      `${clash}, and one would be lost. Give one another key, or \`//! ignore\` it`,
    );
  };
  for (const {
    property,
    keys: [path],
  } of all) {
    refuse(property, path);
    owners.set(pathId(path), property);
  }
  for (const {
    property,
    keys: [path],
  } of all)
    for (let end = 1; end < path.length; end += 1) refuse(property, path.slice(0, end));
}
