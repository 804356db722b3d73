// The statements of `encode(to:)` for a class or struct.
import { isDeepStrictEqual } from 'node:util';
import { inCase } from '../../model/options.js';
import type { Path } from '../keys.js';
import { type Body, type Branches, forEach, type Lines } from '../lines.js';
import { reference, sinceEpoch, withValue } from '../swift.js';
import type { Coded } from './decode.js';
import type { CodableFacts } from './facts.js';

function encodeOne({ isZcodeStyle }: CodableFacts, property: Coded, container: string): Lines {
  const { name, isOptional, base, unit, wrapper, cases } = property;
  const call = (method: string, value: string) => [
    `try ${container}.${method}(${value}, forKey: .${cases[0].at(-1) ?? ''})`,
  ];
  if (wrapper) return call('encode', `_${name}`);
  if (isZcodeStyle && base === 'URL') return call('encodeURL', reference(property));
  if (!isZcodeStyle && unit) return withValue(property, (date) => call('encode', sinceEpoch(date, unit)));
  return call(isOptional ? 'encodeIfPresent' : 'encode', reference(property));
}

export function encodeAll(facts: CodableFacts, all: readonly Coded[]): Body {
  const containers = new Map([['', 'container']]);
  const names = new Set<string>();
  /** Each nested container is opened once: some encoders lose the first of two that have the same key. */
  const open = (parents: Path, declarations: string[]): string => {
    const known = containers.get(parents.join('/'));
    if (known !== undefined) return known;
    const outer = open(parents.slice(0, -1), declarations);
    const stem = `${parents.map((key, depth) => (depth > 0 ? inCase(key, 'upper') : key)).join('')}Container`;
    let name = stem;
    for (let count = 2; names.has(name); count += 1) name = `${stem}${count}`;
    names.add(name);
    containers.set(parents.join('/'), name);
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
      const first = firstUse.get(parents.join('/')) ?? branches;
      firstUse.set(parents.join('/'), first);
      if (first.length > 0 && !isDeepStrictEqual(first, branches)) open(parents, hoisted);
    }
  }
  const statements = forEach(all, (coded) => {
    const declarations: string[] = [];
    const container = open(coded.cases[0].slice(0, -1), declarations);
    return [...declarations, ...encodeOne(facts, coded, container)];
  });
  return [...hoisted, ...statements];
}
