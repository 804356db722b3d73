// The v1 input fingerprint. Frozen: stamps that exist depend on what it covers, and on how that is spelled.
import { isAwakeCalled } from '../../generators/cast/index.js';
import { handWrittenKeys } from '../../generators/codable/keyed-properties.js';
import { overrides } from '../../generators/conformance.js';
import { keysToGenerate } from '../../generators/defaults/index.js';
import { defaultIn, qualifiedCodeName, storedProperties } from '../../generators/facts.js';
import type { Context } from '../../generators/generator.js';
import type { InitParameter } from '../../generators/init/own-parameters.js';
import { isArchivable } from '../../generators/nscopying.js';
import { activeGenerators } from '../../generators/selection.js';
import { conforms, lineOf } from '../../model/conformance.js';
import { hiddenTypes } from '../../model/name-scope.js';
import type { Options } from '../../model/options.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { nameOf } from '../../model/type-hierarchy.js';
import type { Condition } from '../../swift/outline.js';
import { casesOf } from '../../swift/signatures.js';
import { canonical, canonicalType, canonicalWords, isComment } from '../canonical.js';
import { fingerprint } from '../hash.js';
import { v1Initializer } from './initializer.js';
import { v1Level as level } from './output.js';
import { v1Wrapper } from './wrappers.js';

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

/** v1 knew one `ignore` to a property. What is compared is none of its business. */
const ignoreFacts = ({ directive }: Property) =>
  directive.ignore?.filter((each) => each !== 'equality').join() || undefined;

function propertyFacts(property: Property, qualified: (fallback: string | undefined) => string | undefined): unknown[] {
  const { name, type, mutable, initial, wrapper, conditions, directive } = property;
  const { paths, verbatim, fallback, unit, custom } = directive;
  // A directive that v1 did not have changes the code, so it has to make the type stale.
  const later = Object.keys(directive).filter(
    (part) => !/^(?:paths|verbatim|fallback|unit|custom|ignore|tags)$/.test(part),
  );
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
    [paths, verbatim, valueFacts(qualified(fallback)), unit, custom, ignoreFacts(property), ...later],
  ];
}

function isIsolated({ hierarchy }: Context, type: Located): boolean {
  if (!type.declaration.attributes.some(({ name }) => name.endsWith('Actor'))) return false;
  return !hierarchy.of(type).parts.some(({ declaration }) => declaration.tokens.some(({ text }) => text === '@'));
}

const parameterFacts = ({ name, type, fallback }: InitParameter) => [name, canonical(type), valueFacts(fallback, type)];

export function v1Input(context: Context, type: Located, options: Options): string {
  const { hierarchy } = context;
  const { declaration } = type;
  const { superclass, directives } = hierarchy.of(type);
  const active = activeGenerators(context, type);
  const generators = active.map(({ name }) => name);
  const members = active.flatMap((generator) => context.wanted(type, generator).map((kind) => ({ generator, kind })));
  const wanted = members.map(({ kind }) => kind.id);
  const inherited = members
    .filter(({ generator, kind }) => overrides(context, type, generator, kind))
    .map(({ kind }) => kind.id);
  const properties = storedProperties(context, type).map((each) => ({
    ...each,
    wrapper: v1Wrapper(hierarchy, each.declaration, within(type)),
  }));
  const cases = declaration.members.flatMap((member) =>
    member.keyword === 'case' ? casesOf(member).map((each) => ({ ...each, conditions: member.conditions })) : [],
  );
  const namesTypes = wanted.includes('decode') || wanted.includes('coderInit');
  const named = [
    'String',
    ...(properties.some(({ directive }) => directive.unit) ? ['Date', 'Double', 'Int'] : []),
    ...(namesTypes
      ? [...properties, ...cases.flatMap(({ values }) => values)].map((each) => each.type?.text ?? '')
      : []),
  ];
  const init = v1Initializer(context, type);
  const qualified = (fallback: string | undefined) => fallback && defaultIn(context, type, fallback).swift;
  const has = (...names: string[]) => names.some((name) => generators.includes(name));
  const keyCase = options.case ?? 'upper';
  const style = options.style ?? 'swift';
  // Asserts and accessors do not depend on a type's other properties, which change far more often than they do.
  const isModel = generators.some((name) => name !== 'outlets' && name !== 'defaults');
  const facts = [
    [declaration.name, declaration.keyword, generators, wanted.toSorted(), inherited.toSorted()],
    isModel && [
      level(hierarchy.accessOf(type)),
      superclass && nameOf(superclass),
      directives.superKey?.key,
      wanted.includes('dictionaryInit') && isAwakeCalled(context, type, inherited.includes('dictionaryInit')),
      hiddenTypes(lineOf(hierarchy, type), named),
      properties.map((each) => propertyFacts(each, qualified)),
    ],
    has('cast', 'read') && [keyCase, options.emptyIsNil ?? true],
    has('cast', 'multipart') && (options.dictionaryCase ?? keyCase),
    has('cast') && !directives.nolog && (options.logger ?? true) && [options.owner],
    has('nscopying') && [conforms(hierarchy, type, 'NSSecureCoding'), isArchivable(context, type)],
    has('codable') && [
      [style, options.case ?? 'none', options.emptyIsNil ?? style === 'zcode', isIsolated(context, type)],
      handWrittenKeys(context, type)?.map(({ name, key }) => [name, key]),
      cases.map(({ name, values, conditions }) => [
        canonical(name.text),
        values.map(({ label, type }) => [label, canonical(type.text)]),
        conditionFacts(conditions),
      ]),
      // v1 had no directives for the type's form or its cases. One that is added has to make it stale.
      ...directives.codingWords.map(({ word }) => word),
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
        .filter(({ attributes }) => attributes.includes('IBOutlet'))
        .map((each) => [each.name, each.type?.text.endsWith('!'), ignoreFacts(each), conditionFacts(each.conditions)]),
    has('defaults') && [
      qualifiedCodeName(type),
      keysToGenerate(context, type).map((key) => [
        key.name,
        key.type,
        key.options,
        key.scope,
        valueFacts(qualified(key.fallback)),
        conditionFacts(key.conditions),
      ]),
    ],
  ];
  return fingerprint(JSON.stringify(facts));
}
