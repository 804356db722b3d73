// What a template is told of a type.
import { ignores } from '../../model/property-directive.js';
import type { Property } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { bindingsOf } from '../../swift/bindings.js';
import type { Condition } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf } from '../../swift/signatures.js';
import { codeName, storedProperties } from '../facts.js';
import type { Context } from '../generator.js';
import type { Code } from '../lines.js';

const code = (swift: string): Code => ({ swift });

function refuseConditional(name: string, offset: number, conditions: readonly Condition[], remedy: string): void {
  if (conditions.length > 0)
    throw new SourceProblem(offset, `\`${name}\` is under \`#if\`, which a template cannot follow. ${remedy}`);
}

/** A property does not tell `= nil` from no initial value, as Swift does not. A template may. */
const writtenValue = ({ file }: Located, { declaration, offset, initial }: Property) =>
  initial ?? (bindingsOf(file.text, declaration).find(({ name }) => name.start === offset)?.initial && 'nil');

function propertyVariable(holder: Located, property: Property) {
  const { name, code: spelled, offset, type, mutable, access, directive, conditions } = property;
  refuseConditional(name, offset, conditions, 'Add `//! ignore`');
  const value = directive.fallback ?? (writtenValue(holder, property) || undefined);
  return {
    name: code(spelled),
    type: type ? code(type.text) : null,
    isOptional: type?.optional ?? false,
    isMutable: mutable,
    access,
    default: value === undefined ? null : { swift: value, ofType: type?.text ?? '' },
    tags: directive.tags ?? [],
  };
}

export function typeVariable(context: Context, type: Located) {
  const { keyword, members } = type.declaration;
  const access = context.hierarchy.accessOf(type);
  const cases = members
    .filter((member) => member.keyword === 'case')
    .flatMap((member) => {
      refuseConditional(member.name, member.start, member.conditions, 'Write these members by hand');
      return casesOf(member);
    });
  return {
    name: code(codeName(type)),
    kind: keyword,
    // A `private` member would be hidden from all that can see a private type.
    access: access === 'private' ? 'fileprivate' : access,
    properties: storedProperties(context, type)
      .filter(({ directive }) => !ignores(directive))
      .map((property) => propertyVariable(type, property)),
    cases: cases.map(({ name, values }) => ({
      name: code(name.text),
      values: values.map(({ label, type: { text } }) => ({ label: label === '_' ? null : label, type: code(text) })),
    })),
  };
}

export type TypeVariable = ReturnType<typeof typeVariable>;

/** The same with its Swift as plain text. */
export const asText = (type: TypeVariable): unknown =>
  JSON.parse(JSON.stringify(type), (_, value: Partial<Code> | null) => value?.swift ?? value);
