// Why adding an initializer could break code that compiles today, or change which initializer it calls.
import { conforms, lineOf } from '../../model/conformance.js';
import { isConstant, isStorage, needsValue } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { descendantsOf } from '../../model/subclasses.js';
import { nameOf } from '../../model/type-hierarchy.js';
import { SourceProblem } from '../../swift/problem.js';
import { parametersOf } from '../../swift/signatures.js';
import { tokenize } from '../../swift/tokens.js';
import type { Context } from '../generator.js';
import { isDesignatedInit } from '../members.js';
import { isPlainInit, shareCall } from './overloads.js';
import type { InitPlan } from './parameters.js';
import { existingInit, hasPlainInit, isWrittenByHand, planOf } from './plan.js';
import { wrappersOf } from './wrappers.js';

/** Protocols from outside the project that ask for `init()`. */
const NEED_PLAIN_INIT =
  /^(?:App|Widget|WidgetBundle|AppIntent|EntityQuery|(?:Async)?Parsable(?:Command|Arguments)|RangeReplaceableCollection|SetAlgebra|Model|Fields)$/;

export function whySkipped(context: Context, type: Located): string | undefined {
  const plan = planIfPossible(context, type);
  if (!plan || isWrittenByHand(context, type, plan)) return undefined;
  const hasOwn = ownInitializers(context, type).length > 0;
  const isClass = type.declaration.keyword === 'class';
  // Such a class has no initializer yet, so nothing can depend on one.
  const lacksAny = isClass && !hasOwn && context.properties(type).all.filter(isStorage).some(needsValue);
  return (
    whyAmbiguous(context, type, plan) ??
    (isClass && !lacksAny ? (whyNotInSubclass(context, type, plan) ?? whyNotInBase(context, type)) : undefined) ??
    (hasOwn || lacksAny ? undefined : whyNotInPlaceOfCompilers(context, type, plan))
  );
}

/** What cannot be generated at all is reported as an error, with its place. */
function planIfPossible(context: Context, type: Located): InitPlan | undefined {
  try {
    return context.properties(type).damage ? undefined : planOf(context, type, false);
  } catch (problem) {
    if (problem instanceof SourceProblem) return undefined;
    throw problem;
  }
}

const ownInitializers = (context: Context, type: Located) =>
  type.declaration.members.filter((each) => isDesignatedInit(each) && each !== existingInit(context, type));

function whyAmbiguous(context: Context, type: Located, { own, inherited = [] }: InitPlan): string | undefined {
  const { hierarchy } = context;
  // Beside the compiler's memberwise initializer, those of extensions are chosen just as they will be.
  if (type.declaration.keyword === 'struct' && ownInitializers(context, type).length === 0) return undefined;
  const { parts, protocols } = hierarchy.of(type);
  const labels = [...inherited, ...own].map(({ name, fallback }) => ({
    label: name,
    hasDefault: fallback !== undefined,
  }));
  const rival = [...parts, ...[...protocols.keys()].flatMap((each) => hierarchy.resolver.extensionsOf(each))]
    .flatMap(({ declaration }) => declaration.members)
    .filter((member) => member.keyword === 'init' && member !== existingInit(context, type))
    .map(parametersOf)
    .find((parameters) => parameters.length > 0 && shareCall(parameters, labels));
  const name = rival?.map(({ label }) => `${label}:`).join('');
  return name && `a call of its \`init(${name})\` could reach the new initializer instead`;
}

function whyNotInSubclass(context: Context, type: Located, plan: InitPlan): string | undefined {
  const { hierarchy } = context;
  const { superclass } = hierarchy.of(type);
  if (superclass === undefined || superclass === 'NSObject') return undefined;
  if (ownInitializers(context, type).length > 0) {
    const canCallSuper = plan.inherited !== undefined || hasPlainInit(context, superclass);
    return canCallSuper ? undefined : `${nameOf(superclass)} has no \`init()\` that is known, for it to call`;
  }
  const inheritsSome =
    (hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject' ||
    conforms(hierarchy, type, 'Decodable') ||
    hierarchy
      .ancestors(type)
      .some((each) => ownInitializers(context, each.type).some((member) => !isPlainInit(member)));
  return inheritsSome ? `it would no longer inherit the initializers of ${nameOf(superclass)}` : undefined;
}

/** An initializer of a subclass may override `init()`, or leave it to the compiler to call that. */
function whyNotInBase(context: Context, type: Located): string | undefined {
  const heir = descendantsOf(context.hierarchy, type).find((each) => ownInitializers(context, each).length > 0);
  return heir && `the initializers of its subclass ${heir.declaration.qualified} depend on those that it has now`;
}

function whyNotInPlaceOfCompilers(context: Context, type: Located, { own }: InitPlan): string | undefined {
  const { hierarchy } = context;
  const { all } = context.properties(type);
  const hasPlain = hierarchy.of(type).parts.some(({ declaration }) => declaration.members.some(isPlainInit));
  const asker = lineOf(hierarchy, type)
    .flatMap(({ protocols }) => [...protocols.keys()])
    .find((each) =>
      typeof each === 'string' ? NEED_PLAIN_INIT.test(each) : each.declaration.members.some(isPlainInit),
    );
  if (asker && !hasPlain && own.length > 0 && own.every(({ fallback }) => fallback !== undefined))
    return `${nameOf(asker)} needs the \`init()\` that the compiler supplies. Write \`init() {}\` first`;
  if (type.declaration.keyword !== 'struct') return undefined;

  const { text } = type.file;
  if (text.slice(type.declaration.start, type.declaration.end).includes('@storageRestrictions'))
    return 'its memberwise initializer goes through an `init` accessor';
  const guessed = all.find(
    (each) =>
      each.initial === undefined &&
      own.some(({ name }) => name === each.name) &&
      wrappersOf(context, type, each).some(({ isUnknown }) => isUnknown),
  );
  if (guessed) return `the wrapper of \`${guessed.name}\` is from outside the project, so its parameter cannot be told`;
  const lost = all.filter((each) => !isConstant(each) && !own.some(({ name }) => name === each.name));
  const labels = lost.length > 0 ? argumentLabels(text, type.declaration.name) : [];
  const passed = lost.find(({ name }) => labels.includes(name));
  return (
    passed && `this file passes \`${passed.name}\` to its memberwise initializer, and the new one would not take it`
  );
}

/** The labels in the calls that may be of a type's initializers. */
function argumentLabels(text: string, typeName: string): string[] {
  const tokens = tokenize(text);
  const callees: string[] = [];
  return tokens.flatMap(({ text: word }, index) => {
    if (word === '(') callees.push(tokens[index - 1]?.text ?? '');
    if (word === ')') callees.pop();
    const isLabel = tokens[index + 1]?.text === ':' && [typeName, 'Self', 'init'].includes(callees.at(-1) ?? '');
    return isLabel ? word.replaceAll('`', '') : [];
  });
}
