// The parameters, the modifiers and the access level of a generated initializer.
import { movedTo, withNames } from '../../model/name-scope.js';
import { isConstant, needsValue, type Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { type Access, narrowest } from '../../swift/access.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { isDesignatedInit } from '../members.js';
import { hasSignature } from './overloads.js';
import { type InitParameter, ownParameter, type Premises } from './own-parameters.js';
import { accessFor, levelsIn } from './visibility.js';

/** What differs between today's initializers and those that older stamps describe. */
export const TODAYS_RULES = { ownParameter, hasSignature };
export type InitRules = typeof TODAYS_RULES;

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

export interface InitInput extends Premises {
  readonly properties: readonly Property[];
  /** The generated initializer of its superclass. */
  readonly superPlan: InitPlan | undefined;
  readonly callsPlainInit: boolean;
}

export function planInit(input: InitInput, rules: InitRules): InitPlan {
  const { context, type, properties, memberwise, superPlan } = input;
  const { hierarchy } = context;
  const { superclass, protocols } = hierarchy.of(type);
  const isClass = type.declaration.keyword === 'class';
  // Of the compiler's two initializers, `init()` is then the only one that other code can call.
  const onlyPlain =
    isClass ||
    (!properties.some(needsValue) && properties.some((each) => each.access === 'private' && !isConstant(each)));
  const taken = memberwise && onlyPlain ? [] : properties.filter((each) => !isConstant(each));
  // A class cannot say `Self` in a parameter's default.
  const withoutSelf = (code: string) =>
    withNames(code, (name) => (name === 'Self' ? type.declaration.name : undefined));
  const own = taken
    .flatMap((each) => rules.ownParameter(input, each) ?? [])
    .map((each) =>
      isClass && each.fallback?.includes('Self') ? { ...each, fallback: withoutSelf(each.fallback) } : each,
    );
  const passed = superPlan && typeof superclass === 'object' && !memberwise ? superPlan : undefined;
  const inherited = passed && passedOn(hierarchy, passed, type, superclass as Located);
  const twin = taken.find(({ name }) => [own, inherited].every((list) => list?.some((each) => each.name === name)));
  if (twin) {
    throw new SourceProblem(
      twin.offset,
      `its superclass's initializer has a parameter \`${twin.name}\` too. Rename one`,
    );
  }
  const all = [...(inherited ?? []), ...own];
  const hasSame = (holder: Located, test: (member: Declaration) => boolean = () => true) =>
    holder.declaration.members.some(
      (member) => test(member) && rules.hasSignature(hierarchy, member, holder, { type, parameters: all }),
    );
  const ancestors = hierarchy.ancestors(type).map((each) => each.type);
  const overridesHandWritten = ancestors[0] !== undefined && hasSame(ancestors[0], isDesignatedInit);
  const overrides = passed ? own.length === 0 : overridesHandWritten || (all.length === 0 && superclass !== undefined);
  const required = ancestors.some((each) => hasSame(each, ({ modifiers }) => modifiers.includes('required')));
  const isAskedFor = [...protocols.keys()].some((each) => typeof each !== 'string' && hasSame(each));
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
  const isPlain = ({ conditions, wrapper, builder, lazy, type, initial }: Property) =>
    conditions.length === 0 &&
    !wrapper &&
    !builder &&
    !lazy &&
    type !== undefined &&
    initial !== '' &&
    !/[\r\n]/.test(initial ?? '');
  // Where nothing needs a value the compiler supplies `init()` too, which a protocol may require.
  return parameters.every(isPlain) && (parameters.length === 0 || parameters.some(needsValue));
}
