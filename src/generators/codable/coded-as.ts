// `CodedAs`, the private enum that holds a type for each `with`, `date`, `lenient` and `lossy` in use.
import { inCase } from '../../model/options.js';
import type { Keys } from '../keys.js';
import { branchChanges, type Branches, type Lines } from '../lines.js';
import {
  dateFormatterFunction,
  dateType,
  lenientType,
  LOSSY,
  lossyObject,
  lossyPairs,
  lossySet,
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

/** A property with the names that generated code has for its parts. */
export interface Coded extends CodedFacts {
  /** Its keys as names of cases. */
  readonly cases: Keys;
  readonly converter: Converter | undefined;
}

const member = (access: string) => (decoded: string, isOptional: boolean) =>
  `${decoded}${isOptional ? '?' : ''}.${access}`;

export function codedAs(facts: CodableFacts) {
  const [decodes, encodes] = [facts.wanted.includes(DECODE.id), facts.wanted.includes(ENCODE.id)];
  const declared = new Map<string, { name: string; lines: Lines }>();
  // Inside the enum, its own types would hide a person's types of the same name.
  const taken = new Set(
    facts.properties.flatMap(({ conversion, type }) =>
      conversion?.kind === 'with' ? `${conversion.coder.swift} ${type.swift}`.split(/[^\p{L}\p{N}_]+/u) : [],
    ),
  );

  function declare(stem: string, type: StandIn, branches: Branches = []): string {
    const halves = { ...type, decode: decodes ? type.decode : undefined, encode: encodes ? type.encode : undefined };
    const identity = JSON.stringify([stem, type, branches]);
    let name = declared.get(identity)?.name;
    if (name !== undefined) return name;
    name = stem;
    for (let count = 2; taken.has(name); count += 1) name = `${stem}${count}`;
    taken.add(name);
    const lines = [...branchChanges([], branches), ...standIn(name, halves), ...branchChanges(branches, [])];
    declared.set(identity, { name, lines });
    return name;
  }

  const bothWays = (name: string): Converter => ({
    type: `CodedAs.${name}`,
    unwrap: member('value'),
    wrap: (value) => `CodedAs.${name}(value: ${value})`,
  });

  function lossy(conversion: Extract<Conversion, { kind: 'lossy' }>): Converter {
    const name = declare('Lossy', LOSSY);
    const element = conversion.element.swift;
    const whole = (stem: string, type: StandIn, ...types: string[]): Converter => ({
      type: `CodedAs.${declare(stem, type)}<${types.join(', ')}>`,
      unwrap: member('value'),
    });
    if (conversion.collection !== 'dictionary')
      return conversion.collection === 'set'
        ? whole('LossySet', lossySet(name), element)
        : { type: `[CodedAs.${name}<${element}>]`, unwrap: member('compactMap(\\.value)') };
    const key = conversion.key.swift;
    switch (conversion.keyForm) {
      case 'number':
        return whole('LossyByNumber', lossyObject(name, 'FixedWidthInteger', 'LossyKey(stored)'), key, element);
      case 'codingKey': {
        const type = lossyObject(name, 'Hashable & CodingKeyRepresentable', 'LossyKey(codingKey: stored.codingKey)');
        return whole('LossyByKey', type, key, element);
      }
      case 'list':
        return whole('LossyPairs', lossyPairs(name), key, element);
      case undefined:
        return { type: `[${key}: CodedAs.${name}<${element}>]`, unwrap: member('compactMapValues(\\.value)') };
    }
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
        return bothWays(declare(stem, dateType(conversion.format, facts, decodes)));
      }
      case 'with': {
        const coder = conversion.coder.swift;
        const stem = `With${inCase(coder.replace(/<.*>/, '').replace(/.*\./, ''), 'upper')}`;
        const [decode, encode] = [
          `value = try ${coder}.decode(from: decoder)`,
          `try ${coder}.encode(value, to: encoder)`,
        ];
        return bothWays(declare(stem, { valueType: type.swift, decode: [decode], encode: [encode] }, branches));
      }
    }
  }

  function declarations(): Lines {
    const hasDates = facts.properties.some(({ conversion }) => conversion?.kind === 'date');
    const all = [
      ...[...declared.values()].map(({ lines }) => lines),
      ...(hasDates ? [dateFormatterFunction(facts)] : []),
    ];
    return all.flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
  }
  return { converterOf, declarations };
}
