// Small pieces of Swift that every generator writes.
import { GENERATED } from '../model/markers.js';
import { withNames } from '../model/name-scope.js';
import { after } from '../swift/groups.js';
import { isRawIdentifier, tokenize } from '../swift/tokens.js';
import type { PropertyFacts, TypeFacts, ValueFacts } from './facts.js';
import type { Member, MemberKind } from './generator.js';
import { block, type Body, type Lines } from './lines.js';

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

export const identifier = (name: string) => (KEYWORDS.has(name) || isRawIdentifier(name) ? `\`${name}\`` : name);

/** In a call, backticks around any keyword but `inout` draw a warning. */
export const argumentLabel = (name: string) => (name === 'inout' || isRawIdentifier(name) ? `\`${name}\`` : name);

const LOCALS =
  /^(?:dict\d*|superDict|v|a(?:Coder|Decoder)|(?:de|en)coder|container|.+Container\d*|nested|nonEmpty|unlessEmpty|from(?:Millis|S)econds|self|init)$/;

export const codeOf = ({ name, code }: Pick<PropertyFacts, 'name' | 'code'>) => code?.swift ?? name;

/** A property as generated code names it, clear of the locals. */
export const reference = (property: PropertyFacts) =>
  property.hidesType || LOCALS.test(property.name) ? `self.${codeOf(property)}` : codeOf(property);

/** An expression that can stand after `??`. */
export function operand(expression: string): string {
  const tokens = tokenize(expression);
  for (let at = 0; at < tokens.length; at = after(tokens, at)) {
    if (at > 0 && tokens[at]?.spaced && /^(?:[?=<>&|!~]|try|await)$/.test(tokens[at]?.text ?? ''))
      return `(${expression})`;
  }
  return /^(?:try|await)\b/.test(expression) ? `(${expression})` : expression;
}

/** Beside `let URL: URL`, the expression `URL.self` is the property. A typealias still finds the type. */
function withTypesUnhidden(body: Body, hiddenTypes: readonly string[]): Body {
  if (hiddenTypes.length === 0) return body;
  const used = new Set<string>();
  const alias = (name: string) => (hiddenTypes.includes(name) ? (used.add(name), `TypeOf${name}`) : undefined);
  const renamed = body.map((each) =>
    typeof each === 'string'
      ? withNames(each, alias)
      : { ...each, lines: each.lines.map((line) => withNames(line, alias)) },
  );
  return [...[...used].map((name) => `typealias TypeOf${name} = ${name}`), ...renamed];
}

/** A member with the access level, and the `override` or `required`, that its type calls for. */
export function member(
  type: TypeFacts,
  kind: MemberKind,
  signature: string,
  {
    body,
    isNonisolated,
    ...rest
  }: Pick<Member, 'body' | 'ending'> & Partial<Pick<Member, 'tail'>> & { readonly isNonisolated?: boolean },
): Member {
  const isOverride = type.overrides.includes(kind.id);
  const modifier = kind.isInitializer ? type.kind === 'class' && 'required ' : isOverride && 'override ';
  const canBeOpen = !kind.isInitializer && !signature.startsWith('static ');
  return {
    kind,
    access: type.access === 'open' && !canBeOpen ? 'public' : type.access,
    header: `${isNonisolated && !isOverride ? 'nonisolated ' : ''}${modifier || ''}${signature}`,
    marker: GENERATED,
    body: withTypesUnhidden(body, type.hiddenTypes),
    tail: kind.tail,
    ...rest,
  };
}

/** Whole units since 1970. Without rounding, some dates come out one millisecond early. */
export const sinceEpoch = (date: string, unit: 'msec' | 'sec') =>
  `Int(${unit === 'msec' ? `(${date}.timeIntervalSince1970 * 1000)` : `${date}.timeIntervalSince1970`}.rounded())`;

/** Statements that use a property's value, skipped where an optional one has none. */
export function withValue(property: PropertyFacts & ValueFacts, statements: (value: string) => Lines): Lines {
  const source = reference(property);
  if (!property.isOptional) return statements(source);
  const value = source === codeOf(property) ? source : 'v';
  return block(`if let ${value} = ${source}`, statements(value));
}
