// `CodedAs`, the private enum that holds a type for each `with`, `date`, `lenient` and `lossy` in use.
import { inCase } from '../../model/options.js';
import { branchChanges, type Branches, type Lines } from '../lines.js';
import {
  dateFormatterFunction,
  dateType,
  lenientType,
  LOSSY,
  lossyDictionary,
  lossyPairs,
  type StandIn,
  standIn,
} from './coded-as-types.js';
import type { CodableFacts, CodedFacts } from './facts.js';
import { DECODE, ENCODE } from './members.js';
import type { Conversion } from './value-facts.js';

/** How generated code reads and writes a value through another type. */
export interface Converter {
  /** The type to decode. */
  readonly type: string;
  /** From an expression of that type, or of an optional of it, to the property's value. */
  readonly unwrap: (decoded: string, isOptional: boolean) => string;
  /** What to encode for a value. Undefined where that is the value itself. */
  readonly wrap?: (value: string) => string;
}

const member = (access: string) => (decoded: string, isOptional: boolean) =>
  `${decoded}${isOptional ? '?' : ''}.${access}`;

const toSet = (decoded: string, isOptional: boolean) =>
  isOptional ? `${decoded}.map({ Set($0.compactMap(\\.value)) })` : `Set(${decoded}.compactMap(\\.value))`;

export function codedAs(facts: CodableFacts) {
  const [decodes, encodes] = [facts.wanted.includes(DECODE.id), facts.wanted.includes(ENCODE.id)];
  const isGeneric = facts.isGeneric === true;
  const declared = new Map<string, { name: string; lines: Lines }>();
  // Inside the enum, its own types would hide a person's types of the same name.
  const taken = new Set(
    facts.properties.flatMap(({ conversion, type }) =>
      conversion?.kind === 'with' ? `${conversion.coder.swift} ${type.swift}`.split(/[^\p{L}\p{N}_]+/u) : [],
    ),
  );

  function declare(stem: string, type: StandIn, generics = '', branches: Branches = []): string {
    const halves = { ...type, decode: decodes ? type.decode : undefined, encode: encodes ? type.encode : undefined };
    const identity = JSON.stringify([stem, type, branches]);
    let name = declared.get(identity)?.name;
    if (name !== undefined) return name;
    name = stem;
    for (let count = 2; taken.has(name); count += 1) name = `${stem}${count}`;
    taken.add(name);
    const lines = [...branchChanges([], branches), ...standIn(name + generics, halves), ...branchChanges(branches, [])];
    declared.set(identity, { name, lines });
    return name;
  }

  const bothWays = (name: string): Converter => ({
    type: `CodedAs.${name}`,
    unwrap: member('value'),
    wrap: (value) => `CodedAs.${name}(value: ${value})`,
  });

  function lossy(conversion: Extract<Conversion, { kind: 'lossy' }>): Converter {
    const name = declare('Lossy', LOSSY, '<Value: Decodable>');
    const element = `CodedAs.${name}<${conversion.element.swift}>`;
    if (conversion.collection !== 'dictionary')
      return { type: `[${element}]`, unwrap: conversion.collection === 'set' ? toSet : member('compactMap(\\.value)') };
    const { key, keyForm } = conversion;
    if (!keyForm) return { type: `[${key.swift}: ${element}]`, unwrap: member('compactMapValues(\\.value)') };
    const [stem, constraint, type] = (
      {
        number: ['LossyByNumber', 'FixedWidthInteger', lossyDictionary('String', name, 'Key(stored)')],
        codingKey: [
          'LossyByKey',
          'Hashable & CodingKeyRepresentable',
          lossyDictionary('String', name, 'Key(codingKey: stored.codingKey)'),
        ],
        list: ['LossyPairs', 'Hashable & Decodable', lossyPairs(name)],
      } as const
    )[keyForm];
    const whole = declare(stem, type, `<Key: ${constraint}, Value: Decodable>`);
    return { type: `CodedAs.${whole}<${key.swift}, ${conversion.element.swift}>`, unwrap: member('value') };
  }

  /** Declares what the property needs. */
  function converterOf({ conversion, type, branches, isFlat }: CodedFacts): Converter | undefined {
    if (!conversion || isFlat) return undefined;
    switch (conversion.kind) {
      case 'lossy':
        return lossy(conversion);
      case 'lenient': {
        const name = declare(`Lenient${conversion.type}`, lenientType(conversion.type, conversion.hasDecimal));
        return { type: `CodedAs.${name}`, unwrap: member('value') };
      }
      case 'date': {
        const stem = conversion.format === undefined ? 'ISO8601Date' : 'FormattedDate';
        return bothWays(declare(stem, dateType(conversion.format, isGeneric, decodes)));
      }
      case 'with': {
        const coder = conversion.coder.swift;
        const stem = `With${inCase(coder.replace(/<.*>/, '').replace(/.*\./, ''), 'upper')}`;
        const [decode, encode] = [
          `value = try ${coder}.decode(from: decoder)`,
          `try ${coder}.encode(value, to: encoder)`,
        ];
        return bothWays(declare(stem, { valueType: type.swift, decode: [decode], encode: [encode] }, '', branches));
      }
    }
  }

  function declarations(): Lines {
    const hasDates = facts.properties.some(({ conversion }) => conversion?.kind === 'date');
    const all = [
      ...[...declared.values()].map(({ lines }) => lines),
      ...(hasDates ? [dateFormatterFunction(isGeneric)] : []),
    ];
    return all.flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
  }
  return { converterOf, declarations };
}
