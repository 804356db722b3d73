// The statements of `encode(to:)` for a class or struct.
import { isDeepStrictEqual } from 'node:util';
import { inCase } from '../../model/options.js';
import { bare } from '../../swift/tokens.js';
import type { Path } from '../keys.js';
import { block, type Body, type Branches, forEach, ifElse, type Lines } from '../lines.js';
import { codeOf, identifier, operand, reference, sinceEpoch } from '../swift.js';
import { caseName, pathId } from './coding-keys.js';
import type { Coded } from './coded-as.js';
import type { CodableFacts } from './facts.js';

/** Statements that use a property's value, with others for an optional that has none. */
function withValue(property: Coded, statements: (value: string) => Lines, otherwise?: Lines): Lines {
  const source = reference(property);
  if (!property.isOptional) return statements(source);
  const value = source === codeOf(property) ? source : 'v';
  const condition = `let ${value} = ${source}`;
  return otherwise ? ifElse(condition, statements(value), otherwise) : block(`if ${condition}`, statements(value));
}

function encodeFlat(property: Coded): Lines {
  const { conversion, isOptional } = property;
  if (conversion?.kind !== 'with') return [`try ${reference(property)}${isOptional ? '?' : ''}.encode(to: encoder)`];
  return withValue(property, (value) => [`try ${conversion.coder.swift}.encode(${value}, to: encoder)`]);
}

function encodeOne({ isZcodeStyle, form }: CodableFacts, property: Coded, container: string): Lines {
  const { name, isOptional, base, unit, wrapper, cases, converter } = property;
  const key = form === 'transparent' ? [] : [`forKey: .${cases[0].at(-1) ?? ''}`];
  const call = (method: string, ...value: string[]) => [`try ${container}.${method}(${[...value, ...key].join(', ')})`];
  const writesNull = property.writesNull === true || form === 'transparent';
  if (property.isFlat) return encodeFlat(property);
  if (wrapper) {
    const whole = call('encode', identifier(`_${name}`));
    return property.writesNull ? ifElse(`${reference(property)} != nil`, whole, call('encodeNil')) : whole;
  }
  if (isZcodeStyle && base === 'URL') return call('encodeURL', reference(property));
  const wrap = !isZcodeStyle && unit ? (date: string) => sinceEpoch(date, unit) : converter?.wrap;
  if (wrap)
    return withValue(property, (value) => call('encode', wrap(value)), writesNull ? call('encodeNil') : undefined);
  return call(isOptional && !writesNull ? 'encodeIfPresent' : 'encode', reference(property));
}

function unlessOmitted(property: Coded, lines: Lines): Lines {
  const { omitted, isOptional, base } = property;
  const value = reference(property);
  if (omitted === undefined) return lines;
  if (omitted === 'empty') return block(`if !${value}.isEmpty`, lines);
  const { swift: usual } = omitted;
  if (base === 'Bool' && !isOptional && /^(?:true|false)$/.test(usual))
    return block(`if ${usual === 'true' ? '!' : ''}${value}`, lines);
  // A closure in a condition would be taken for the body of the `if`.
  return block(`if ${value} != ${usual.includes('{') ? `(${usual})` : operand(usual)}`, lines);
}

export function encodeAll(facts: CodableFacts, all: readonly Coded[]): Body {
  const containers = new Map([[pathId([]), 'container']]);
  const names = new Set<string>();
  /** Each nested container is opened once: some encoders lose the first of two that have the same key. */
  const open = (parents: Path, declarations: string[]): string => {
    const known = containers.get(pathId(parents));
    if (known !== undefined) return known;
    const outer = open(parents.slice(0, -1), declarations);
    const stem = `${parents.map((key, depth) => inCase(caseName(bare(key)), depth > 0 ? 'upper' : 'none')).join('')}Container`;
    let name = stem;
    for (let count = 2; names.has(name); count += 1) name = `${stem}${count}`;
    names.add(name);
    containers.set(pathId(parents), name);
    declarations.push(
      `var ${name} = ${outer}.nestedContainer(keyedBy: CodingKeys.self, forKey: .${parents.at(-1) ?? ''})`,
    );
    return name;
  };
  // A container that is declared under `#if` cannot serve a property outside it.
  const hoisted: string[] = [];
  const firstUse = new Map<string, Branches>();
  for (const { branches, cases } of all) {
    for (let end = 1; end < cases[0].length; end += 1) {
      const parents = cases[0].slice(0, end);
      const first = firstUse.get(pathId(parents)) ?? branches;
      firstUse.set(pathId(parents), first);
      if (first.length > 0 && !isDeepStrictEqual(first, branches)) open(parents, hoisted);
    }
  }
  const statements = forEach(all, (coded) => {
    const declarations: string[] = [];
    const container = open(coded.cases[0].slice(0, -1), declarations);
    return [...declarations, ...unlessOmitted(coded, encodeOne(facts, coded, container))];
  });
  return [...hoisted, ...statements];
}
