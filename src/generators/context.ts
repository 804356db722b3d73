// Puts together all that the generators need to know of a type.
import { isType } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { casesOf } from '../swift/signatures.js';
import { bare } from '../swift/tokens.js';
import { isWider } from '../swift/access.js';
import { adopted, conforms, declares, lineOf, PROTOCOL_OF } from '../model/conformance.js';
import { accessorName, type DefaultKey, defaultKeysOf } from './defaults/keys.js';
import {
  type Entity,
  GENERATOR_NAMES,
  type GeneratorName,
  type InitPlan,
  isConstant,
  type MemberId,
  needsValue,
} from '../model/entity.js';
import { canSpellMemberwise, hasSignature, planInit } from './init/parameters.js';
import { handWrittenNames, hasUnreachedAwake, type Managers } from './selection.js';
import { GENERATED_INIT, markerOf, stampComments } from '../model/markers.js';
import { isDesignatedInit, MEMBERS_OF } from './members.js';
import type { Options } from '../model/options.js';
import { nameOf, type Placed, type TypeInfo, type TypeHierarchy } from '../model/type-hierarchy.js';
import { isStorage, propertiesOf } from '../model/properties.js';
import { unquote } from '../model/property-directive.js';
import { hiddenTypes, withStaticsQualified } from '../model/name-scope.js';
import { type Located, perType } from '../model/source-file.js';

interface Initializers {
  readonly init: InitPlan | undefined;
  readonly decodesInExtension: boolean;
}

const GENERATED_INITIALIZERS: readonly MemberId[] = ['decode', 'coderInit', 'dictionaryInit'];

export class Context {
  readonly hierarchy: TypeHierarchy;

  constructor(readonly managers: Managers) {
    this.hierarchy = managers.hierarchy;
  }

  readonly properties = perType((type: Located) => propertiesOf(this.hierarchy, type));

