// What the values of a Swift type look like in Codable data.
import { type Resolver, type Site, within } from '../../model/resolver.js';
import { isLocatedType, type Located } from '../../model/source-file.js';
import { after, inside, splitOutside } from '../../swift/groups.js';
import { namedTypes } from '../../swift/named-types.js';
import { aliasTarget } from '../../swift/signatures.js';
import { type Token, tokenize, withoutComments } from '../../swift/tokens.js';
import { idOf } from '../reading/subject.js';

export type Value =
  | { readonly is: 'optional' | 'list'; readonly of: Value }
  | { readonly is: 'dictionary'; readonly key: Value; readonly of: Value }
  /** A type from outside the project, such as `Int`. */
  | { readonly is: 'foreign'; readonly name: string; readonly isLenient?: boolean }
  | DateForm
  | { readonly is: 'declared'; readonly type: Located; readonly generics: Generics }
  | { readonly is: 'unknown' };

/** A date that a directive has stored as a count of `sec` or `msec`, or as text in a format. */
interface DateForm {
  readonly is: 'date';
  readonly as: 'number' | 'text';
  readonly format: string;
}

export type Conversion = DateForm | { readonly is: 'lenient' | 'lossy' };

export type Declared = Extract<Value, { is: 'declared' }>;

export type Generics = ReadonlyMap<string, Value>;

export const UNKNOWN: Value = { is: 'unknown' };

/** A type as it is written at some place. */
export interface Written {
  readonly text: string;
  readonly site: Site;
  readonly conversion?: Conversion | undefined;
}

export const anyObject = ({ site }: Written): Written => ({ text: '[String: Any]', site });

const DEEPEST = 40;

export function valueOf(resolver: Resolver, { text, site }: Written, generics: Generics): Value {
  const tokensOf = (code: string) => withoutComments(tokenize(code));

  function read(tokens: readonly Token[], at: Site, bound: Generics, depth: number): Value {
    const inner = (part: readonly Token[] = []) => read(part, at, bound, depth + 1);
    if (depth > DEEPEST || tokens.length === 0) return UNKNOWN;
    if (/^[?!]$/.test(tokens.at(-1)?.text ?? '')) return { is: 'optional', of: inner(tokens.slice(0, -1)) };
    if (tokens[0]?.text === '[' && after(tokens, 0) === tokens.length) {
      const [first, second] = splitOutside(inside(tokens, 0), ':');
      return second ? { is: 'dictionary', key: inner(first), of: inner(second) } : { is: 'list', of: inner(first) };
    }
    const [named, ...others] = namedTypes(tokens);
    if (!named || others.length > 0) return UNKNOWN;
    const given = named.arguments.map((each) => inner(tokensOf(each)));
    const generic = bound.get(named.name);
    if (generic) return generic;
    const found = resolver.declarationOf(named.name, at);
    if (!found) return standard(named.name.replace(/^(?:Swift|Foundation|CoreGraphics)\./, ''), given);
    if (!isLocatedType(found))
      return given.length > 0 ? UNKNOWN : read(aliasTarget(found.declaration), found, bound, depth + 1);
    const own = found.declaration.generics.map((name, index) => [name, given[index] ?? UNKNOWN] as const);
    return { is: 'declared', type: found, generics: new Map([...(found.parent ? bound : []), ...own]) };
  }
  return read(tokensOf(text), site, generics, 0);
}

function standard(name: string, [first, second]: readonly Value[]): Value {
  if (first && name === 'Optional') return { is: 'optional', of: first };
  if (first && /^(?:Array|Set|ContiguousArray)$/.test(name)) return { is: 'list', of: first };
  if (first && second && name === 'Dictionary') return { is: 'dictionary', key: first, of: second };
  return first ? UNKNOWN : { is: 'foreign', name };
}

export function partsOfValue(value: Value): Value[] {
  if (value.is === 'declared') return [...value.generics.values()];
  return value.is === 'dictionary' ? [value.key, value.of] : 'of' in value ? [value.of] : [];
}

/** The same for the same type, as far as its first few levels of generic arguments. */
export function idOfValue(value: Value, depth = 0): string {
  const name = value.is === 'declared' ? idOf(value.type) : value.is === 'foreign' ? value.name : value.is;
  return depth > 4
    ? name
    : `${name}<${partsOfValue(value)
        .map((part) => idOfValue(part, depth + 1))
        .join()}>`;
}

export const writtenIn = (type: Located, text: string | undefined): Written | undefined =>
  text === undefined ? undefined : { text, site: within(type) };

const TEXT = /^(?:String|URL|UUID|Data)$/;
const FRACTION = /^(?:Double|Float|Float32|Float64|CGFloat|TimeInterval|Decimal|Date)$/;
const WHOLE = /^(U?)Int(8|16|32|64|)$/;

/** What JSON has for a type of the standard library or Foundation, under the default strategies. */
export function scalarKind(name: string): 'text' | 'number' | 'bool' | undefined {
  return TEXT.test(name)
    ? 'text'
    : FRACTION.test(name) || WHOLE.test(name)
      ? 'number'
      : name === 'Bool'
        ? 'bool'
        : undefined;
}

/** Whether one scalar type is known to refuse or to change some value of another. */
export function losesValuesOf(reader: string, writer: string): boolean {
  const [reads, writes] = [scalarKind(reader), scalarKind(writer)];
  if (reader === writer || !reads || !writes) return false;
  if (reads !== writes) return true;
  if (reads === 'text') return reader !== 'String';
  const [readsWhole, writesWhole] = [WHOLE.exec(reader), WHOLE.exec(writer)];
  if (!readsWhole) return /^Float(?:32)?$/.test(reader) && !writesWhole && !/^Float(?:32)?$/.test(writer);
  if (!writesWhole) return true;
  const valueBits = ([, unsigned, bits]: RegExpExecArray) => Number(bits || 64) - (unsigned ? 0 : 1);
  return valueBits(readsWhole) < valueBits(writesWhole) || (readsWhole[1] === 'U' && writesWhole[1] === '');
}
