// The members by which values are compared, and which of them a type calls for.
import { conditionalExtension, lineOf } from '../../model/conformance.js';
import type { Located } from '../../model/source-file.js';
import { isStatic } from '../../swift/bindings.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { parametersOf } from '../../swift/signatures.js';
import { spell } from '../../swift/tokens.js';
import type { Context, MemberKind } from '../generator.js';
import { signature } from '../members.js';

/** Apple's classes all descend from `NSObject`. */
const APPLES_CLASS =
  /^(?:NS|UI|MK|CL|WK|AV|SK|SCN|CA|CB|UN|MTK|PH|CN|EK)\p{Lu}|^(?:Operation|Formatter|Thread|UserDefaults)$/u;

export const isNSObject = ({ hierarchy }: Context, type: Located) =>
  APPLES_CLASS.test(hierarchy.foreignRoot(type) ?? '');

/** Whether a superclass is compared by generated code, which then has to reach this class's properties too. */
export const extendsEquatable = (context: Context, type: Located) =>
  context.hierarchy.ancestors(type).some((each) => context.managing(each.type).has('equatable'));

/** `Equatable`, and the protocols that refine it. */
export const EQUATABLE_PROTOCOLS = ['Equatable', 'Hashable', 'Comparable'];

export const isEnum = ({ declaration }: Located) => declaration.keyword === 'enum';

const hasValues = ({ keyword, tokens }: Declaration) => keyword === 'case' && tokens.some(({ text }) => text === '(');

/** The compiler compares and hashes an enum whose cases have no values, without being asked. */
export const isPlainEnum = (type: Located) => isEnum(type) && !type.declaration.members.some(hasValues);

export const isFinal = ({ declaration }: Located) =>
  declaration.keyword !== 'class' || declaration.modifiers.includes('final');

/** Where a generic type conforms only under a `where` clause, its members have to stand there. */
export function placeFor(context: Context, type: Located, protocols: readonly string[]): Located {
  const extension = conditionalExtension(context.hierarchy, type, protocols);
  if (!extension || (extension.file === type.file && isFinal(type))) return extension ?? type;
  const remedy = 'Make it a struct or a final class with that extension in this file, or write them by hand';
  throw new SourceProblem(
    type.declaration.start,
    `its members would have to stand under a \`where\` clause. ${remedy}`,
  );
}

function isOperatorOf(each: Declaration, typeName: string): boolean {
  if (
    each.keyword !== 'func' ||
    each.tokens[1]?.text !== '=' ||
    each.tokens[2]?.text !== '=' ||
    each.tokens[3]?.text === '='
  )
    return false;
  const withoutOuterArguments = (type: string) => type.replace(/<[^<>]*>\./g, '.');
  const names = parametersOf(each).map(({ type }) => /(\w+)`?(?:<.*>)?$/.exec(withoutOuterArguments(spell(type)))?.[1]);
  return names.length === 2 && names[0] === names[1] && [typeName.replace(/.*\./, ''), 'Self'].includes(names[0] ?? '');
}

export const OPERATOR: MemberKind = {
  id: 'equals',
  matches: (each, _, { parent }) => isStatic(each) && isOperatorOf(each, parent?.name ?? ''),
  protocol: 'Equatable',
  tail: ['return true'],
  isWanted: (context, type) =>
    !isEnum(type) && !isNSObject(context, type) && !extendsEquatable(context, type) && !freeOperatorOf(type),
  place: (context, type) => placeFor(context, type, ['Equatable', 'Hashable']),
};

/** `==` is static, so a class that can be subclassed compares its properties in a method that can be overridden. */
export const COMPARISON: MemberKind = {
  id: 'hasEqualProperties',
  matches: signature(['hasEqualProperties(to:)']),
  isInherited: true,
  tail: ['return true'],
  isWanted: (context, type) =>
    !isNSObject(context, type) &&
    (extendsEquatable(context, type) || (!isFinal(type) && !hasOwnEquality(context, type))),
};

export const IS_EQUAL: MemberKind = {
  id: 'isEqual',
  matches: signature(['isEqual(_:)'], 'Any'),
  tail: ['return true'],
  isWanted: isNSObject,
};

/** Its `==`, where that stands at the top level of its file. */
export const freeOperatorOf = ({ file, declaration }: Located) =>
  file.outline.members.find((each) => isOperatorOf(each, declaration.name));

export const hasOwnEquality = (context: Context, type: Located) =>
  [OPERATOR, COMPARISON, IS_EQUAL].some((kind) => context.handWritten(type).has(kind)) ||
  freeOperatorOf(type) !== undefined;

/** Whether it, or a superclass, adopts one of these protocols or one that refines it. */
export const adoptsAny = ({ hierarchy }: Context, type: Located, names: readonly string[]) =>
  lineOf(hierarchy, type).some(({ protocols }) => names.some((name) => protocols.has(name)));

/** Enums are left to the compiler, which compares one that has values only where it adopts one of `protocols`. */
export function missingConformance(context: Context, type: Located, generator: string, protocols: readonly string[]) {
  if (!isEnum(type) || !context.hierarchy.of(type).directives.generate.includes(generator)) return undefined;
  if (isPlainEnum(type) || adoptsAny(context, type, protocols)) return undefined;
  const { name, signatureStart } = type.declaration;
  const remedy = `Write \`enum ${name}: ${protocols[0]}\` in place of \`//! generate ${generator}\``;
  return new SourceProblem(signatureStart, `enums are left to the compiler. ${remedy}`);
}
