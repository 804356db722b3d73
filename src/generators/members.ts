// Recognises the members that generators write, by their full signatures, whoever wrote them.
import { isStatic, isVariable } from '../swift/bindings.js';
import type { Declaration } from '../swift/outline.js';
import { MAX_NESTING } from '../swift/problem.js';
import { aliasTarget, parametersOf } from '../swift/signatures.js';
import type { Token } from '../swift/tokens.js';
import { parseType, type TypeSyntax } from '../swift/type-syntax.js';
import type { GeneratorName, MemberId } from '../model/entity.js';
import { lastName } from '../model/lookup-keys.js';
import type { Resolver, Site } from '../model/resolver.js';
import { isLocatedType } from '../model/source-file.js';

export const MEMBERS_OF: Readonly<Record<GeneratorName, readonly MemberId[]>> = {
  cast: ['dictionaryRepresentation', 'dictionaryInit'],
  read: ['read'],
  multipart: ['multipart'],
  nscoding: ['secureCoding', 'coderInit', 'coderEncode'],
  nscopying: ['copy'],
  codable: ['decode', 'encode', 'codingKeys'],
  init: ['init'],
  outlets: ['outlets'],
  defaults: ['defaults'],
};

/** By name and label: the member, and the type of its parameter. */
const SIGNATURES = new Map<string, readonly [MemberId, string?]>([
  ['init(dictionary)', ['dictionaryInit', 'JSONDictionary']],
  ['dictionaryRepresentation()', ['dictionaryRepresentation']],
  ['read(from)', ['read', 'JSONDictionary']],
  ['multipartDictionaryRepresentation()', ['multipart']],
  ['init(coder)', ['coderInit', 'NSCoder']],
  ['encode(with)', ['coderEncode', 'NSCoder']],
  ['encodeWithCoder(_)', ['coderEncode', 'NSCoder']],
  ['copy(with)', ['copy', 'NSZone']],
  ['copyWithZone(_)', ['copy', 'NSZone']],
  ['init(from)', ['decode', 'Decoder']],
  ['encode(to)', ['encode', 'Encoder']],
]);
const NAMES = new Set([...SIGNATURES.keys()].map((signature) => signature.replace(/\(.*/, '')));

/** A type without its typealiases, and where the name that is left was written. */
export function behindAliases(resolver: Resolver, type: TypeSyntax, site: Site): { type: TypeSyntax; site: Site } {
  let current = { type, site };
  for (let step = 0; step < MAX_NESTING && current.type.form === 'named'; step += 1) {
    const found = resolver.declarationOf(current.type.name, current.site);
    const target = found && !isLocatedType(found) ? parseType(aliasTarget(found.declaration)) : undefined;
    if (!found || !target) break;
    current = { type: target, site: found };
  }
  return current;
}

function isOfType(resolver: Resolver, tokens: readonly Token[], expected: string, site: Site): boolean {
  if (tokens.length <= 2 && tokens.some(({ text }) => text === expected)) return true;
  const written = parseType(tokens);
  if (!written) return false;
  const { type } = behindAliases(resolver, written.form === 'optional' ? written.wrapped : written, site);
  if (type.form === 'dictionary')
    return expected === 'JSONDictionary' && `${type.key.text} ${type.value.text}` === 'String Any';
  return (type.form === 'named' || type.form === 'existential') && lastName(type.name) === expected;
}

export function identify(resolver: Resolver, member: Declaration, site: Site): MemberId | undefined {
  const { keyword, name } = member;
  if (name === 'CodingKeys' && /^(?:enum|struct|typealias)$/.test(keyword)) return 'codingKeys';
  if (name === 'supportsSecureCoding' && isStatic(member)) return 'secureCoding';
  const called = keyword === 'init' ? 'init' : keyword === 'func' && !isStatic(member) ? name : '';
  if (isVariable(member) || !NAMES.has(called)) return undefined;
  const parameters = parametersOf(member);
  const [id, type] = SIGNATURES.get(`${called}(${parameters.map(({ label }) => label).join()})`) ?? [];
  return type === undefined || isOfType(resolver, parameters[0]?.type ?? [], type, site) ? id : undefined;
}

export const isDesignatedInit = ({ keyword, modifiers }: Declaration) =>
  keyword === 'init' && !modifiers.includes('convenience');

export function isAwake(member: Declaration): boolean {
  return (
    member.keyword === 'func' &&
    member.name === 'awake' &&
    parametersOf(member)
      .map(({ label }) => label)
      .join() === 'with'
  );
}
