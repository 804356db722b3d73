// The shape that a type has when it is coded.
import type { TypeCoding } from '../../model/coding-directive.js';
import { conforms, isCodable } from '../../model/conformance.js';
import { stampComments, stampedNames } from '../../model/markers.js';
import { ignores, type PropertyDirective } from '../../model/property-directive.js';
import { isConstant, isStorage } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import type { CodingWord } from '../../model/type-directives.js';
import type { Context } from '../generator.js';

export type Form = 'object' | 'transparent' | 'tagged' | 'untagged' | 'raw';

/** `generate` counts in an extension in the same file, and so do these. */
function directivesOfParts({ hierarchy }: Context, type: Located) {
  const { types } = hierarchy.directivesOf(type.file);
  return hierarchy.of(type).parts.flatMap(({ declaration }) => types.get(declaration) ?? []);
}

export const codingWords = (context: Context, type: Located): CodingWord[] =>
  directivesOfParts(context, type).flatMap((each) => each.codingWords);

const writtenCoding = (context: Context, type: Located) =>
  directivesOfParts(context, type).reduce<TypeCoding>((all, { coding }) => ({ ...all, ...coding }), {});

export const isAboutKeys = (says: PropertyDirective) =>
  (says.paths ?? says.fallback ?? says.unit) !== undefined || ignores(says, 'coding');

/** Whether a directive says something about how the type is coded. */
export function isDirected(context: Context, type: Located): boolean {
  const { superKey, certain } = context.hierarchy.of(type).directives;
  return (
    superKey !== undefined || certain.some(isAboutKeys) || codingWords(context, type).some(({ isSpaced }) => !isSpaced)
  );
}

const RAW_TYPE = /^(?:Swift\.)?(?:String|Character|U?Int(?:8|16|32|64)?|Double|Float(?:32|64)?|CGFloat|TimeInterval)$/;

/** The raw type that an enum declares. */
export function rawTypeOf({ hierarchy }: Context, type: Located): string | undefined {
  const { keyword, inherits, members } = type.declaration;
  if (keyword !== 'enum' || !inherits[0]) return undefined;
  const [first = ''] = hierarchy.resolver.resolve(inherits[0].name, type);
  if (typeof first !== 'string') return first.declaration.keyword === 'protocol' ? undefined : inherits[0].name;
  const hasRawValue = members.some(({ keyword: word, tokens }) => word === 'case' && tokens[2]?.text === '=');
  return RAW_TYPE.test(first) || hasRawValue ? first : undefined;
}

/** The standard library codes such a type as its raw value. */
export const hasRawValue = (context: Context, type: Located) =>
  rawTypeOf(context, type) !== undefined ||
  ['RawRepresentable', 'OptionSet'].some((name) => conforms(context.hierarchy, type, name));

const ownStamps = ({ declaration }: Located) =>
  stampComments(declaration).filter((stamp) => stampedNames(stamp).includes('codable'));

const generatedCoders = (context: Context, type: Located) =>
  context.generated(type).filter(({ kind }) => kind.protocol === 'Decodable' || kind.protocol === 'Encodable');

/** Whether flycode or Zcode has written its coding before, so that data may be stored in that form. */
export const wasGenerated = (context: Context, type: Located) =>
  ownStamps(type).length > 0 || generatedCoders(context, type).length > 0;

/** Zcode, and flycode in the time of v1 stamps, gave an enum with raw values a tag like any other. */
function wasTaggedDespiteRawValues(context: Context, type: Located): boolean {
  if (type.declaration.keyword !== 'enum' || !hasRawValue(context, type)) return false;
  const stamps = ownStamps(type);
  if (stamps.length > 0) return stamps.some(({ text }) => /=\s*v1\s/.test(text));
  return generatedCoders(context, type).some(({ declaration }) =>
    /keyedBy:\s*CodingKeys/.test(declaration.body?.text ?? ''),
  );
}

/** Whether only a command takes over from the compiler, for which an initial value is no default. */
function wasReadStrictly(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (!context.asked(type).includes('codable') || !conforms(hierarchy, type, 'Decodable')) return false;
  const isAskedInSource =
    hierarchy.of(type).directives.generate.includes('codable') ||
    hierarchy.directivesOf(type.file).options.case !== undefined ||
    hierarchy.ancestors(type).some((each) => isCodable(hierarchy, each.type)) ||
    isDirected(context, type);
  const isReadByHand = [...context.handWritten(type).keys()].some(({ protocol }) => protocol === 'Decodable');
  if (isAskedInSource || isReadByHand || wasGenerated(context, type)) return false;
  return context
    .properties(type)
    .all.some((each) => isStorage(each) && each.initial !== undefined && !isConstant(each));
}

export const DEFAULT_TAGGING = { tag: { key: 'type', verbatim: true }, content: 'payload' } as const;

/** A directive that is added to a type so that its data stays as it is, now and at every later regeneration. */
export function directiveToKeepData(context: Context, type: Located): { text: string; says: TypeCoding } | undefined {
  const { tag, untagged, strict } = writtenCoding(context, type);
  if (!tag && !untagged && wasTaggedDespiteRawValues(context, type))
    return { text: 'tag v"type" content "payload"', says: DEFAULT_TAGGING };
  return !strict && wasReadStrictly(context, type) ? { text: 'strict', says: { strict: true } } : undefined;
}

const findCoding = (context: Context, type: Located): TypeCoding => ({
  ...directiveToKeepData(context, type)?.says,
  ...writtenCoding(context, type),
});

export const codingOf = (context: Context, type: Located) => context.once(findCoding, type);

export function formOf(context: Context, type: Located): Form {
  const { transparent, untagged, tag } = codingOf(context, type);
  if (type.declaration.keyword !== 'enum') return transparent ? 'transparent' : 'object';
  if (untagged) return 'untagged';
  return !tag && hasRawValue(context, type) ? 'raw' : 'tagged';
}

export const hasKeys = (form: Form) => form === 'object' || form === 'tagged';
