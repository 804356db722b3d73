// What the directives on a property say about its value, and why one cannot apply.
import { valueWordsIn } from '../../model/coding-directive.js';
import { PLAIN_PROTOCOLS } from '../../model/frameworks.js';
import { withNames } from '../../model/name-scope.js';
import { isConstant, type Property, typeOf } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import { spell, tokenize, withoutComments } from '../../swift/tokens.js';
import { codeName, defaultIn } from '../facts.js';
import { isEnum } from '../equality/members.js';
import { lacksProtocol } from '../equality/protocols.js';
import type { Context } from '../generator.js';
import { isCertainToLack } from '../lacking.js';
import type { Code } from '../lines.js';
import { hasSplitConformance } from './members.js';
import {
  foreignName,
  FRACTIONAL,
  INTEGER,
  isScalar,
  lacksKeys,
  projectType,
  type Shape,
  shapeOf,
} from './value-shapes.js';

/** How a value gets from and to what is stored, where its own conformance does not do that. */
export type Conversion =
  | { readonly kind: 'with'; readonly coder: Code }
  | { readonly kind: 'date'; readonly format: string | undefined }
  /** `type` is one of the standard library or Foundation. `hasDecimal` where the file can name `Decimal`. */
  | { readonly kind: 'lenient'; readonly type: string; readonly hasDecimal: boolean }
  | { readonly kind: 'lossy'; readonly collection: 'array' | 'set'; readonly element: Code }
  | {
      readonly kind: 'lossy';
      readonly collection: 'dictionary';
      readonly element: Code;
      readonly key: Code;
      readonly keyForm: KeyForm;
    };

/** How the standard library stores a dictionary's keys: as numbers, through `CodingKeyRepresentable`, or in a list. */
export type KeyForm = 'number' | 'codingKey' | 'list' | undefined;

export interface ValueCodingFacts {
  readonly conversion: Conversion | undefined;
  readonly tries: boolean;
  readonly isFlat: boolean;
  readonly writesNull: boolean;
  /** It is not written when it is empty, or has this value. */
  readonly omitted: 'empty' | Code | undefined;
  /** What `omit empty` reads for a missing key. */
  readonly emptyValue: Code | undefined;
}

type Refuse = (cause: string, remedy?: string) => never;

/** A property may have one word of each list. */
const EXCLUSIVE = [
  ['with', 'lenient', 'date', 'lossy', 'msec', 'sec'],
  ['flatten', 'lenient', 'date', 'lossy', 'msec', 'sec'],
  ['flatten', 'null'],
  ['flatten', 'omit'],
];

function refuseContradictions(property: Property, refuse: Refuse): void {
  const { name, directive, initial } = property;
  const { optional } = typeOf(property);
  const words: string[] = [...valueWordsIn(directive), ...(directive.unit ? [directive.unit] : [])];
  for (const exclusive of EXCLUSIVE) {
    const [first, second] = words.filter((word) => exclusive.includes(word));
    if (first && second) refuse(`\`${first}\` cannot stand with \`${second}\``, 'Keep one');
  }
  const forReading = words.find((word) => /^(?:try|lenient|lossy|omit)$/.test(word));
  if (forReading && isConstant(property))
    refuse(`\`${forReading}\` has no effect, since a \`let\` with a value is never read`, 'Make it a `var`');
  if (directive.flatten && directive.paths) refuse('`flatten` takes no key', 'Remove the key');
  if (directive.null && !optional) refuse(`\`null\` is for an optional, which \`${name}\` is not`);
  const hasValue = directive.fallback !== undefined || initial !== undefined;
  if (directive.try && !hasValue && !optional && directive.omit !== 'empty')
    refuse(`\`try\` has no value to give \`${name}\``, 'Add a default, as in `//! = 0 try`, or make it optional');
  if (directive.omit === 'default' && !hasValue && !optional)
    refuse(`\`omit default\` finds no default for \`${name}\``, 'Add one, as in `//! = 0 omit default`');
  if (directive.omit === 'default' && directive.null && (directive.fallback ?? initial ?? 'nil') === 'nil')
    refuse('`null` writes nil, which `omit default` leaves out', 'Keep one');
}

function keyFormOf(context: Context, shape: Shape): KeyForm {
  const [name, type] = [foreignName(shape), projectType(shape)];
  if (name === 'Int') return 'number';
  if (!type) return isScalar(name) ? 'list' : undefined;
  const foreign = [...context.hierarchy.of(type).protocols.keys()].filter((each) => typeof each === 'string');
  if (foreign.includes('CodingKeyRepresentable')) return 'codingKey';
  const isKnown = (each: string) =>
    PLAIN_PROTOCOLS.has(each) || isScalar(each) || /^(?:String|CaseIterable|RawRepresentable)$/.test(each);
  return foreign.every(isKnown) ? 'list' : undefined;
}

const HAS_FOUNDATION = /^[ \t]*(?:\S+ +)?import +(?:Foundation|UIKit|AppKit|Cocoa|SwiftUI)\b/m;

