// Whether `--all` can take a Codable type over from the compiler without changing its JSON or breaking a build.
import { isCodable } from '../../model/conformance.js';
import { PLAIN_PROTOCOLS } from '../../model/frameworks.js';
import { Key } from '../../model/lookup-keys.js';
import { inCase, type Options } from '../../model/options.js';
import { isStorage, type Property } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { subclassesOf } from '../../model/subclasses.js';
import { nameOf } from '../../model/type-hierarchy.js';
import { isSupplied } from '../conformance.js';
import type { Context } from '../generator.js';
import { whyMacroMayDecide, whyNotCompiled } from './hidden-coding.js';
import { codableExtension, CODING_KEYS, DECODE, ENCODE } from './members.js';

/** Undefined where it can; otherwise why it is left alone. */
export function whyNotTakenOver(context: Context, type: Located, options: Options): string | undefined {
  const { hierarchy } = context;
  const { resolver } = hierarchy;
  const info = hierarchy.of(type);
  const { declaration } = type;
  if (info.directives.generate.includes('none')) return 'it says `//! generate none`';
  if (!isCodable(hierarchy, type)) return 'it is not Codable, and no generator is asked for';
  if (declaration.keyword === 'enum' || declaration.keyword === 'actor') return `it is an ${declaration.keyword}`;
  const handWritten = context.handWritten(type);
  if (handWritten.has(CODING_KEYS)) return 'it has its own CodingKeys';
  if (handWritten.has(DECODE) || handWritten.has(ENCODE)) return 'it has its own coding members';
  if ([DECODE, ENCODE].some((kind) => isSupplied(context, type, kind)))
    return "a protocol's extension has its coding members";
  if (info.superclass !== undefined && info.superclass !== 'NSObject') return 'it has a superclass';
  if (subclassesOf(context.hierarchy, type).length > 0) return 'it has subclasses';
  if (declaration.modifiers.includes('open')) return 'it is open, so it may have subclasses';
  const unknown = [...info.protocols.keys()].find((each) => typeof each === 'string' && !PLAIN_PROTOCOLS.has(each));
  if (unknown) return `it adopts ${nameOf(unknown)}, which may decide how it is coded`;
  const attribute = declaration.attributes.find(({ name }) => /^\p{Lu}|^propertyWrapper/u.test(name));
  if (attribute) return `it has the attribute @${attribute.name}`;
  if (codableExtension(context, type)) return 'it is Codable only under a condition';
  const hidden = whyMacroMayDecide(context, type) ?? whyNotCompiled(context, type);
  if (hidden) return hidden;
  if (options.style === 'zcode' && !resolver.has(Key.declares('DictionaryConvertible'))) {
    return 'the zcode style needs the runtime, which the project lacks';
  }
  const { all, damage } = context.properties(type);
  if (damage) return 'a declaration in it cannot be read';
  const needsExtension =
    declaration.keyword === 'struct' && all.some(({ conditions, lazy }) => conditions.length > 0 || lazy);
  if (needsExtension && hierarchy.accessOf(type) === 'private') return 'its memberwise initializer could not be kept';
  return all
    .filter(isStorage)
    .map((each) => whyNotCoded(each, options))
    .find((reason) => reason !== undefined);
}

function whyNotCoded({ name, wrapper, type }: Property, options: Options): string | undefined {
  if (wrapper) return `\`${name}\` has a property wrapper`;
  if (!type) return `the type of \`${name}\` cannot be told`;
  if (/^(?:function|tuple|existential|Any)$/.test(type.base)) return `the type of \`${name}\` cannot be coded`;
  if (inCase(name, options.case ?? 'none') !== name) return `the \`case\` setting would change the key of \`${name}\``;
  if (options.style === 'zcode' && type.base === 'URL') return `the zcode style may write \`${name}\` differently`;
  return undefined;
}

/** Whether the compiler writes the coding of a class or struct that nothing manages. */
export function isLeftToCompiler(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (type.declaration.keyword === 'enum' || !isCodable(hierarchy, type)) return false;
  const isByHand = [DECODE, ENCODE].some((kind) => context.handWritten(type).has(kind));
  return !isByHand && !hierarchy.of(type).directives.generate.includes('none');
}
