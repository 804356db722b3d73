// The cases of `CodingKeys`, and the ones that lead to each property.
import { type Entity, needsValue, type Property } from '../../model/entity.js';
import { GENERATED } from '../../model/markers.js';
import { unquote } from '../../model/property-directive.js';
import { canCoexist, outline } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import type { Member } from '../generator.js';
import { isElement, type Path, pathsOf, refuseSuperKey, saved } from '../keys.js';
import { identifier, literal } from '../swift.js';

/** A property, with its key and fallbacks as names of cases. */
export interface Coded {
  readonly property: Property;
  readonly paths: readonly [Path, ...Path[]];
  readonly conditions: Property['conditions'];
}

/** A case cannot have these names, or cannot be reached by them after a dot. */
const UNUSABLE = /^(?:init|self|Type|Protocol|RawValue|_*)$/;

function caseName(key: string): string {
  const joined = key.replace(/[^\p{L}\p{N}_]+(.?)/gu, (_, next: string, at: number) =>
    at > 0 ? next.toUpperCase() : next,
  );
  return /^[\p{L}_]/u.test(joined) || joined === '' ? joined : `_${joined}`;
}

export class CodingKeys {
  readonly #nameOfKey = new Map<string, string>();
  readonly #names = new Set<string>();
  readonly #generated: (readonly [name: string, key: string])[] = [];
  readonly #hasCustomCases: boolean;

  constructor(
    private readonly entity: Entity,
    custom: string | undefined,
  ) {
    const customCases = outline(custom ?? '').members.filter(({ keyword }) => keyword === 'case');
    const written = customCases
      .flatMap(casesOf)
      .map(({ name, rawValue }) => [name.text, rawValue ? unquote(rawValue.text) : bare(name.text)] as const);
    for (const [name, key] of entity.codingKeys ?? written) {
      this.#nameOfKey.set(key, bare(name));
      this.#names.add(bare(name));
    }
    this.#hasCustomCases = customCases.length > 0;
  }

  /** The case for a key. A new one is named `preferred` where that is free. */
  caseFor(key: string, offset: number, preferred = caseName(key)): string {
    const known = this.#nameOfKey.get(key);
    if (known !== undefined) return known;
    if (this.entity.codingKeys) {
      throw new SourceProblem(
        offset,
        `the hand-written CodingKeys has no case for ${literal(key)}. Add one, or delete the enum`,
      );
    }
    const stem = UNUSABLE.test(preferred) || /\s/.test(preferred) ? `${caseName(preferred)}Key` : preferred;
    let name = stem;
    for (let count = 2; this.#names.has(name); count += 1) name = `${stem}${count}`;
    this.#nameOfKey.set(key, name);
    this.#names.add(name);
    this.#generated.push([name, key]);
    return name;
  }

  member(): Member {
    const cases =
      this.entity.options.style === 'zcode'
        ? this.#generated.toSorted(([a], [b]) => (a < b ? -1 : 1))
        : this.#generated;
    // An enum with no cases cannot have a raw type.
    const raw = cases.length > 0 || this.#hasCustomCases ? 'String, ' : '';
    const header = `enum CodingKeys: ${raw}CodingKey`;
    return {
      id: 'codingKeys',
      access: 'private',
      header,
      marker: GENERATED,
      body: cases.map(([name, key]) => `case ${identifier(name)}${name === key ? '' : ` = ${literal(key)}`}`),
      tail: [],
      forCustom: cases.length === 0 && raw ? header : undefined,
    };
  }
}

export function codedProperties(entity: Entity, keys: CodingKeys): Coded[] {
  const { options, codingKeys } = entity;
  const listed = new Map([...(codingKeys ?? [])].map(([name, key]) => [bare(name), key]));
  // As for the compiler, a property that hand-written keys leave out is not coded.
  const isCoded = (property: Property) =>
    !codingKeys || property.directive.paths || listed.has(property.name) || needsValue(property);
  const keyed = saved(entity, 'all')
    .filter(isCoded)
    .map((property) => {
      const own = property.directive.paths ? undefined : listed.get(property.name);
      const paths: Coded['paths'] = own === undefined ? pathsOf(property, options.case ?? 'none') : [[own]];
      return { property, paths, conditions: property.conditions };
    });
  for (const { property, paths } of keyed) {
    refuseUncodable(property, paths);
    if (entity.overrides.has('encode')) refuseSuperKey(entity, property, paths[0]);
  }
  // Two properties may be read from one key.
  if (entity.wanted.has('encode')) refuseClashes(keyed);
  // Cases are named after properties first, as the compiler names them, so that hand-written code can use them.
  for (const { property, paths } of options.style === 'zcode' ? [] : keyed) {
    if (paths[0].length === 1) keys.caseFor(paths[0][0] ?? '', property.offset, property.name);
  }
  return keyed.map(({ property, paths: [first, ...rest], conditions }) => {
    const cases = (path: Path) => path.map((key) => keys.caseFor(key, property.offset));
    return { property, conditions, paths: [cases(first), ...rest.map(cases)] };
  });
}

function refuseUncodable({ name, offset, type, wrapper }: Property, paths: Coded['paths']): void {
  if (paths.some(isElement)) {
    throw new SourceProblem(
      offset,
      'only cast can read an element such as `[0]`. Decode the array, and take it from there',
    );
  }
  if (type?.base === 'Any' && !wrapper) {
    throw new SourceProblem(
      offset,
      `\`${name}\` is \`Any\`, which is not Codable. Give it a type that is, or add \`//! ignore\``,
    );
  }
}

function refuseClashes(all: readonly Coded[]): void {
  const owners = new Map<string, Coded>();
  const refuse = ({ property, conditions }: Coded, path: Path) => {
    const other = owners.get(path.join('/'));
    if (!other || !canCoexist(other.conditions, conditions)) return;
    const clash = `\`${other.property.name}\` and \`${property.name}\` would both be written at ${literal(path.join('/'))}`;
    throw new SourceProblem(
      property.offset,
      `${clash}, and one would be lost. Give one another key, or \`//! ignore\` it`,
    );
  };
  for (const coded of all) {
    const { paths } = coded;
    refuse(coded, paths[0]);
    owners.set(paths[0].join('/'), coded);
  }
  for (const coded of all)
    coded.paths[0].forEach((_, end) => {
      if (end > 0) refuse(coded, coded.paths[0].slice(0, end));
    });
}
