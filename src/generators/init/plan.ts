// Whether a type gets an initializer: because it asks for one, or to stand in for the one that the compiler supplied.
import { conditionalExtension, lineOf } from '../../model/conformance.js';
import { GENERATED_INIT, markerOf, stampComments } from '../../model/markers.js';
import { ignores } from '../../model/property-directive.js';
import { isConstant, isStorage, needsValue, type Property } from '../../model/property.js';
import type { Resolved } from '../../model/resolver.js';
import { type Located } from '../../model/source-file.js';
import { SourceProblem } from '../../swift/problem.js';
import { parametersOf } from '../../swift/signatures.js';
import type { Context, MemberKind } from '../generator.js';
import { isDesignatedInit, isGenerated } from '../members.js';
import { hasSignature, isPlainInit } from './overloads.js';
import { plainParameter } from './own-parameters.js';
import { canSpellMemberwise, type InitPlan, type InitRules, planInit, TODAYS_RULES } from './parameters.js';

export const INIT: MemberKind = {
  id: 'init',
  findGenerated: ({ file, declaration }) =>
    declaration.members.filter((each) => each.keyword === 'init' && markerOf(file, each)?.startsWith(GENERATED_INIT)),
  isInitializer: true,
  comesFirst: true,
};

export const existingInit = (context: Context, type: Located) =>
  context.generated(type).find(({ kind }) => kind === INIT)?.declaration;

/** The initializers that other generators write for a type. */
const otherInitializers = (context: Context, type: Located) =>
  context.generators
    .filter(({ name, members }) => context.managing(type).has(name) && !members.includes(INIT))
    .flatMap((generator) => context.wanted(type, generator))
    .filter(({ isInitializer }) => isInitializer);

/** False where `init` manages it only to stand in for the compiler's initializer. */
function asksForInit(context: Context, type: Located): boolean {
  if ([...context.hierarchy.of(type).directives.generate, ...context.asked(type)].includes('init')) return true;
  const existing = existingInit(context, type);
  if (existing) return markerOf(type.file, existing) === GENERATED_INIT;
  return context.managing(type).has('init') && !losesInitializer(context, type);
}

/** Whether writing out an initializer that the compiler supplied would take away another that it supplies. */
function losesInitializer(context: Context, type: Located): boolean {
  const { superclass } = context.hierarchy.of(type);
  const { keyword, members } = type.declaration;
  const initializers = otherInitializers(context, type);
  const supplied = initializers.find(({ replacesSynthesized }) => replacesSynthesized);
  const existing = context.generated(type).find(({ kind }) => kind === supplied);
  if (!supplied || (existing && existing.holder !== type) || keyword === 'enum') return false;
  if (keyword === 'class' && context.properties(type).all.filter(isStorage).some(needsValue)) return false;
  if (superclass !== undefined && !hasPlainInit(context, superclass)) return false;
  if (isGenerated(context, type, INIT)) return true;
  // Code from before flycode has done without the compiler's initializer all along.
  if (existing && stampComments(type.declaration).length === 0) return false;
  return initializers.length === 1 && !members.some((each) => isDesignatedInit(each) && each !== existing?.declaration);
}

export function hasPlainInit(context: Context, type: Resolved): boolean {
  if (typeof type === 'string') return type === 'NSObject';
  const { superclass } = context.hierarchy.of(type);
  const isInCircle = typeof superclass === 'object' && context.hierarchy.ancestors(type).length === 0;
  if (isInCircle) return false;
  const { plan } = initializerOf(context, type);
  if (plan) return plan.own.length + (plan.inherited?.length ?? 0) === 0;
  const written = type.declaration.members.filter(isDesignatedInit);
  if (written.length > 0) return written.some(isPlainInit);
  return (
    otherInitializers(context, type).length === 0 && (superclass === undefined || hasPlainInit(context, superclass))
  );
}

