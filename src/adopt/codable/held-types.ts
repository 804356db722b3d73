// What is known of how other types are coded.
import { DECODE, ENCODE } from '../../generators/codable/members.js';
import { isSupplied } from '../../generators/conformance.js';
import type { MemberKind } from '../../generators/generator.js';
import { declares } from '../../generators/members.js';
import { lineOf } from '../../model/conformance.js';
import { isVariable } from '../../swift/bindings.js';
import type { Located } from '../../model/source-file.js';
import { parametersOf } from '../../swift/signatures.js';
import { spell } from '../../swift/tokens.js';
import { isOptional, rawCases, rawTypeOf, typeName, typeNamed } from '../behaviour/types.js';
import { normalized, sliceOf, wordsIn } from '../code.js';
import type { Subject } from '../group.js';
import { keyTable, ownKeys } from './keys.js';

const SCALAR = /^(?:String|Bool|Double|Float|CGFloat|U?Int(?:8|16|32|64)?)$/;
const FOUNDATIONS = /^(?:Date|URL|UUID|Data|Decimal|TimeInterval|TimeZone|Locale)$/;
const COLLECTION = /^(?:\[.*\]|(?:Set|Array|Dictionary|Range|ClosedRange)<.*>)$/;

/** `[[String: Int]]` is one, and `[String: [Int]]` is not. */
const isArray = (name: string) => /^\[[^:]*\]$|^\[\[.*\]\]$/.test(name) && !/\]:/.test(name);

const isCodedByCompiler = ({ context }: Subject, type: Located, kind: MemberKind) =>
  lineOf(context.hierarchy, type).every((each) => !declares(context, each.type, kind)) &&
  !isSupplied(context, type, kind);

const hasRawValue = ({ context }: Subject, type: Located) =>
  ['RawRepresentable', 'OptionSet'].some((name) => context.hierarchy.of(type).protocols.has(name));

/** Whether it is certain that a type cannot be read from null. `decode` asks the type, and `decodeIfPresent` does not. */
export function refusesNull(subject: Subject, name: string): boolean {
  const { context } = subject;
  const type = typeNamed(subject, name);
  if (!type) return SCALAR.test(name) || FOUNDATIONS.test(name) || COLLECTION.test(name);
  if (type.declaration.keyword === 'protocol') return false;
  if (isCodedByCompiler(subject, type, DECODE)) return rawTypeOf(type) !== undefined || !hasRawValue(subject, type);
  const decoder = context.handWritten(type).get(DECODE) ?? context.generated(type).find(({ kind }) => kind === DECODE);
  const body = decoder?.declaration.body ? normalized(sliceOf(decoder.holder.file.text, decoder.declaration.body)) : '';
  const opensObject = /^\{ let \w+ = try \w+ \. container \( keyedBy :/.test(body);
  const readsScalarPlainly =
    /\. decode \( (?:String|Int|RawValue) \. self \)/.test(body) && !/try \?|catch|decodeNil|\bif\b/.test(body);
  return opensObject || readsScalarPlainly;
}

/** A container treats dates, URLs, data and dictionaries in its own way, which `init(from:)` and `encode(to:)` bypass. */
export const isSameWithoutContainer = (subject: Subject, name: string) =>
  SCALAR.test(name) || isArray(name) || (!isOptional(name) && typeNamed(subject, name) !== undefined);

/** The one kind of stored value that a type can be read from, where that is known. */
export function shapeOf(subject: Subject, name: string): 'text' | 'truth' | 'number' | 'list' | 'object' | undefined {
  const type = typeNamed(subject, name);
  if (type) {
    if (!isCodedByCompiler(subject, type, DECODE) || !refusesNull(subject, name)) return undefined;
    const rawType = rawTypeOf(type);
    if (rawType) return shapeOf(subject, rawType);
    const isKeyed = type.declaration.keyword === 'struct' && !hasRawValue(subject, type);
    return isKeyed ? 'object' : undefined;
  }
  if (SCALAR.test(name)) return name === 'String' ? 'text' : name === 'Bool' ? 'truth' : 'number';
  return isArray(name) ? 'list' : name.startsWith('[String:') ? 'object' : undefined;
}

/** The cases of an enum that the compiler codes as its raw value. */
export function plainRawCases(subject: Subject, name: string) {
  const type = typeNamed(subject, name);
  const isPlain = type && [DECODE, ENCODE].every((kind) => isCodedByCompiler(subject, type, kind));
  return isPlain ? rawCases(subject, type) : undefined;
}

/** The methods that the project adds to the keyed containers. */
export function containerMethods({ context }: Subject, isWriting: boolean) {
  const container = `Keyed${isWriting ? 'En' : 'De'}codingContainer`;
  return [container, `${container}Protocol`]
    .flatMap((name) => context.hierarchy.resolver.extensionsOf(name))
    .flatMap(({ declaration }) => declaration.members.filter(({ keyword }) => keyword === 'func'));
}

/** Whether the project has its own `decode` or the like that could be chosen for a type. */
export function isOverloaded(subject: Subject, isWriting: boolean, signature: string, name: string): boolean {
  return containerMethods(subject, isWriting).some((method) => {
    const parameters = parametersOf(method);
    if (`${method.name}(${parameters.map(({ label }) => `${label}:`).join('')})` !== signature) return false;
    const taken = typeName(subject, spell(parameters[0]?.type ?? []).replace(/\.Type$/, '')).replace(/\?$/, '');
    const header = spell(method.tokens).replace(/\(.*/s, '');
    const generics = [...wordsIn(header.replace(/^[^<]*/, '').replace(/:[^,>]*/g, ''))];
    const pattern = taken
      .replace(/[^\w\s]/g, '\\$&')
      .replace(/\w+/g, (word) => (generics.includes(word) ? '.+' : word));
    return /^(?:some|any)/.test(taken) || new RegExp(`^${pattern}$`).test(name);
  });
}

/** Whether a type's own `encode(to:)` could write a key. Where two write the same one, their order decides. */
export function mayWriteKey(subject: Subject, type: Located | undefined, key: string): boolean {
  if (!type || !/^(?:struct|class)$/.test(type.declaration.keyword)) return true;
  const { hierarchy } = subject.context;
  if ((hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject') return true;
  return lineOf(hierarchy, type).some((each) => {
    const other = { ...subject, type: each.type };
    const keys = ownKeys(other);
    if (isCodedByCompiler(subject, each.type, ENCODE) && keys)
      return [...keyTable(other, keys, keys.declaration).values()].includes(key);
    const members = each.parts.flatMap(({ file, declaration }) =>
      declaration.members
        .filter((member) => isVariable(member) || member.keyword === 'enum' || member.name === 'encode')
        .map((member) => sliceOf(file.text, member)),
    );
    const handsOver = members.some((code) => /(?<!super)\.encode\(to:|singleValueContainer/.test(code));
    return handsOver || members.some((code) => code.includes(`"${key}"`) || wordsIn(code).has(key));
  });
}
