// Whether two initializers are the same one, or can be taken for each other.
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { meaningOf } from '../../model/type-meaning.js';
import type { Declaration } from '../../swift/outline.js';
import { parametersOf } from '../../swift/signatures.js';
import { tokenize } from '../../swift/tokens.js';

/** Parameters as they would be written in a type. */
export interface Signature {
  readonly type: Located;
  readonly parameters: readonly { readonly name: string; readonly type: string }[];
}

/** Whether a member of `holder` is an initializer with these labels and types, however the types are spelled. */
export function hasSignature(
  { resolver }: TypeHierarchy,
  member: Declaration,
  holder: Located,
  { type, parameters }: Signature,
): boolean {
  const written = member.keyword === 'init' ? parametersOf(member) : undefined;
  if (written?.length !== parameters.length || written.some(({ label }, at) => label !== parameters[at]?.name))
    return false;
  // An extension sees the names around its type, and a protocol's associated types are those of the type.
  const site = within(holder.declaration.keyword === 'class' ? holder : type);
  return written.every(
    (each, at) =>
      meaningOf(resolver, each.type, site) === meaningOf(resolver, tokenize(parameters[at]?.type ?? ''), within(type)),
  );
}

export const isPlainInit = (member: Declaration) => member.keyword === 'init' && parametersOf(member).length === 0;

export interface Label {
  readonly label: string;
  readonly hasDefault: boolean;
}

/** Whether some list of labels is a call of both. */
export function shareCall(a: readonly Label[], b: readonly Label[]): boolean {
  // `row[j]` says whether the parameters of `a` so far, and the first `j` of `b`, can take the same arguments.
  let row: boolean[] = [];
  for (const left of [undefined, ...a]) {
    const above = row;
    row = [];
    for (const [j, right] of [undefined, ...b].entries()) {
      const isLeftOmitted = left?.hasDefault === true && above[j] === true;
      const isRightOmitted = right?.hasDefault === true && row[j - 1] === true;
      const areBothGiven = left?.label === right?.label && (j === 0 || above[j - 1] === true);
      row.push(isLeftOmitted || isRightOmitted || areBothGiven);
    }
  }
  return row.at(-1) === true;
}

export const acceptsCall = (parameters: readonly Label[], labels: readonly string[]) =>
  shareCall(
    parameters,
    labels.map((label) => ({ label, hasDefault: false })),
  );
