// The statements of `encode(with:)` and `init?(coder:)`.
import type { PropertyFacts } from '../facts.js';
import { block, ifElse, indented, type Lines } from '../lines.js';
import { codeOf, literal, operand, reference, withValue } from '../swift.js';
import type { ArchivedProperty } from './properties.js';

/** A missing key stands for the initial value, so nil needs a key of its own. */
const nilKey = ({ name }: ArchivedProperty) => literal(`${name}.isNil`);

function encodeValue(property: ArchivedProperty): Lines {
  const key = `forKey: ${literal(property.name)}`;
  if (property.isReference) return [`aCoder.encodeReference(\\.${codeOf(property)}, of: self, ${key})`];
  if (property.isBoxed) return withValue(property, (value) => [`[${value}].encode(with: aCoder, ${key})`]);
  return [`${reference(property)}${property.isOptional ? '?' : ''}.encode(with: aCoder, ${key})`];
}

export function encode(property: ArchivedProperty): Lines {
  if (!property.keepsInitialValue || !property.isOptional) return encodeValue(property);
  return [...encodeValue(property), `aCoder.encode(${reference(property)} == nil, forKey: ${nilKey(property)})`];
}

export const carry = (property: PropertyFacts): Lines => [
  `FlycodeCopier.carry(\\.${codeOf(property)}, of: self, with: aCoder)`,
];

function decodedValue({ name, type, isReference, isBoxed }: ArchivedProperty): string {
  if (isReference) return `aDecoder.decodeReference(${type.swift}.self, forKey: ${literal(name)})`;
  const call = `decode(with: aDecoder, fromKey: ${literal(name)})`;
  return isBoxed ? `[${type.swift}].${call}?.first` : `${type.swift}.${call}`;
}

export function decode(property: ArchivedProperty): Lines {
  const { name, isOptional, keepsInitialValue, copiesNil, fallback } = property;
  const target = reference(property);
  const [isFound, assignment] = [`let v = ${decodedValue(property)}`, [`${target} = v`]];
  if (keepsInitialValue && !isOptional) return block(`if ${isFound}`, assignment);
  if (keepsInitialValue) {
    // Hand-written code archives nil under the property's own key.
    const wasNil = `aDecoder.containsValue(forKey: ${literal(name)}) || aDecoder.decodeBool(forKey: ${nilKey(property)})`;
    return [`if ${isFound} {`, ...indented(assignment), ...block(`} else if ${wasNil}`, [`${target} = nil`])];
  }
  if (!fallback) return ifElse(isFound, assignment, [isOptional ? `${target} = nil` : 'return nil']);
  const value = copiesNil
    ? `FlycodeCopier.isCopying(with: aDecoder) ? nil : ${operand(fallback.swift)}`
    : fallback.swift;
  return ifElse(isFound, assignment, [`${target} = ${value}`]);
}
