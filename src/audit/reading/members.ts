// Recognises the members that an audit reads, by their signatures.
import { markerOf } from '../../model/markers.js';
import type { Located, SourceFile } from '../../model/source-file.js';
import { isWrittenByTemplate } from '../../model/template-regions.js';
import { isStatic } from '../../swift/bindings.js';
import { findOutside } from '../../swift/groups.js';
import type { Declaration } from '../../swift/outline.js';
import { comparedType, parametersOf } from '../../swift/signatures.js';
import { spell, type Token } from '../../swift/tokens.js';

export type Format = 'codable' | 'archive' | 'dictionary';

/** What a member does. `keys` is `CodingKeys`. */
export type Role =
  | { readonly does: 'read' | 'write' | 'keys'; readonly format: Format }
  | { readonly does: 'copy' | 'compare' | 'hash'; readonly format?: undefined };

/** A declaration, and the type or extension that it stands in, unless it is at file level. */
export interface Placed {
  readonly file: SourceFile;
  readonly declaration: Declaration;
  readonly holder: Located | undefined;
}

export type Member = Placed &
  Role & {
    /** As Swift names it, such as `init(from:)`. */
    readonly name: string;
    readonly isGenerated: boolean;
  };

const DICTIONARY_TYPE = String.raw`(?:\[(?:String|AnyHashable|NSString) ?: ?(?:Any|AnyObject|String|NSObject|Sendable|any \w+)\??\]|Dictionary<String, ?Any\w*>|(?:\w+\.)?(?:\w*Dictionary|\w*Dict|RawValue|RawStateValue|JSON|JSONObject|Map))\??`;
const DICTIONARY = new RegExp(`^${DICTIONARY_TYPE}$`);
const SIGNS = new RegExp(
  [
    String.raw`enum\s+CodingKeys`,
    String.raw`func\s*(?:==|encode|hash|isEqual|\w*[cC]op(?:y|ied)|clone|duplicate)`,
    String.raw`var\s+hash`,
    String.raw`(?:init[?!]?|(?:static|class) func \w+)\s*\(\s*(?:from|copy|clon|[^)]{0,500}: ${DICTIONARY_TYPE}\s*[,)])`,
    String.raw`NSCoder\s*\)\s*\{(?!\s*fatalError)`,
    String.raw`(?:->|:) ${DICTIONARY_TYPE}\s*\{`,
  ].join('|'),
);

/** False where a text is certain to have no member that an audit reads. */
export const mayHaveMembers = (text: string) => SIGNS.test(text);

const COPY = /^(?:copy|mutableCopy|copyWithZone|mutableCopyWithZone|deepCopy|makeCopy|copied|clone|duplicate)$/;

const isNamed = (type: readonly Token[] | undefined, name: string) => type?.findLast(isWord)?.text === name;
const isWord = ({ kind }: Token) => kind === 'word';

/** The type of a computed property, or what a function returns. */
function resultType({ keyword, tokens }: Declaration): string {
  const mark = findOutside(tokens, ({ text }) => text === (keyword === 'var' ? ':' : '->'));
  return spell(tokens.slice(mark + 1, -1));
}

/** One more parameter may be a context, such as the account that the value belongs to. */
function takesDictionary(declaration: Declaration): boolean {
  const parameters = parametersOf(declaration);
  return parameters.length <= 2 && parameters.filter(({ type }) => DICTIONARY.test(spell(type))).length === 1;
}

function roleOf({ file, declaration }: Placed, isOwnType: (name: string) => boolean): Role | undefined {
  const { keyword, name, tokens, body } = declaration;
  if (!body) return undefined;
  const bodyText = () => file.text.slice(body.start, body.end);
  if (keyword === 'enum') return name === 'CodingKeys' ? { does: 'keys', format: 'codable' } : undefined;
  const compared = comparedType(declaration);
  if (compared !== undefined) return isOwnType(compared) ? { does: 'compare' } : undefined;
  if (isStatic(declaration)) {
    const isFactory = keyword === 'func' && isOwnType(resultType(declaration).replace(/\?$/, ''));
    return isFactory && takesDictionary(declaration) ? { does: 'read', format: 'dictionary' } : undefined;
  }
  if (keyword === 'var') {
    const isComputed = findOutside(tokens, ({ text }) => text === '=') === tokens.length;
    if (!isComputed) return undefined;
    if (name === 'hash' || name === 'hashValue')
      return resultType(declaration) === 'Int' ? { does: 'hash' } : undefined;
    return DICTIONARY.test(resultType(declaration)) ? { does: 'write', format: 'dictionary' } : undefined;
  }
  if (keyword !== 'init' && keyword !== 'func') return undefined;

  const parameters = parametersOf(declaration);
  const [first] = parameters;
  const takesOnly = (type: string) => parameters.length === 1 && isNamed(first?.type, type);
  if (keyword === 'init') {
    if (takesOnly('Decoder') && first?.label === 'from') return { does: 'read', format: 'codable' };
    // Most of these are a view's, and only stop or call `super`.
    if (takesOnly('NSCoder')) return /decode|[kK]ey/.test(bodyText()) ? { does: 'read', format: 'archive' } : undefined;
    if (parameters.length === 1 && isOwnType(spell(first?.type ?? [])) && /^copy|^clon/.test(first?.label ?? ''))
      return { does: 'copy' };
    return takesDictionary(declaration) ? { does: 'read', format: 'dictionary' } : undefined;
  }
  if (name === 'encode' && takesOnly('Encoder') && first?.label === 'to') return { does: 'write', format: 'codable' };
  if (/^encode(?:WithCoder)?$/.test(name) && takesOnly('NSCoder')) return { does: 'write', format: 'archive' };
  if (name === 'hash' && takesOnly('Hasher')) return { does: 'hash' };
  if (/^isEqual(?:To\w*)?$/.test(name) && parameters.length === 1 && /^(?:_|to|object|other)$/.test(first?.label ?? ''))
    return { does: 'compare' };
  if (COPY.test(name) && resultType(declaration) !== '') return { does: 'copy' };
  return parameters.length === 0 && DICTIONARY.test(resultType(declaration))
    ? { does: 'write', format: 'dictionary' }
    : undefined;
}

function nameOf(declaration: Declaration): string {
  const { keyword, name } = declaration;
  if (keyword !== 'func' && keyword !== 'init') return name;
  if (comparedType(declaration) !== undefined) return '==';
  const labels = parametersOf(declaration).map(({ label }) => `${label}:`);
  return `${keyword === 'init' ? keyword : name}(${labels.join('')})`;
}

export function asMember(placed: Placed, isOwnType: (name: string) => boolean): Member | undefined {
  const { file, declaration } = placed;
  const role = roleOf(placed, isOwnType);
  return (
    role && {
      ...placed,
      ...role,
      name: nameOf(declaration),
      isGenerated: !!markerOf(file, declaration) || isWrittenByTemplate(file, declaration),
    }
  );
}
