// The parameters and the access level of a generated initializer.
import { movedTo, withNames } from '../../model/name-scope.js';
import { ignores } from '../../model/property-directive.js';
import { isConstant, needsValue, type Property, typeOf } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import type { TypeHierarchy, TypeInfo } from '../../model/type-hierarchy.js';
import { type Access, narrowest } from '../../swift/access.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { parametersOf } from '../../swift/signatures.js';
import { spell } from '../../swift/tokens.js';
import { isDesignatedInit } from '../members.js';
import { accessFor, levelsIn } from './visibility.js';

export interface InitParameter {
  readonly name: string;
  readonly code: string;
  readonly type: string;
  readonly fallback: string | undefined;
}

export interface InitPlan {
  /** It stands in for the initializer that the compiler supplied until `init(from:)` was generated. */
  readonly memberwise: boolean;
  readonly access: Access;
  readonly own: readonly InitParameter[];
  /** The parameters of the superclass's generated initializer, if it has one. */
  readonly inherited: readonly InitParameter[] | undefined;
  readonly overrides: boolean;
  /** What it overrides is `required`, or a protocol asks for it. */
  readonly required: boolean;
  /** Its superclass has `init()` among other initializers, so the compiler does not call that unasked. */
  readonly callsPlainInit: boolean;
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

/** The superclass's parameters as a subclass can write them: with its generic arguments, and no private default. */
function passedOn(hierarchy: TypeHierarchy, plan: InitPlan, type: Located, superclass: Located): InitParameter[] {
  const given = type.declaration.inherits[0]?.arguments ?? [];
  const substitute = (name: string) => given[superclass.declaration.generics.indexOf(name)];
  const moved = (code: string) =>
    withNames(movedTo(hierarchy.resolver, code, within(superclass), within(type), superclass.declaration), substitute);
  const isHidden = (level: string) => level === 'private' || (level === 'fileprivate' && type.file !== superclass.file);
  return [...(plan.inherited ?? []), ...plan.own].map((each) => {
    const { fallback } = each;
    const isVisible = fallback !== undefined && !levelsIn(hierarchy, fallback, superclass, each.type).some(isHidden);
    return {
      ...each,
      type: moved(each.type),
      fallback: isVisible ? moved(fallback) : undefined,
    };
  });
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
  readonly info: TypeInfo;
  readonly properties: readonly Property[];
  readonly memberwise: boolean;
  /** The generated initializer of its superclass. */
  readonly superPlan: InitPlan | undefined;
  readonly callsPlainInit: boolean;
}

export function planInit(hierarchy: TypeHierarchy, input: InitInput): InitPlan {
  const { info, properties, memberwise, superPlan } = input;
  const { type, superclass } = info;
  const isClass = type.declaration.keyword === 'class';
  // Of the compiler's two initializers, `init()` is then the only one that other code can call.
  const onlyPlain =
    isClass ||
    (!properties.some(needsValue) && properties.some((each) => each.access === 'private' && !isConstant(each)));
  const taken = properties.filter((each) => !isConstant(each) && (memberwise ? !onlyPlain : !ignores(each.directive)));
  // A class cannot say `Self` in a parameter's default.
  const withoutSelf = (code: string) =>
    withNames(code, (name) => (name === 'Self' ? type.declaration.name : undefined));
  const own = taken
    .map((each) => parameter(each, memberwise))
    .map((each) =>
      isClass && each.fallback?.includes('Self') ? { ...each, fallback: withoutSelf(each.fallback) } : each,
    );
  const passed = superPlan && typeof superclass === 'object' && !memberwise ? superPlan : undefined;
  const inherited = passed && passedOn(hierarchy, passed, type, superclass as Located);
  const twin = taken.find(({ name }) => inherited?.some((each) => each.name === name));
  if (twin) {
    throw new SourceProblem(
      twin.offset,
      `its superclass's initializer has a parameter \`${twin.name}\` too. Rename one`,
    );
  }
  const all = [...(inherited ?? []), ...own];
  const [parent] = hierarchy.ancestors(type);
  const overridesHandWritten = parent?.type.declaration.members.some(
    (member) => isDesignatedInit(member) && hasSignature(member, all),
  );
  const overrides = passed
    ? own.length === 0
    : overridesHandWritten === true || (all.length === 0 && superclass !== undefined);
  const isRequired = (member: Declaration) => member.modifiers.includes('required') && hasSignature(member, all);
  const required = hierarchy.ancestors(type).some((each) => each.type.declaration.members.some(isRequired));
  const isAskedFor = [...info.protocols.keys()].some(
    (each) => typeof each !== 'string' && each.declaration.members.some((member) => hasSignature(member, all)),
  );
  const access = memberwise
    ? narrowest(['internal', ...taken.map((each) => each.access)])
    : accessFor(hierarchy, type, all);
  return {
    memberwise,
    access,
    own,
    inherited,
    overrides: overrides || required,
    required: required || (isClass && !type.declaration.modifiers.includes('final') && isAskedFor),
    callsPlainInit: input.callsPlainInit && !memberwise && !passed,
  };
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
