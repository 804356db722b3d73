// The parameters and the access level of a generated initializer.
import { isStatic } from '../swift/bindings.js';
import type { Declaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { parametersOf } from '../swift/signatures.js';
import { spell, tokenize } from '../swift/tokens.js';
import { type Access, declaredAccess, isWider, narrowest } from './access.js';
import {
  type InitParameter,
  type InitPlan,
  isConstant,
  isIgnored,
  needsValue,
  type Property,
  type ValueType,
} from './entity.js';
import { isDesignatedInit } from './members.js';
import type { Profile, Profiles } from './profile.js';
import { within } from './resolver.js';
import type { Located } from './world.js';

export function typeOf({ type, name, offset }: Property): ValueType {
  if (type) return type;
  throw new SourceProblem(
    offset,
    `the type of \`${name}\` cannot be told. Write it, as in \`${name}: Type\`, or add \`//! ignore\``,
  );
}

function parameter(property: Property, memberwise: boolean): InitParameter {
  const { name, code, mutable, initial, directive, conditions, offset } = property;
  if (conditions.length > 0) {
    const remedy = 'Give it an initial value and `//! ignore`, or write the initializer by hand';
    throw new SourceProblem(
      offset,
      `\`${name}\` is under \`#if\`, which an initializer's parameters cannot be. ${remedy}`,
    );
  }
  const { text, optional, base } = typeOf(property);
  const implied = optional && (mutable || !memberwise) ? 'nil' : undefined;
  const fallback = (memberwise ? undefined : directive.fallback) ?? (initial === '' ? undefined : initial) ?? implied;
  return { name, code, type: base === 'function' && !optional ? `@escaping ${text}` : text, fallback };
}

const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/gu;

/** The access levels of the project's types, and of their static members, that some code names. */
function levelsIn(profiles: Profiles, code: string, type: Located, implied = ''): Access[] {
  const words = tokenize(code).map(({ kind, text }) => (kind === 'string' ? '""' : text === '.' ? text : ` ${text}`));
  const names = `${code.startsWith('.') ? implied : ''}${words.join('')}`.replaceAll('. ', '.').match(NAME) ?? [];
  const levelOf = (holder: Declaration | undefined, members: readonly Declaration[], name: string | undefined) =>
    members
      .filter((each) => each.name === name && /^(?:var|let|func)$/.test(each.keyword) && (!holder || isStatic(each)))
      .map((each) => declaredAccess(each, holder));
  return names.flatMap((name) => {
    const parts = name.replace(/^Self\b/, type.declaration.name).split('.');
    const owners = parts.map((_, index) =>
      profiles.resolver.declarationOf(parts.slice(0, index + 1).join('.'), within(type)),
    );
    const last = owners.findLastIndex((owner) => owner !== undefined);
    const owner = owners[last];
    if (!owner) {
      return [
        ...levelOf(type.declaration, type.declaration.members, parts[0]),
        ...levelOf(undefined, type.file.outline.members, parts[0]),
      ];
    }
    const holders = 'members' in owner.declaration ? profiles.of(owner as Located).parts : [];
    const members = holders.flatMap(({ declaration }) => levelOf(declaration, declaration.members, parts[last + 1]));
    return owner === type ? members : [profiles.accessOf(owner), ...members];
  });
}

function accessFor(profiles: Profiles, type: Located, parameters: readonly InitParameter[]): Access {
  const typeLevel = narrowest([profiles.accessOf(type), 'public']);
  const level = narrowest([
    isWider(typeLevel, 'fileprivate') ? typeLevel : 'internal',
    ...parameters.flatMap((each) => levelsIn(profiles, each.type, type)),
  ]);
  if (!isWider(level, 'internal')) return level;
  // The defaults of a public initializer are compiled into its callers, so they can name only what is public.
  const named = parameters.flatMap((each) =>
    levelsIn(profiles, each.fallback ?? '', type, each.type.replace(/[?!]$/, '')),
  );
  return named.some((each) => isWider(level, each)) ? 'internal' : level;
}

/** The superclass's parameters, with the arguments that the subclass gives for its generic ones. */
function specialised(
  parameters: readonly InitParameter[],
  { declaration }: Located,
  superclass: Located,
): InitParameter[] {
  const given = declaration.inherits[0]?.arguments ?? [];
  const substitute = (name: string) => given[superclass.declaration.generics.indexOf(name)] ?? name;
  return parameters.map((each) => ({ ...each, type: each.type.replace(/(?<![.\w])\w+/g, substitute) }));
}

export function hasSignature(member: Declaration, parameters: readonly InitParameter[]): boolean {
  const squeezed = (type: string) => type.replace(/@escaping|\s/g, '').replace(/!$/, '?');
  const written = member.keyword === 'init' ? parametersOf(member) : undefined;
  return (
    written?.length === parameters.length &&
    written.every(
      ({ label, type }, index) =>
        label === parameters[index]?.name && squeezed(spell(type)) === squeezed(parameters[index].type),
    )
  );
}

export interface InitInput {
  readonly profile: Profile;
  readonly properties: readonly Property[];
  readonly memberwise: boolean;
  /** The generated initializer of its superclass. */
  readonly superPlan: InitPlan | undefined;
}

export function planInit(profiles: Profiles, { profile, properties, memberwise, superPlan }: InitInput): InitPlan {
  const { type, superclass } = profile;
  const isClass = type.declaration.keyword === 'class';
  const taken = properties.filter((each) => !isConstant(each) && (memberwise ? !isClass : !isIgnored(each)));
  const own = taken.map((each) => parameter(each, memberwise));
  const passed = superPlan && typeof superclass === 'object' && !memberwise ? superPlan : undefined;
  const inherited = passed && specialised([...(passed.inherited ?? []), ...passed.own], type, superclass as Located);
  const all = [...(inherited ?? []), ...own];
  const [parent] = profiles.ancestors(type);
  const overridesHandWritten = parent?.type.declaration.members.some(
    (member) => isDesignatedInit(member) && hasSignature(member, all),
  );
  const overrides = passed
    ? own.length === 0
    : overridesHandWritten === true || (all.length === 0 && superclass !== undefined);
  const access = memberwise
    ? narrowest(['internal', ...taken.map((each) => each.access)])
    : accessFor(profiles, type, all);
  return { memberwise, access, own, inherited, overrides };
}

/** Whether a struct's memberwise initializer can be written out with just the meaning that the compiler gives it. */
export function canSpellMemberwise(properties: readonly Property[]): boolean {
  const parameters = properties.filter((each) => !isConstant(each));
  const isPlain = ({ conditions, wrapper, lazy, type, initial }: Property) =>
    conditions.length === 0 &&
    !wrapper &&
    !lazy &&
    type !== undefined &&
    initial !== '' &&
    !/[\r\n]/.test(initial ?? '');
  // Where nothing needs a value the compiler supplies `init()` too, which a protocol may require.
  return parameters.every(isPlain) && (parameters.length === 0 || parameters.some(needsValue));
}
