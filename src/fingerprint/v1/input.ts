// The v1 input fingerprint. What it covers, and how that is spelled, cannot change within v1.
import type { Entity, GeneratorName, InitParameter, Property } from '../../model/entity.js';
import type { Condition } from '../../swift/outline.js';
import { canonical, canonicalType, canonicalWords, isComment } from '../canonical.js';
import { fingerprint } from '../hash.js';

const conditionFacts = (conditions: readonly Condition[]) =>
  conditions.map(({ clauses }) => clauses.join().replace(/\s+/g, ''));

/** Formatters trade `x: T = T()` for `x: T = .init()`, and `T.zero` for `.zero`. */
function valueFacts(value: string | undefined, type = ''): string | null {
  if (value === undefined) return null;
  const words = canonicalWords(value)
    .filter((word) => !isComment(word))
    .join(' ');
  const name = canonical(type.replace(/[?!]$/, ''));
  if (words.startsWith(`${name} (`)) return `. init${words.slice(name.length)}`;
  return words.startsWith(`${name} .`) ? words.slice(name.length + 1) : words;
}

function propertyFacts({ name, type, mutable, initial, wrapper, conditions, directive }: Property): unknown[] {
  const { paths, verbatim, fallback, unit, custom, ignore } = directive;
  return [
    name,
    type && [
      canonicalType(type.text),
      type.optional && canonicalType(type.wrapped),
      /^(?:String|Date|Any|Int|Bool|Double|CGFloat|URL|function)$/.test(type.base) ? type.base : '',
      fallback !== undefined && type.polymorphic,
    ],
    mutable,
    initial !== undefined,
    wrapper && [wrapper.codable && wrapper.name, wrapper.takesValue, wrapper.hasValue],
    conditionFacts(conditions),
    [paths, verbatim, valueFacts(fallback), unit, custom, ignore],
  ];
}

const parameterFacts = ({ name, type, fallback }: InitParameter) => [name, canonical(type), valueFacts(fallback, type)];

const level = (access: string) => access.replace('fileprivate', 'private');

export function inputFingerprint(entity: Entity): string {
  const { generators, options, properties, init } = entity;
  const has = (...names: GeneratorName[]) => names.some((name) => generators.includes(name));
  const keyCase = options.case ?? 'upper';
  const style = options.style ?? 'swift';
  // Asserts and accessors do not depend on a type's other properties, which change far more often than they do.
  const isModel = generators.some((name) => name !== 'outlets' && name !== 'defaults');
  const facts = [
    [entity.name, entity.kind, generators, [...entity.wanted].sort(), [...entity.overrides].sort()],
    isModel && [
      level(entity.access),
      entity.superclass,
      entity.superKey,
      entity.callsAwake,
      entity.hiddenTypes,
      properties.map(propertyFacts),
    ],
    has('cast', 'read') && [keyCase, options.emptyIsNil ?? true],
    has('cast', 'multipart') && (options.dictionaryCase ?? keyCase),
    has('cast') && (options.logger ?? true) && [options.owner],
    has('nscopying') && [entity.secure, entity.archivable],
    has('codable') && [
      [style, options.case ?? 'none', options.emptyIsNil ?? style === 'zcode', entity.isolated],
      entity.codingKeys && [...entity.codingKeys].map(([name, key]) => [canonical(name), key]),
      entity.cases.map(({ name, values, conditions }) => [
        canonical(name.text),
        values.map(({ label, type }) => [label, canonical(type.text)]),
        conditionFacts(conditions),
      ]),
    ],
    init && [
      init.memberwise,
      level(init.access),
      init.required ? 'required' : init.overrides,
      init.own.map(parameterFacts),
      init.callsPlainInit ? 'plain' : init.inherited?.map(parameterFacts),
    ],
    has('outlets') &&
      properties
        .filter(({ outlet }) => outlet)
        .map(({ name, type, directive, conditions }) => [
          name,
          type?.text.endsWith('!'),
          directive.ignore,
          conditionFacts(conditions),
        ]),
    has('defaults') && [
      entity.path,
      entity.defaultKeys.map((key) => [
        key.name,
        key.type,
        key.options,
        key.scope,
        valueFacts(key.fallback),
        conditionFacts(key.conditions),
      ]),
    ],
  ];
  return fingerprint(JSON.stringify(facts));
}
