// What the key in `forKey: .name`, `[Keys.name]` or `["name"]` is.
import { type Site, within } from '../../model/resolver.js';
import { type Located, memoized } from '../../model/source-file.js';
import { isVariable } from '../../swift/bindings.js';
import type { Body } from '../../swift/body/body.js';
import { behindLocals } from '../../swift/body/flow.js';
import type { Expression } from '../../swift/body/syntax.js';
import { pathOf } from '../../swift/body/walk.js';
import type { Declaration } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { casesOf, type EnumCase } from '../../swift/signatures.js';
import { bare } from '../../swift/tokens.js';
import type { Subject } from './subject.js';

export interface CodingKey {
  /** The name of its case or constant, or else its text. */
  readonly name: string;
  /** Its text in the data. Undefined where the source does not show that. */
  readonly text: string | undefined;
  /** The keys that are declared with it, and itself. */
  readonly siblings: readonly CodingKey[];
}

export const isSameKey = (a: CodingKey, b: CodingKey) =>
  a.text !== undefined && b.text !== undefined ? a.text === b.text : a.name === b.name;

export const shownKey = ({ name, text }: CodingKey) => (text === undefined ? `\`${name}\`` : `"${text}"`);

const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Whether a key is named after a property, in any case, perhaps as `nameKey`. */
export const isNamedAfter = ({ name, text }: CodingKey, property: string) =>
  [name, name.replace(/Key$/, ''), text].some((each) => each !== undefined && plain(each) === plain(property));

/** None where a case cannot be read. */
export function casesIn({ declaration }: Located): EnumCase[] {
  try {
    return declaration.members.filter(({ keyword }) => keyword === 'case').flatMap(casesOf);
  } catch (problem) {
    if (problem instanceof SourceProblem) return [];
    throw problem;
  }
}

export const stringValue = (literal: string | undefined) => /^"(?!"")((?:[^\\]|\\[^(])*)"$/.exec(literal ?? '')?.[1];

const keysAmong = (all: readonly { name: string; text: string | undefined }[]) => {
  const siblings: CodingKey[] = [];
  for (const key of all) siblings.push({ ...key, siblings });
  return siblings;
};

const constantsAmong = (members: readonly Declaration[]) =>
  members
    .filter((member) => isVariable(member) && member.tokens.at(-2)?.text === '=')
    .map(({ name, tokens, keyword }) => ({
      name,
      text: keyword === 'let' ? stringValue(tokens.at(-1)?.text) : undefined,
    }))
    .filter(({ text }) => text !== undefined);

/** The cases of an enum, and the string constants of any type. */
export const keysDeclaredIn = memoized((type: Located): readonly CodingKey[] => {
  const { members, inherits } = type.declaration;
  const namesItsOwnKeys = members.some(({ name }) => name === 'stringValue' || name === 'rawValue');
  const hasTextValues = inherits[0]?.name !== 'Int';
  const cases = casesIn(type).map(({ name, rawValue }) => {
    const text = rawValue && hasTextValues ? stringValue(rawValue.text) : bare(name.text);
    return { name: bare(name.text), text: namesItsOwnKeys ? undefined : text };
  });
  return keysAmong([...cases, ...constantsAmong(members)]);
});

export function typeNamed({ hierarchy }: Subject, name: string, site: Site): Located | undefined {
  const [found] = hierarchy.resolver.resolve(name.replace(/^Self\./, ''), site);
  return typeof found === 'object' ? found : undefined;
}

/** `keyType` is the type in which a key such as `.name` is looked up. Undefined where the key is computed. */
export function keyOf(subject: Subject, site: Site, body: Body, written: Expression, keyType?: string) {
  const expression = behindLocals(body, written);
  const alone = (name: string, text?: string): CodingKey => ({ name, text, siblings: [] });
  if (expression.form === 'string')
    return expression.value === undefined ? undefined : alone(expression.value, expression.value);
  const keyPath = /^#keyPath\((?:\p{Lu}\w*\.)?(\w+)\)$/u.exec(
    site.file.text.slice(expression.start, expression.end),
  )?.[1];
  if (keyPath !== undefined) return alone(keyPath, keyPath);
  const path = pathOf(expression)?.filter((name, index) => index === 0 || !/^(?:rawValue|stringValue)$/.test(name));
  const name = path?.pop();
  if (!path || name === undefined || /^\$/.test(path[0] ?? name) || body.locals.has(expression)) return undefined;
  if (/^\p{Ll}/u.test(path[0] ?? '') && path[0] !== 'self') return undefined;

  const qualifier = path[0] === '' ? keyType : path.join('.');
  const isOwn = qualifier === '' || qualifier === 'Self' || qualifier === 'self';
  const holder = isOwn ? subject.type : typeNamed(subject, qualifier ?? '', site);
  const declared = holder ? subject.hierarchy.of(holder).parts.flatMap(keysDeclaredIn) : [];
  const globals = qualifier === '' ? keysAmong(constantsAmong(site.file.outline.members)) : [];
  const found = [...declared, ...globals].find((key) => key.name === name);
  // Where a Codable type declares no `CodingKeys`, the compiler names them after its properties.
  return found ?? alone(name, !holder && qualifier === 'CodingKeys' ? name : undefined);
}

/** The type's own `CodingKeys`, and not that of a type around it. */
export function codingKeysOf(subject: Subject): Located | 'unknown' | undefined {
  const { parts } = subject.hierarchy.of(subject.type);
  const holder = parts.find(({ declaration }) => declaration.members.some(({ name }) => name === 'CodingKeys'));
  const found = holder && typeNamed(subject, 'CodingKeys', within(holder));
  return holder && (found?.declaration.keyword === 'enum' ? found : 'unknown');
}
