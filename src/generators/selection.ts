// Which generators manage a type.
import { storedNames } from '../swift/bindings.js';
import type { TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { conforms, isCodable, lacksRequirement, lineOf, PROTOCOL_OF, suppliedMembers } from '../model/conformance.js';
import { accessorName, type DefaultKey, defaultKeysOf } from './defaults/keys.js';
import { GENERATOR_NAMES, type GeneratorName, type MemberId } from '../model/entity.js';
import { isPlainAttribute } from '../model/frameworks.js';
import { hasMarkers, stampComments, stampedNames } from '../model/markers.js';
import { isAwake, isDesignatedInit, MEMBERS_OF } from './members.js';
import type { TypeInfo, TypeHierarchy } from '../model/type-hierarchy.js';
import { type Located, perType, directivesOf } from '../model/source-file.js';

const INHERITED: readonly GeneratorName[] = ['cast', 'read', 'multipart', 'nscoding', 'codable'];
const HAS_INITIALIZER: readonly GeneratorName[] = ['cast', 'nscoding', 'codable'];

/** Without these a type does not conform; the other members only serve them. */
export const essential = (generator: GeneratorName): MemberId[] =>
  MEMBERS_OF[generator].filter((id) => id !== 'codingKeys' && id !== 'secureCoding');

export const canBeManaged = ({ keyword }: TypeDeclaration) => keyword !== 'protocol' && keyword !== 'extension';

/** A macro may write what the source seems to lack. */
const mayGainMembers = ({ attributes, members }: TypeDeclaration) =>
  attributes.some(({ name }) => !isPlainAttribute(name)) ||
  members.some(({ keyword, name }) => keyword === '#' && name !== 'warning' && name !== 'error');

export class Managers {
  /** `asked` gives the generators that a command opts a type into. */
  constructor(
    readonly hierarchy: TypeHierarchy,
    readonly asked: (type: Located) => readonly GeneratorName[],
  ) {}

  readonly of = perType((type: Located): ReadonlySet<GeneratorName> => {
    const info = this.hierarchy.of(type);
    if (info.directives.generate.includes('none')) return new Set();
    const named = new Set([
      ...info.directives.generate,
      ...this.asked(type),
      ...(hasMarkers(type.file) ? stampComments(type.declaration).flatMap(stampedNames) : []),
    ]);
    const isMarked = (name: GeneratorName) => info.marked.some(({ id }) => MEMBERS_OF[name].includes(id));
    const found = new Set(GENERATOR_NAMES.filter((name) => named.has(name) || isMarked(name)));
    for (const name of this.#required(info)) found.add(name);
    if (found.has('nscopying')) found.add('nscoding');
    for (const name of INHERITED) if (this.#extendsManaged(info, name, found)) found.add(name);
    if (!found.has('cast') && this.#hasCodableDirective(info)) found.add('codable');
    return found;
  });

  /** The generators without which it cannot compile. */
  #required(info: TypeInfo): GeneratorName[] {
    const { type, protocols } = info;
    const { keyword } = type.declaration;
    const root = this.hierarchy.foreignRoot(type);
    if (root === 'UserDefaults') return lacksAccessors(info) ? ['defaults'] : [];
    if (protocols.size === 0 || (root !== undefined && root !== 'NSObject') || !/class|struct/.test(keyword)) return [];
    const candidates: GeneratorName[] = keyword === 'class' ? ['cast', 'nscoding', 'nscopying'] : ['cast'];
    const isInherited = (name: GeneratorName) =>
      this.hierarchy.ancestors(type).some((each) => this.of(each.type).has(name));
    const lacking = candidates.filter(
      (name) => lacksRequirement(this.hierarchy, type, essential(name)) && !isInherited(name),
    );
    return lacking.length > 0 && mayGainMembers(type.declaration) ? [] : lacking;
  }

  #extendsManaged(info: TypeInfo, name: GeneratorName, found: ReadonlySet<GeneratorName>): boolean {
    const ancestors = this.hierarchy.ancestors(info.type);
    if (!ancestors.some((each) => this.of(each.type).has(name))) return false;
    const writesAll = (each: TypeInfo) =>
      essential(name).every((id) => each.handWritten.has(id) || !this.#hasHalf(each, id));
    const decider = ancestors.find((each) => writesAll(each) || this.of(each.type).has(name));
    if (!decider || writesAll(decider) || writesAll(info)) return false;
    const { file, declaration } = info.type;
    const adds = declaration.members.some(
      (member) =>
        !member.modifiers.includes('lazy') &&
        !member.modifiers.includes('override') &&
        (name !== 'read' || member.keyword === 'var') &&
        storedNames(file.text, member).some(
          ({ start }) =>
            (HAS_INITIALIZER.includes(name) && member.keyword === 'let') ||
            info.directives.properties.get(start)?.ignore !== 'all',
        ),
    );
    if (adds || info.directives.superKey) return true;
    // With an initializer of its own it inherits none, and must have the required one.
    const initializer = essential(name).find((id) => /Init$|decode/.test(id) && this.#hasHalf(info, id));
    if (!initializer || info.handWritten.has(initializer)) return false;
    const hasOwnInit =
      declaration.members.some(isDesignatedInit) ||
      ['init' as const, ...HAS_INITIALIZER].some((each) => found.has(each));
    return hasOwnInit || (name === 'cast' && hasUnreachedAwake(info));
  }

  /** A type that is only Decodable has no `encode`, and the other way round. */
  #hasHalf({ type }: TypeInfo, id: MemberId): boolean {
    if (id !== 'decode' && id !== 'encode') return true;
    return conforms(this.hierarchy, type, PROTOCOL_OF[id] ?? '') || !isCodable(this.hierarchy, type);
  }

  #hasCodableDirective({ type, directives }: TypeInfo): boolean {
    if (!/class|struct/.test(type.declaration.keyword)) return false;
    const says = [...directives.properties.values()];
    const isDirected =
      directives.superKey !== undefined ||
      says.some((each) => each.paths ?? each.fallback ?? each.unit ?? each.ignore === 'all');
    if ((!isDirected && directivesOf(type.file).options.case === undefined) || !isCodable(this.hierarchy, type))
      return false;
    const { handWritten } = this.hierarchy.of(type);
    if (isDirected)
      return essential('codable').some((id) => this.#hasHalf(this.hierarchy.of(type), id) && !handWritten.has(id));
    // A `case` line changes keys, so it is no reason to take over a type that is coded without any.
    const supplied = suppliedMembers(this.hierarchy, type);
    const isRaw = lineOf(this.hierarchy, type).some(
      ({ protocols }) => protocols.has('RawRepresentable') || protocols.has('OptionSet'),
    );
    return !isRaw && essential('codable').every((id) => !supplied.has(id) && !handWritten.has(id));
  }

  /** The members of a generator that the type should have, whoever writes them. */
  membersOf(info: TypeInfo, name: GeneratorName): MemberId[] {
    const isMarked = (id: MemberId) => info.marked.some((member) => member.id === id);
    return MEMBERS_OF[name].filter((id) =>
      id === 'secureCoding'
        ? conforms(this.hierarchy, info.type, 'NSSecureCoding') ||
          (isMarked(id) && this.hasForeignSuperclass(info.type))
        : isMarked(id) || this.#hasHalf(info, id),
    );
  }

  hasForeignSuperclass(type: Located): boolean {
    return (this.hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject';
  }
}

/** The root class calls the protocol's own `awake` unless it declares one, which a subclass would then override. */
export function hasUnreachedAwake({ parts }: TypeInfo): boolean {
  return parts.some(({ declaration }) =>
    declaration.members.some((member) => isAwake(member) && !member.modifiers.includes('override')),
  );
}

/** The names of the members that a person wrote in the type and its extensions. */
export function handWrittenNames({ parts, marked }: TypeInfo): Set<string> {
  const own = parts.filter((part) => !marked.some(({ id, holder }) => id === 'defaults' && holder === part));
  const members = own.flatMap(({ declaration }) => declaration.members);
  return new Set(
    members
      .filter(({ keyword, modifiers }) => keyword === 'var' && !modifiers.includes('static'))
      .map(({ name }) => name),
  );
}

function lacksAccessors(info: TypeInfo): boolean {
  const keys = defaultKeysOf(info).filter(
    (key): key is DefaultKey => !(key instanceof SourceProblem) && !key.options.includes('manual'),
  );
  const written = handWrittenNames(info);
  return keys.length > 0 && !keys.some((key) => written.has(accessorName(key)));
}
