// Which properties are coded and under which keys, given any `CodingKeys` that a person wrote.
import { valueWordsIn } from '../../model/coding-directive.js';
import type { Options } from '../../model/options.js';
import { needsValue, type Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { type Declaration, isType } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Context } from '../generator.js';
import { type Keys, keysOf, saved } from '../keys.js';
import { casesIn, type KeyCase } from './coding-keys.js';
import { formOf, hasKeys } from './form.js';
import { CODING_KEYS } from './members.js';

export interface Keyed {
  readonly property: Property;
  readonly keys: Keys;
}

/** The members of the enum that a hand-written `CodingKeys` is, or is a typealias of. */
function keysEnumMembers(context: Context, type: Located): readonly Declaration[] | undefined {
  const written = context.handWritten(type).get(CODING_KEYS);
  if (!written) return undefined;
  const { declaration, holder } = written;
  const [keys] = isType(declaration)
    ? [{ declaration }]
    : context.hierarchy.resolver.resolve(declaration.name, within(holder));
  return typeof keys === 'object' && keys.declaration.keyword === 'enum' ? keys.declaration.members : undefined;
}

/** Undefined where the type has no `CodingKeys` of a person's. */
export const handWrittenKeys = (context: Context, type: Located): KeyCase[] | undefined =>
  context.handWritten(type).has(CODING_KEYS) ? casesIn(keysEnumMembers(context, type) ?? []) : undefined;

/** `decodes` where `init(from:)` is generated, which has to give every property a value. */
export function keyedProperties(context: Context, type: Located, options: Options, decodes: boolean): Keyed[] {
  const own = hasKeys(formOf(context, type)) ? handWrittenKeys(context, type) : undefined;
  const listed = new Map(own?.map(({ name, key }) => [name, key]));
  // As for the compiler, a property that hand-written keys leave out is not coded.
  const isCoded = (property: Property) => {
    const { name, directive } = property;
    const isDirected = (directive.paths ?? directive.unit) !== undefined || valueWordsIn(directive).length > 0;
    return !own || listed.has(name) || isDirected || (decodes && needsValue(property));
  };
  const all = saved(context, type, ['coding'], isCoded);
  const [first] = own && !keysEnumMembers(context, type) ? saved(context, type, ['coding']) : [];
  if (first)
    throw new SourceProblem(
      first.offset,
      `its CodingKeys is no enum of this project, so the key of \`${first.name}\` cannot be told. Make it one, or rename it`,
    );
  return all.map((property) => {
    const key = property.directive.paths ? undefined : listed.get(property.name);
    return { property, keys: key === undefined ? keysOf(property, options.case ?? 'none') : [[key]] };
  });
}
