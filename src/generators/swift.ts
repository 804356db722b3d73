// Small pieces of Swift that every generator writes.
import { type Access, isWider } from '../swift/access.js';
import { type Entity, isIgnored, type MemberId, type Property } from '../model/entity.js';
import { GENERATED } from '../model/markers.js';
import { withNames } from '../model/name-scope.js';
import { after } from '../swift/groups.js';
import type { Condition } from '../swift/outline.js';
import { tokenize } from '../swift/tokens.js';
import type { Lines, Member } from './generator.js';

export const indented = (lines: Lines) => lines.map((line) => line && `    ${line}`);

export const block = (opening: string, lines: Lines) => [`${opening} {`, ...indented(lines), '}'];

export const ifElse = (condition: string, then: Lines, otherwise: Lines) => [
  `if ${condition} {`,
  ...indented(then),
  '} else {',
  ...indented(otherwise),
  '}',
];

/** A string literal that holds `text` and nothing else, whatever is in it. */
export function literal(text: string): string {
  const escape = (char: string) =>
    /["\\]/.test(char) ? `\\${char}` : `\\u{${char.codePointAt(0)?.toString(16) ?? ''}}`;
  return `"${text.replace(/["\\\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, escape)}"`;
}

const KEYWORDS = new Set(
  (
    'associatedtype class deinit enum extension fileprivate func import init inout internal let operator private ' +
    'precedencegroup protocol public rethrows static struct subscript typealias var break case catch continue default ' +
    'defer do else fallthrough for guard if in repeat return throw switch where while Any as await false is nil self ' +
    'Self super throws true try Type Protocol'
  ).split(' '),
);

export const identifier = (name: string) => (KEYWORDS.has(name) ? `\`${name}\`` : name);

const LOCALS =
  /^(?:dict\d*|superDict|v|a(?:Coder|Decoder)|(?:de|en)coder|container|.+Container\d*|nested|nonEmpty|unlessEmpty|from(?:Millis|S)econds|self|init)$/;

/** A property as generated code names it, clear of the locals. */
export const reference = ({ name, code, hidesType }: Property) =>
  hidesType || LOCALS.test(name) ? `self.${code}` : code;

/** An expression that can stand after `??`. */
export function operand(expression: string): string {
  const tokens = tokenize(expression);
  for (let at = 0; at < tokens.length; at = after(tokens, at)) {
    if (at > 0 && tokens[at]?.spaced && /^(?:[?=<>&|!~]|try|await)$/.test(tokens[at]?.text ?? ''))
      return `(${expression})`;
  }
  return /^(?:try|await)\b/.test(expression) ? `(${expression})` : expression;
}

/** Statements for each item, under the item's own `#if` conditions. */
export function underConditions<Item extends { readonly conditions: readonly Condition[] }>(
  items: readonly Item[],
  statements: (item: Item) => Lines,
): string[] {
  const lines: string[] = [];
  let open: readonly Condition[] = [];
  const moveTo = (wanted: readonly Condition[]) => {
    const differs = (each: Condition, depth: number) =>
      each.offset !== wanted[depth]?.offset || each.clauses.length !== wanted[depth].clauses.length;
    const shared = open.some(differs) ? open.findIndex(differs) : open.length;
    const branch = open[shared]?.offset === wanted[shared]?.offset ? (open[shared]?.clauses.length ?? 0) : 0;
    for (let depth = open.length; depth > shared + (branch > 0 ? 1 : 0); depth -= 1) lines.push('#endif');
    lines.push(...wanted.slice(shared).flatMap(({ clauses }, depth) => clauses.slice(depth === 0 ? branch : 0)));
    open = wanted;
  };
  for (const item of items) {
    const own = statements(item);
    if (own.length > 0 && open.length + item.conditions.length > 0) moveTo(item.conditions);
    lines.push(...own);
  }
  moveTo([]);
  return lines;
}

/** The modifier for a level. A type's members need none unless they are to be seen outside the module. */
export const modifier = (access: Access) => (isWider(access, 'internal') ? access : '');

type Content = Pick<Member, 'body' | 'tail' | 'stockTail' | 'forCustom'>;

/** Beside `let URL: URL`, the expression `URL.self` is the property. A typealias still finds the type. */
function withTypesUnhidden({ hiddenTypes }: Entity, content: Content): Content {
  if (hiddenTypes.length === 0) return content;
  const used = new Set<string>();
  const alias = (name: string) => (hiddenTypes.includes(name) ? (used.add(name), `TypeOf${name}`) : undefined);
  const body = content.body.map((line) => withNames(line, alias));
  return { ...content, body: [...[...used].map((name) => `typealias TypeOf${name} = ${name}`), ...body] };
}

/** The compiler's own Codable members are outside the type's actor. A class's `var` cannot be reached from there. */
function isolation({ isolated, kind, properties, overrides }: Entity, id: MemberId): string {
  const isReachable = kind !== 'class' || properties.every((each) => !each.mutable || isIgnored(each));
  return isolated && (id === 'decode' || id === 'encode') && isReachable && !overrides.has(id) ? 'nonisolated ' : '';
}

export function method(entity: Entity, id: MemberId, signature: string, content: Content): Member {
  const header = `${isolation(entity, id)}${entity.overrides.has(id) ? 'override ' : ''}${signature}`;
  return { id, access: modifier(entity.access), header, marker: GENERATED, ...withTypesUnhidden(entity, content) };
}

export function initializer(entity: Entity, id: MemberId, signature: string, content: Content): Member {
  const access = modifier(entity.access === 'open' ? 'public' : entity.access);
  const header = `${isolation(entity, id)}${entity.kind === 'class' ? 'required ' : ''}${signature}`;
  return { id, access, header, marker: GENERATED, ...withTypesUnhidden(entity, content) };
}

/** Whole units since 1970. Without rounding, some dates come out one millisecond early. */
export const sinceEpoch = (date: string, unit: 'msec' | 'sec') =>
  `Int(${unit === 'msec' ? `(${date}.timeIntervalSince1970 * 1000)` : `${date}.timeIntervalSince1970`}.rounded())`;

/** Statements that use a property's value, skipped where an optional one has none. */
export function withValue(property: Property, statements: (value: string) => Lines): Lines {
  const source = reference(property);
  if (!property.type?.optional) return statements(source);
  const value = source === property.code ? source : 'v';
  return block(`if let ${value} = ${source}`, statements(value));
}
