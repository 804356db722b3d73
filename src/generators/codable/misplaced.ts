// Directives about coding that stand in a type which they cannot serve.
import { isDeepStrictEqual } from 'node:util';
import { valueWordsIn } from '../../model/coding-directive.js';
import { isCodable } from '../../model/conformance.js';
import type { Options } from '../../model/options.js';
import { ignores } from '../../model/property-directive.js';
import { isStorage } from '../../model/property.js';
import type { Located } from '../../model/source-file.js';
import { nameOf } from '../../model/type-hierarchy.js';
import { SourceProblem } from '../../swift/problem.js';
import type { Context, Generator } from '../generator.js';
import { codingOf, codingWords, DEFAULT_TAGGING, formOf, isCodedByStandardLibrary } from './form.js';
import { DECODE, ENCODE } from './members.js';

const FOR_ENUMS = /^(?:tag|content|untagged|other|"name")$/;
const FOR_READING = /^(?:try|lenient|lossy|strict)$/;

const CODED_AS_RAW_VALUE =
  'has no effect, since this type is coded as its raw value. Remove it, add `//! transparent`, or give a property a key';

/** Why no word of these has any effect on the type. */
function whyUnserved(context: Context, type: Located, codable: Generator): string | undefined {
  const managing = context.managing(type);
  if (type.declaration.keyword === 'actor') return 'is for codable, which cannot serve an actor. Remove it';
  if (context.wanted(type, codable).length > 0) return undefined;
  if (context.once(isCodedByStandardLibrary, type)) return CODED_AS_RAW_VALUE;
  if (managing.has('cast') && !managing.has(codable.name))
    return 'is for codable, but cast manages this type. Remove it, or add `//! generate codable`';
  if (!isCodable(context.hierarchy, type) && !managing.has(codable.name))
    return 'is for a Codable type, and this one is not known to be. Add `Codable` to it, or `//! generate codable`';
  return 'has no effect, since this type is coded by hand. Remove it, or delete the hand-written members';
}

function whyMisplaced(context: Context, type: Located, codable: Generator, options: Options, word: string) {
  const { keyword } = type.declaration;
  const coding = codingOf(context, type);
  const form = formOf(context, type);
  const wanted = context.wanted(type, codable);
  if (keyword !== 'enum' && FOR_ENUMS.test(word)) return `is for an enum, not for this ${keyword}. Remove it`;
  if (keyword === 'enum' && word === 'transparent') return 'is for a struct or class. For an enum, write `untagged`';
  if (keyword === 'enum' && !FOR_ENUMS.test(word)) return 'is for a struct or class, not for this enum. Remove it';
  const isZcodesOwnForm = /^(?:tag|content)$/.test(word) && isDeepStrictEqual(coding, DEFAULT_TAGGING);
  if (options.style === 'zcode' && !isZcodesOwnForm)
    return 'is for the `swift` style of codable, but the settings choose `zcode`. Remove it, or change `codable.style`';
  if (word === 'content' && !coding.tag) return 'needs a tag beside it. Write `//! tag "kind" content "data"`';
  if (word === 'content' && coding.content === coding.tag?.key) return 'has the same key as `tag`. Change one';
  if (form === 'untagged' && word !== 'untagged') return 'cannot stand with `untagged`, which has no tag. Remove one';
  if (form === 'raw' && word === '"name"')
    return 'has no effect, since this enum is coded as its raw value. Change the raw value, or add `//! tag "kind"`';
  if (FOR_READING.test(word) && !wanted.includes(DECODE))
    return 'is about reading, but no `init(from:)` is generated for this type. Remove it';
  if (word === 'null' && !wanted.includes(ENCODE))
    return 'is about writing, but no `encode(to:)` is generated for this type. Remove it';
  return undefined;
}

/** The generators of dictionaries hand a whole path to the runtime, which splits it at every slash. */
function slashForRuntime(context: Context, type: Located): SourceProblem | undefined {
  const reader = ['cast', 'read'].find((name) => context.managing(type).has(name));
  if (reader === undefined) return undefined;
  const property = context
    .properties(type)
    .all.find(
      ({ directive }) => !ignores(directive, 'json', 'coding') && directive.paths?.flat().join('').includes('/'),
    );
  const cause = `\`\\/\` in a key is for codable, and ${reader} cannot read such a key`;
  return (
    property && new SourceProblem(property.offset, `${cause}. For a backslash before a separator, write \`\\\\/\``)
  );
}

function wordOnUncodedProperty(context: Context, type: Located): SourceProblem | undefined {
  for (const property of context.properties(type).all) {
    const [word] = valueWordsIn(property.directive);
    const isIgnored = ignores(property.directive, 'coding');
    if (word === undefined || (isStorage(property) && !isIgnored)) continue;
    const why = isIgnored ? 'is ignored' : property.lazy ? 'is lazy' : 'is an override';
    return new SourceProblem(
      property.offset,
      `\`${word}\` has no effect, since \`${property.name}\` ${why}. Remove it`,
    );
  }
  return undefined;
}

/** A default may be meant for another generator. */
function defaultBesideRawValue(context: Context, type: Located, codable: Generator): SourceProblem | undefined {
  const hasDefault = context.hierarchy.of(type).directives.certain.some(({ fallback }) => fallback !== undefined);
  if (!hasDefault || !context.once(isCodedByStandardLibrary, type)) return undefined;
  if ([...context.managing(type)].some((name) => name !== codable.name)) return undefined;
  const property = context.properties(type).all.find(({ directive }) => directive.fallback !== undefined);
  return property && new SourceProblem(property.offset, `this default ${CODED_AS_RAW_VALUE}`);
}

/** One value cannot share its place with the keys of a superclass or subclass. */
function transparentInHierarchy(context: Context, type: Located, codable: Generator): SourceProblem | undefined {
  const { hierarchy } = context;
  const ancestors = hierarchy.ancestors(type).map((each) => each.type);
  if (ancestors.length === 0 || context.wanted(type, codable).length === 0) return undefined;
  const isTransparent = (each: Located) => formOf(context, each) === 'transparent';
  const other = ancestors.find((each) => (isTransparent(type) ? isCodable(hierarchy, each) : isTransparent(each)));
  const addsNothing = !isTransparent(type) && !context.properties(type).all.some(isStorage);
  if (!other || (hierarchy.of(type).directives.superKey && !isTransparent(type))) return undefined;
  const remedy = isTransparent(type) ? 'Remove `transparent`' : 'Add `//! super "Key"`';
  const cause = `it shares its data with ${nameOf(other)}, and a \`transparent\` value has no keys to share`;
  return addsNothing ? undefined : new SourceProblem(type.declaration.start, `${cause}. ${remedy}`);
}

export function misplacedDirective(
  context: Context,
  type: Located,
  codable: Generator,
  options: Options,
): SourceProblem | undefined {
  const isManaged = context.managing(type).size > 0;
  const words = codingWords(context, type).filter(({ isSpaced }) => isManaged || !isSpaced);
  for (const { word, offset } of words) {
    const why = whyUnserved(context, type, codable) ?? whyMisplaced(context, type, codable, options, word);
    if (why !== undefined) return new SourceProblem(offset, `\`${word}\` ${why}`);
  }
  const idleDefault = defaultBesideRawValue(context, type, codable);
  if (idleDefault || !isManaged) return idleDefault;
  return (
    (words.length > 0 ? wordOnUncodedProperty(context, type) : undefined) ??
    slashForRuntime(context, type) ??
    transparentInHierarchy(context, type, codable)
  );
}
