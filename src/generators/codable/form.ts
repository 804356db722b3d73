// The shape that a type has when it is coded.
import type { TypeCoding } from '../../model/coding-directive.js';
import { conforms, isCodable } from '../../model/conformance.js';
import { stampComments, stampedNames } from '../../model/markers.js';
import { ignores, type PropertyDirective } from '../../model/property-directive.js';
import { isConstant, isStorage } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import type { Context } from '../generator.js';

export type Form = 'object' | 'transparent' | 'tagged' | 'untagged' | 'raw';

export const codingWords = ({ hierarchy }: Context, type: Located) => hierarchy.of(type).directives.codingWords;

const writtenCoding = ({ hierarchy }: Context, type: Located) => hierarchy.of(type).directives.coding;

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

const hasV1Stamp = (type: Located) => ownStamps(type).some(({ text }) => /=\s*v1\s/.test(text));

const hasKeyedCoder = (context: Context, type: Located) =>
  generatedCoders(context, type).some(({ holder, declaration: { start, end } }) =>
    /keyedBy:\s*CodingKeys/.test(holder.file.text.slice(start, end)),
  );

/** Zcode, and flycode in the time of v1 stamps, gave an enum with raw values a tag like any other. */
function wasTaggedDespiteRawValues(context: Context, type: Located): boolean {
  if (type.declaration.keyword !== 'enum' || !hasRawValue(context, type)) return false;
  return ownStamps(type).length > 0 ? hasV1Stamp(type) : hasKeyedCoder(context, type);
}

/** With one of these as its raw value a type gets no coding from the standard library, and the compiler writes keys. */
const OTHER_RAW_TYPE = /^(?:UUID|URL|Date|Data|Decimal|CGFloat|Character|Array|Set|Dictionary|other)$/;

/** For `@AppStorage`, a type's raw value is often its own JSON, which it therefore has to write with keys. */
const encodesItselfAsRawValue = ({ hierarchy }: Context, type: Located) =>
  hierarchy
    .of(type)
    .parts.some(({ file, declaration }) =>
      declaration.members.some(
        ({ name, start, end }) => name === 'rawValue' && /\.encode\(\s*self\s*\)/.test(file.text.slice(start, end)),
      ),
    );

/** Whether it is a struct or class that is coded as its raw value. It then needs no members, and gets none. */
export const isCodedByStandardLibrary = (context: Context, type: Located) =>
  isCodable(context.hierarchy, type) && suitsStandardLibrary(context, type);

/** Whether it would be, if it were Codable. */
export function suitsStandardLibrary(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (type.declaration.keyword === 'enum' || !hasRawValue(context, type)) return false;
  const { coding, superKey, certain } = hierarchy.of(type).directives;
  const asksForAnotherForm =
    coding.transparent === true || superKey !== undefined || certain.some(({ paths }) => paths);
  // Where the coders have been deleted, the stamp still shows that the type had some.
  const hasOnlyStamp = ownStamps(type).length > 0 && generatedCoders(context, type).length === 0;
  const wasGivenKeys = hasOnlyStamp || hasKeyedCoder(context, type);
  if (asksForAnotherForm || wasGivenKeys || encodesItselfAsRawValue(context, type)) return false;
  const rawValue = context.properties(type).all.find(({ name }) => name === 'rawValue');
  return !OTHER_RAW_TYPE.test(rawValue?.type?.base ?? '');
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
  if (transparent && type.declaration.keyword !== 'enum') return 'transparent';
  if (type.declaration.keyword !== 'enum') return context.once(isCodedByStandardLibrary, type) ? 'raw' : 'object';
  if (untagged) return 'untagged';
  return !tag && hasRawValue(context, type) ? 'raw' : 'tagged';
}

export const hasKeys = (form: Form) => form === 'object' || form === 'tagged';