  /** The members that its generators write, but for `init`. */
  readonly #wanted = perType((type: Located): ReadonlySet<MemberId> => {
    const info = this.hierarchy.of(type);
    const names = [...this.managers.of(type)].filter((name) => name !== 'init');
    const ids = new Set(names.flatMap((name) => this.managers.membersOf(info, name)));
    for (const id of info.handWritten.keys()) ids.delete(id);
    if (!ids.has('decode') && !ids.has('encode') && !declares(info, 'codingKeys')) ids.delete('codingKeys');
    const inheritedFlag = this.hierarchy.ancestors(type).find((each) => each.handWritten.has('secureCoding'));
    const isFinalFlag = inheritedFlag?.handWritten.get('secureCoding')?.declaration.modifiers.includes('static');
    if (isFinalFlag || (!ids.has('coderInit') && !ids.has('coderEncode') && !declares(info, 'secureCoding')))
      ids.delete('secureCoding');
    return ids;
  });

  /** Whether `init` is among its generators only to stand in for the compiler's initializer. */
  #wantsOwnInit({ type, directives, marked }: TypeInfo): boolean {
    if (directives.generate.includes('init') || this.managers.asked(type).includes('init')) return true;
    const existing = marked.find(({ id }) => id === 'init');
    if (existing) return markerOf(type.file, existing.declaration) === GENERATED_INIT;
    return this.managers.of(type).has('init') && !this.#losesInitializer(type);
  }

  /** Whether `init(from:)` in its body would take away an initializer that the compiler supplies. */
  #losesInitializer(type: Located): boolean {
    const { marked, superclass } = this.hierarchy.of(type);
    const { keyword, members } = type.declaration;
    const decode = marked.find(({ id }) => id === 'decode');
    if (!this.#wanted(type).has('decode') || (decode && decode.holder !== type) || keyword === 'enum') return false;
    if (keyword === 'class' && this.properties(type).all.filter(isStorage).some(needsValue)) return false;
    if (superclass !== undefined && !this.#hasPlainInit(superclass)) return false;
    if (marked.some(({ id }) => id === 'init')) return true;
    // Code from before flycode has done without the compiler's initializer all along.
    if (decode && stampComments(type.declaration).length === 0) return false;
    if (members.some((member) => isDesignatedInit(member) && member !== decode?.declaration)) return false;
    return !this.#wanted(type).has('dictionaryInit') && !this.#wanted(type).has('coderInit');
  }

  #hasPlainInit(type: Located | string): boolean {
    if (typeof type === 'string') return type === 'NSObject';
    if (!this.hierarchy.ancestors(type).length && typeof this.hierarchy.of(type).superclass === 'object') return false;
    const plan = this.initializers(type).init;
    if (plan) return plan.own.length + (plan.inherited?.length ?? 0) === 0;
    const written = type.declaration.members.filter(isDesignatedInit);
    if (written.length > 0) return written.some((member) => hasSignature(member, []));
    const { superclass } = this.hierarchy.of(type);
    const hasGenerated = GENERATED_INITIALIZERS.some((id) => this.#wanted(type).has(id));
    return !hasGenerated && (superclass === undefined || this.#hasPlainInit(superclass));
  }

  #hasPlainInitAmongOthers(type: Located): boolean {
    const written = type.declaration.members.filter(isDesignatedInit);
    const hasOthers = written.length > 1 || GENERATED_INITIALIZERS.some((id) => this.#wanted(type).has(id));
    return hasOthers && written.some((member) => hasSignature(member, []));
  }

  readonly initializers = perType((type: Located): Initializers => {
    const info = this.hierarchy.of(type);
    const { all, damage } = this.properties(type);
    const own = this.#wantsOwnInit(info);
    if (damage || (!own && !this.#losesInitializer(type))) return { init: undefined, decodesInExtension: false };
    const canExtend = type.declaration.keyword === 'struct' && this.hierarchy.accessOf(type) !== 'private';
    const inBody =
      info.marked.some(({ id }) => id === 'init') &&
      all.every(
        (each) => each.conditions.length === 0 && !each.wrapper && (each.type ?? (each.lazy || isConstant(each))),
      );
    const isConditional = this.conditionalHome(info) !== undefined;
    if (!own && canExtend && (isConditional || (!inBody && !canSpellMemberwise(all))))
      return { init: undefined, decodesInExtension: true };
    const [parent] = this.hierarchy.ancestors(type);
    const init = planInit(this.hierarchy, {
      info,
      properties: all.filter(isStorage),
      memberwise: !own,
      superPlan: parent && this.#inheritedPlan(parent.type),
      callsPlainInit: parent !== undefined && this.#hasPlainInitAmongOthers(parent.type),
    });
    const isMarked = (member: Placed['declaration']) => info.marked.some(({ declaration }) => declaration === member);
    const parameters = [...(init.inherited ?? []), ...init.own];
    const isWritten = info.parts.some(({ declaration }) =>
      declaration.members.some((member) => !isMarked(member) && hasSignature(member, parameters)),
    );
    return { init: isWritten ? undefined : init, decodesInExtension: false };
  });

  /** The generated initializer that a class has or inherits. A fault in it is that class's finding, not its subclass's. */
  #inheritedPlan(type: Located): InitPlan | undefined {
    for (const { type: each } of lineOf(this.hierarchy, type)) {
      try {
        const { init } = this.initializers(each);
        if (init) return init;
      } catch (problem) {
        if (!(problem instanceof SourceProblem)) throw problem;
        return undefined;
      }
      if (each.declaration.members.some(isDesignatedInit) || this.managers.of(each).size > 0) break;
    }
    return undefined;
  }

  /** The extension that makes a generic type Codable only where its arguments are. */
  conditionalHome({ protocols, type }: TypeInfo): Located | undefined {
    const part = protocols.get('Decodable') ?? protocols.get('Encodable');
    return part && part !== type && part.declaration.requirements.length > 0 ? part : undefined;
  }

  #isInherited(info: TypeInfo, id: MemberId): boolean {
    const protocol = PROTOCOL_OF[id];
    const has = (each: TypeInfo) =>
      declares(each, id) ||
      this.#wanted(each.type).has(id) ||
      (protocol !== undefined && adopted(this.hierarchy, each, protocol));
    if (id === 'codingKeys' || id === 'outlets' || id === 'defaults') return false;
    if (this.hierarchy.ancestors(info.type).some(has)) return true;
    if (!this.managers.hasForeignSuperclass(info.type)) return false;
    const isOverride = info.marked.some((each) => each.id === id && each.declaration.modifiers.includes('override'));
    // Of a superclass outside the project, only the type's own declaration tells anything.
    if (protocol === undefined) return isOverride;
    const adoptsHalf =
      (id === 'decode' || id === 'encode') && ['Decodable', 'Encodable'].some((half) => info.protocols.has(half));
    return !adoptsHalf && !adopted(this.hierarchy, info, protocol);
  }

  /** Throws where the type cannot be read, or something that its generators need cannot be told. */
  entity(type: Located, options: Options): Entity {
    const info = this.hierarchy.of(type);
    const { declaration } = type;
    const { all, damage } = this.properties(type);
    if (damage) throw damage;
    const { init, decodesInExtension } = this.initializers(type);
    const wanted = new Set<MemberId>([...this.#wanted(type), ...(init ? ['init' as const] : [])]);
    const overrides = new Set([...wanted].filter((id) => id !== 'init' && this.#isInherited(info, id)));
    const { superKey, nolog } = info.directives;
    const isRoot = !overrides.has('dictionaryInit');
    const line = lineOf(this.hierarchy, type);
    const code = declaration.tokens[1]?.text ?? declaration.name;
    const qualified = (fallback: string | undefined) => fallback && withStaticsQualified(fallback, line, code);
    const stored = all.filter(isStorage);
    const cases = declaration.members.flatMap((member) =>
      member.keyword === 'case' ? casesOf(member).map((each) => ({ ...each, conditions: member.conditions })) : [],
    );
    const hidden = hiddenTypes(line, typesInExpressions(wanted, stored, cases));
    return {
      name: declaration.name,
      code,
      path: pathOf(type),
      offset: declaration.tokens[0]?.start ?? declaration.start,
      kind: declaration.keyword,
      access: this.hierarchy.accessOf(type),
      archivable: wanted.has('copy') && isArchivable(this.hierarchy, type),
      isolated: isIsolated(info),
      hiddenTypes: hidden,
      superclass: info.superclass && nameOf(info.superclass),
      generators: GENERATOR_NAMES.filter((name: GeneratorName) => MEMBERS_OF[name].some((id) => wanted.has(id))),
      wanted,
      overrides,
      properties: stored.map((each) => {
        const { directive } = each;
        const hidesType = hidden.includes(each.name);
        if (!hidesType && directive.fallback === undefined) return each;
        return { ...each, hidesType, directive: { ...directive, fallback: qualified(directive.fallback) } };
      }),
      cases,
      options: nolog ? { ...options, logger: false } : options,
      superKey: superKey?.key,
      callsAwake:
        wanted.has('dictionaryInit') &&
        (hasUnreachedAwake(info) || (isRoot && conforms(this.hierarchy, type, 'DictionaryConvertible'))),
      secure: wanted.has('copy') && conforms(this.hierarchy, type, 'NSSecureCoding'),
      codingKeys: handWrittenKeys(info.handWritten.get('codingKeys')),
      decodesInExtension,
      init,
      defaultKeys: wanted.has('defaults')
        ? keysToGenerate(info).map((key) => ({ ...key, fallback: qualified(key.fallback) }))
        : [],
    };
  }
}

/** The types that its generated members name outside a declaration. */
function typesInExpressions(wanted: Entity['wanted'], properties: Entity['properties'], cases: Entity['cases']) {
  const values = [...properties, ...cases.flatMap((each) => each.values)];
  return [
    'String',
    ...(properties.some(({ directive }) => directive.unit) ? ['Date', 'Double', 'Int'] : []),
    ...(wanted.has('decode') || wanted.has('coderInit') ? values.map(({ type }) => type?.text ?? '') : []),
  ];
}

function isArchivable(hierarchy: TypeHierarchy, type: Located): boolean {
  const isPlain = !type.parent && type.declaration.generics.length === 0;
  return isPlain && isWider(hierarchy.accessOf(type), 'fileprivate') && hierarchy.foreignRoot(type) !== undefined;
}

/** A conformance that is marked, as with `@preconcurrency`, takes isolated members. */
function isIsolated({ type, parts }: TypeInfo): boolean {
  const hasMarked = parts.some(({ declaration }) => declaration.tokens.some(({ text }) => text === '@'));
  return !hasMarked && type.declaration.attributes.some(({ name }) => name.endsWith('Actor'));
}

function pathOf({ declaration }: Located): string {
  const names: string[] = [];
  for (let type: Located['parent'] = declaration; type; type = type.parent) {
    names.unshift(type.keyword === 'extension' ? type.name : (type.tokens[1]?.text ?? type.name));
  }
  return names.join('.');
}

function handWrittenKeys(placed: Placed | undefined): Map<string, string> | undefined {
  if (!placed) return undefined;
  const members = isType(placed.declaration) ? placed.declaration.members : [];
  const cases = members.filter(({ keyword }) => keyword === 'case').flatMap(casesOf);
  return new Map(cases.map(({ name, rawValue }) => [name.text, rawValue ? unquote(rawValue.text) : bare(name.text)]));
}

function keysToGenerate(info: TypeInfo): DefaultKey[] {
  const written = handWrittenNames(info);
  return defaultKeysOf(info).flatMap((key) => {
    if (key instanceof SourceProblem) throw key;
    return key.options.includes('manual') || written.has(accessorName(key)) ? [] : [key];
  });
}
