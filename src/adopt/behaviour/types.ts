// Types, by one spelling each, and the cases of enums.
import { isLocatedType, type Located } from '../../model/source-file.js';
import { type Site, within } from '../../model/resolver.js';
import { splitOutside } from '../../swift/groups.js';
import { aliasTarget, casesOf } from '../../swift/signatures.js';
import { bare, spell } from '../../swift/tokens.js';
import type { Subject } from '../group.js';

const DOTTED_NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*/gu;
const MOST_ALIASES = 20;

export const RAW_TYPE = /^(?:String|U?Int(?:8|16|32|64)?)$/;

export function rawTypeOf({ declaration }: Located): string | undefined {
  const name = declaration.keyword === 'enum' ? declaration.inherits[0]?.name.replace(/^Swift\./, '') : undefined;
  return name !== undefined && RAW_TYPE.test(name) ? name : undefined;
}

/** A type with its names in full and its aliases followed, so that two spellings of it are mostly the same. */
export function typeName(subject: Subject, written: string, site: Site = within(subject.type), depth = 0): string {
  const { context, type } = subject;
  const fullName = (name: string) => {
    if (name === 'Self') return type.declaration.qualified;
    const found = context.hierarchy.resolver.declarationOf(name, site);
    if (!found) {
      const isRawValue = ['', 'Self.', `${type.declaration.name}.`].some((prefix) => name === `${prefix}RawValue`);
      return (isRawValue ? rawTypeOf(type) : undefined) ?? name.replace(/^(?:Swift|Foundation)\./, '');
    }
    if (isLocatedType(found)) return found.declaration.qualified;
    const isPlain = found.declaration.tokens[2]?.text === '=' && depth < MOST_ALIASES;
    return isPlain ? typeName(subject, spell(aliasTarget(found.declaration)), found, depth + 1) : name;
  };
  return written
    .replaceAll('`', '')
    .replace(DOTTED_NAME, fullName)
    .replace(/\s/g, '')
    .replace(/^Optional<(.*)>$|^(.*)!$/, '$1$2?')
    .replace(/^Array<(.*)>(\??)$/, '[$1]$2')
    .replace(/^Dictionary<([\w.]+),(.*)>(\??)$/, '[$1:$2]$3');
}

export const isOptional = (name: string) => name.endsWith('?');
export const wrappedOf = (name: string) => name.replace(/\?$/, '');

/** What a container is read as, in place of a type's name. */
export const OBJECT = 'an object';

const PLAIN_VALUE = /^(?:String|Bool|Double|Float|CGFloat|U?Int\d*|Date|URL|UUID|Data|Decimal|TimeInterval|Set)$/;

/** Whether it is certain that no instance of a class is in a value of a type. */
export const isPlainValue = (name: string) =>
  name === OBJECT || (name.match(DOTTED_NAME) ?? []).every((word) => PLAIN_VALUE.test(word));

/** The project's type of a name that `typeName` gave. */
export function typeNamed({ context, type }: Subject, name: string): Located | undefined {
  const found = context.hierarchy.resolver.declarationOf(name.replace(/<.*/, ''), within(type));
  return found && isLocatedType(found) ? found : undefined;
}

export interface EnumCase {
  readonly name: string;
  readonly start: number;
  readonly values: readonly { readonly label: string; readonly type: string }[];
  /** As a literal, if the enum has raw values. */
  readonly rawValue: string | undefined;
}

export function enumCases(subject: Subject, type: Located): EnumCase[] {
  const rawType = rawTypeOf(type);
  let next = 0n;
  return type.declaration.members
    .filter(({ keyword }) => keyword === 'case')
    .flatMap((member) => {
      const entries = splitOutside(member.tokens.slice(1));
      return casesOf(member).map(({ name, values, rawValue }, index) => {
        const written =
          rawValue && spell(entries[index]?.slice(2) ?? []).replaceAll(rawValue.kind === 'string' ? '\n' : '_', '');
        const literal = written ?? (rawType === 'String' ? `"${bare(name.text)}"` : String(next));
        if (/^(?:-?\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(literal)) next = BigInt(literal) + 1n;
        return {
          name: bare(name.text),
          start: name.start,
          values: values.map((each) => ({ label: each.label, type: typeName(subject, each.type.text, within(type)) })),
          rawValue: rawType && literal,
        };
      });
    });
}

/** The cases of an enum whose raw values are the compiler's own. */
export function rawCases(subject: Subject, type: Located | undefined): EnumCase[] | undefined {
  if (!type || !rawTypeOf(type)) return undefined;
  const members = subject.context.hierarchy.of(type).parts.flatMap(({ declaration }) => declaration.members);
  const isPlain = members.every(
    ({ keyword, name, tokens, conditions }) =>
      name !== 'rawValue' &&
      !(keyword === 'init' && tokens.some(({ text }) => text === 'rawValue')) &&
      !(keyword === 'case' && conditions.length > 0),
  );
  return isPlain ? enumCases(subject, type) : undefined;
}