function conversionOf(
  context: Context,
  holder: Located,
  property: Property,
  shape: Shape,
  refuse: Refuse,
): Conversion | undefined {
  const { name, directive } = property;
  const misfit = (word: string, what: string) =>
    refuse(`\`${word}\` is for ${what}, but \`${name}\` is ${typeOf(property).text}`);
  const type = foreignName(shape);
  if (directive.with !== undefined) {
    const words = `${directive.with} ${typeOf(property).text}`.split(/[^\p{L}\p{N}_]+/u);
    const generic = holder.declaration.generics.find((each) => words.includes(each));
    if (generic && !directive.flatten && hasSplitConformance(context, holder))
      refuse(`\`with\` cannot code \`${generic}\` under two \`where\` clauses`, 'Adopt `Codable` in one extension');
    return {
      kind: 'with',
      coder: { swift: withNames(directive.with, (each) => (each === 'Self' ? codeName(holder) : undefined)) },
    };
  }
  if (directive.date) {
    if (type !== 'Date') misfit('date', 'a Date');
    return { kind: 'date', format: directive.date === 'iso8601' ? undefined : directive.date.format };
  }
  if (directive.lenient) {
    if (!INTEGER.test(type) && !FRACTIONAL.test(type) && type !== 'String' && type !== 'Bool')
      misfit('lenient', 'a number, a String or a Bool');
    const canNameDecimal = () =>
      HAS_FOUNDATION.test(holder.file.text) && foreignName(shapeOf(context, holder, 'Decimal')) === 'Decimal';
    return { kind: 'lenient', type, hasDecimal: type === 'String' && canNameDecimal() };
  }
  if (!directive.lossy) return undefined;
  if (shape.kind === 'named') return misfit('lossy', 'an array, a set or a dictionary');
  const element = { swift: shape.element };
  if (shape.kind !== 'dictionary') return { kind: 'lossy', collection: shape.kind, element };
  return {
    kind: 'lossy',
    collection: shape.kind,
    element,
    key: { swift: shape.key },
    keyForm: keyFormOf(context, shape.keyShape),
  };
}

const EMPTY = /^(?:""|\[\s*:?\s*\]|(?:\.init|[\p{Lu}[][^()]*)\(\s*\))$/u;

function emptyValueOf(context: Context, property: Property, shape: Shape, refuse: Refuse): Code {
  const { name, directive } = property;
  const { optional, text } = typeOf(property);
  if (optional) refuse(`\`omit empty\` cannot tell an empty \`${name}\` from nil`, 'Remove it, or the `?`');
  const type = projectType(shape);
  if (isScalar(foreignName(shape)) || (type && isCertainToLack(context, type, /\bisEmpty\b/, [])))
    refuse(`\`omit empty\` is for a collection or a String, but \`${name}\` is ${text}`, 'Use `omit default`');
  if (directive.fallback !== undefined && !EMPTY.test(directive.fallback))
    refuse('`omit empty` reads a missing key as empty, which this default is not', 'Remove it, or use `omit default`');
  if (shape.kind !== 'named') return { swift: shape.kind === 'dictionary' ? '[:]' : '[]' };
  return { swift: shape.type === 'String' ? '""' : '.init()' };
}

function omittedDefault(context: Context, holder: Located, property: Property, shape: Shape, refuse: Refuse) {
  const { name, directive, initial } = property;
  const { optional, text, wrapped } = typeOf(property);
  const value = directive.fallback ?? spell(withoutComments(tokenize(initial ?? 'nil')));
  if (value === '' || /[\r\n]/.test(value))
    refuse(`\`omit default\` cannot repeat the initial value of \`${name}\``, 'Give it a default, as in `//! = value`');
  // A nil is left out anyway, unless a wrapper writes it.
  if (value === 'nil') return property.wrapper && { swift: value };
  if (!optional && shape.kind !== 'named' && EMPTY.test(value)) return 'empty';
  const type = projectType(shape);
  if (type && !isEnum(type) && lacksProtocol(context, type, 'Equatable'))
    refuse(`\`omit default\` compares \`${name}\`, but ${wrapped} is not Equatable`, 'Make it so');
  return { ...defaultIn(context, holder, value), ofType: text };
}

/** Throws where a directive cannot apply. */
export function valueCodingFacts(context: Context, holder: Located, property: Property): Partial<ValueCodingFacts> {
  const { name, offset, directive } = property;
  if (valueWordsIn(directive).length === 0) return {};
  const refuse: Refuse = (cause, remedy = 'Remove it') => {
    throw new SourceProblem(offset, `${cause}. ${remedy}`);
  };
  refuseContradictions(property, refuse);
  const { wrapped, text } = typeOf(property);
  const shape = shapeOf(context, holder, wrapped);
  if (directive.flatten && directive.with === undefined && lacksKeys(context, shape, [holder]))
    refuse(`\`flatten\` is for a type with keys of its own, but \`${name}\` is ${text}`);
  const emptyValue = directive.omit === 'empty' ? emptyValueOf(context, property, shape, refuse) : undefined;
  return {
    conversion: conversionOf(context, holder, property, shape, refuse),
    tries: directive.try === true,
    isFlat: directive.flatten === true,
    writesNull: directive.null === true,
    omitted: directive.omit === 'default' ? omittedDefault(context, holder, property, shape, refuse) : directive.omit,
    emptyValue,
  };
}
