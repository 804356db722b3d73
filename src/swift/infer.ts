// The type of an initial value, where a literal or a plain `Type(…)` call shows it.
import { after, findOutside, inside, splitOutside } from './groups.js';
import { type Token, tokenize } from './tokens.js';
import { named, parseType, type TypeSyntax } from './type-syntax.js';

/** These need their generic arguments, which a call does not show. */
const GENERIC = /^(?:Array|Set|Dictionary|Optional|Range|ClosedRange|Result|ContiguousArray|Measurement)$/;
/** Calls that give an optional, or a type other than the one that they name. */
const FAILABLE =
  /\((?:rawValue|exactly|named|systemName|uuidString|base64Encoded|suiteName|dictionary|json|contentsOf\w*):|^(?:URL|URLComponents|Decimal)\(string:|^TimeZone\(.|^String\((?:data|bytes):|^(?:U?Int\d*|Double|Float|Bool)\("|^(?:CG|NS)\w+(?:Make|Create)\w*\(/;

export function inferType(value: readonly Token[]): TypeSyntax | undefined {
  const cast = findOutside(value, (token) => token.text === 'as');
  if (cast < value.length) return parseType(value.slice(cast + 1));
  const literal = literalType(value);
  if (literal === undefined) return calledType(value);
  return /^\w+$/.test(literal) ? named(literal) : parseType(tokenize(literal));
}

function literalType(value: readonly Token[]): string | undefined {
  const [first, second] = value;
  if (first?.text === '-' && second?.kind === 'number') return literalType(value.slice(1));
  if (!first || after(value, 0) !== value.length) return undefined;
  if (first.kind === 'string') return 'String';
  if (first.kind === 'number') return /^(?:0x[^p]*|[^.e]*)$/i.test(first.text) ? 'Int' : 'Double';
  if (first.text === 'true' || first.text === 'false') return 'Bool';
  if (first.text !== '[' && first.text !== '(') return undefined;
  const items = splitOutside(inside(value, 0));
  if (first.text === '(') {
    const types = items.map((item) => inferType(item)?.text);
    if (types.length === 0 || types.includes(undefined)) return undefined;
    return types.length === 1 ? types[0] : `(${types.join(', ')})`;
  }
  const pairs = items.map((item) => splitOutside(item, ':'));
  const [keys, values] = [0, 1].map((side) => commonType(pairs.map((pair) => pair[side] ?? [])));
  if (pairs.every((pair) => pair.length === 1)) return keys && `[${keys}]`;
  return keys && values && `[${keys}: ${values}]`;
}

function commonType(values: readonly (readonly Token[])[]): string | undefined {
  const types = new Set(values.map((value) => inferType(value)?.text));
  if (types.has('Double')) types.delete('Int');
  return types.size === 1 ? [...types][0] : undefined;
}

function calledType(value: readonly Token[]): TypeSyntax | undefined {
  const forced = value.at(-1)?.text === '!';
  const open = findOutside(value, (token) => token.text === '(');
  if (open === 0 || open === value.length || after(value, open) !== value.length - (forced ? 1 : 0)) return undefined;
  const callee = value.slice(0, value[open - 1]?.text === 'init' ? Math.max(0, open - 2) : open);
  const type = parseType(callee);
  if (type?.form !== 'named') return type?.form === 'array' || type?.form === 'dictionary' ? type : undefined;
  const call = `${type.text}${value
    .slice(open, open + 3)
    .map(({ text }) => text)
    .join('')}`.replace('()', '');
  const isTypeName = type.name.split('.').every((part) => /^_*\p{Lu}/u.test(part));
  return isTypeName && !GENERIC.test(type.text) && (forced || !FAILABLE.test(call)) ? type : undefined;
}