function hasPlainInitAmongOthers(context: Context, type: Located): boolean {
  const written = type.declaration.members.filter(isDesignatedInit);
  const hasOthers = written.length > 1 || otherInitializers(context, type).length > 0;
  return hasOthers && written.some(isPlainInit);
}

/** The generated initializer that a class has or inherits. A fault in it is that class's finding, not its subclass's. */
function inheritedPlan(context: Context, type: Located, rules: InitRules): InitPlan | undefined {
  for (const { type: each } of lineOf(context.hierarchy, type)) {
    try {
      const { plan } = initializerOf(context, each);
      if (plan) return rules === TODAYS_RULES ? plan : planOf(context, each, plan.memberwise, rules);
    } catch (problem) {
      if (problem instanceof SourceProblem) return undefined;
      throw problem;
    }
    if (each.declaration.members.some(isDesignatedInit) || context.managing(each).size > 0) break;
  }
  return undefined;
}

/** Whether a struct keeps the compiler's initializers better by having `init(from:)` in an extension. */
function prefersExtension(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (type.declaration.keyword !== 'struct' || hierarchy.accessOf(type) === 'private') return false;
  if (conditionalExtension(hierarchy, type, ['Decodable', 'Encodable'])) return true;
  const { all } = context.properties(type);
  const canBeParameter = (each: Property) =>
    each.conditions.length === 0 &&
    !each.wrapper &&
    !each.builder &&
    (each.type !== undefined || each.lazy || isConstant(each));
  const staysInBody = isGenerated(context, type, INIT) && all.every(canBeParameter);
  return !staysInBody && !canSpellMemberwise(all);
}

interface Decision {
  readonly plan?: InitPlan;
  /** The initializer that replaces the compiler's goes in an extension, where it leaves the others in place. */
  readonly usesExtension?: boolean;
}

function decide(context: Context, type: Located): Decision {
  const { damage } = context.properties(type);
  const isAskedFor = asksForInit(context, type);
  if (damage || (!isAskedFor && !losesInitializer(context, type))) return {};
  if (!isAskedFor && prefersExtension(context, type)) return { usesExtension: true };
  const plan = planOf(context, type, !isAskedFor);
  return isWrittenByHand(context, type, plan) ? {} : { plan };
}

/** The initializer that a type would get, whether or not it is to have one. */
export function planOf(context: Context, type: Located, memberwise: boolean, rules = TODAYS_RULES): InitPlan {
  const parent = context.hierarchy.ancestors(type)[0]?.type;
  const existing = existingInit(context, type);
  const input = {
    context,
    type,
    memberwise,
    existing: existing ? parametersOf(existing) : [],
    properties: context.properties(type).all.filter(isStorage),
    superPlan: parent && inheritedPlan(context, parent, rules),
    callsPlainInit: parent !== undefined && hasPlainInitAmongOthers(context, parent),
  };
  return planInit(input, rules);
}

/** Whether a person wrote this initializer, or the one that takes the plain value of every property. */
export function isWrittenByHand(
  context: Context,
  type: Located,
  { own, inherited = [], memberwise }: InitPlan,
): boolean {
  const { hierarchy } = context;
  const generated = context.generated(type).map(({ declaration }) => declaration);
  const has = (parameters: InitPlan['own']) =>
    hierarchy
      .of(type)
      .parts.some((part) =>
        part.declaration.members.some(
          (member) =>
            !generated.includes(member) &&
            hasSignature(hierarchy, member, part, { type, parameters: [...inherited, ...parameters] }),
        ),
      );
  if (has(own)) return true;
  if (memberwise || existingInit(context, type)) return false;
  const assigned = context
    .properties(type)
    .all.filter((each) => isStorage(each) && !isConstant(each) && !ignores(each.directive));
  return assigned.every((each) => each.type) && has(assigned.map((each) => plainParameter(each, false)));
}

export const initializerOf = (context: Context, type: Located): Decision => context.once(decide, type);
