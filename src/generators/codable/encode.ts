// The statements of `encode(to:)` for a class or struct.
import { isDeepStrictEqual } from 'node:util';
import type { Entity } from '../../model/entity.js';
import { typeOf } from '../init/parameters.js';
import { inCase } from '../../model/options.js';
import type { Lines } from '../generator.js';
import type { Path } from '../keys.js';
import { reference, sinceEpoch, underConditions, withValue } from '../swift.js';
import type { Coded } from './coding-keys.js';
import { codesWrapper } from './decode.js';

function encodeOne({ options }: Entity, { property, paths: [path] }: Coded, container: string): Lines {
  const { optional, base } = typeOf(property);
  const call = (method: string, value: string) => [
    `try ${container}.${method}(${value}, forKey: .${path.at(-1) ?? ''})`,
  ];
  const { unit } = property.directive;
  if (codesWrapper(property)) return call('encode', `_${property.name}`);
  if (options.style === 'zcode' && base === 'URL') return call('encodeURL', reference(property));
  if (options.style !== 'zcode' && unit) return withValue(property, (date) => call('encode', sinceEpoch(date, unit)));
  return call(optional ? 'encodeIfPresent' : 'encode', reference(property));
}

export function encodeAll(entity: Entity, all: readonly Coded[]): Lines {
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
  const firstUse = new Map<string, Coded['conditions']>();
  for (const { conditions, paths } of all) {
    for (let end = 1; end < paths[0].length; end += 1) {
      const parents = paths[0].slice(0, end);
      const first = firstUse.get(parents.join('/')) ?? conditions;
      firstUse.set(parents.join('/'), first);
      if (first.length > 0 && !isDeepStrictEqual(first, conditions)) open(parents, hoisted);
    }
  }
  const statements = underConditions(all, (coded) => {
    const declarations: string[] = [];
    const container = open(coded.paths[0].slice(0, -1), declarations);
    return [...declarations, ...encodeOne(entity, coded, container)];
  });
  return [...hoisted, ...statements];
}
