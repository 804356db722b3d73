// What can be told of a value's type: whether it is a collection, and whether it is coded with keys.
import { behindAliases } from '../../model/aliases.js';
import { type Resolved, type Resolver, type Site, within } from '../../model/resolver.js';
import { isLocatedType, type Located } from '../../model/source-file.js';
import { namedTypes } from '../../swift/named-types.js';
import { casesOf } from '../../swift/signatures.js';
import { tokenize } from '../../swift/tokens.js';
import { parseType } from '../../swift/type-syntax.js';
import type { Context } from '../generator.js';
import { DECODE, ENCODE } from './members.js';
import { formOf, hasKeys } from './form.js';

export type Shape =
  | { readonly kind: 'array' | 'set'; readonly element: string }
  | { readonly kind: 'dictionary'; readonly key: string; readonly keyShape: Shape; readonly element: string }
  /** A type of the project, or the name of one from outside it. */
  | { readonly kind: 'named'; readonly type: Resolved };

/** `written` is a type without its optional mark, as it stands in `holder`. */
export const shapeOf = ({ hierarchy }: Context, holder: Located, written: string) =>
  shapeAt(hierarchy.resolver, within(holder), written);

function shapeAt(resolver: Resolver, from: Site, written: string, isKey = false): Shape {
  const syntax = parseType(tokenize(written));
  if (!syntax) return { kind: 'named', type: written };
  const { type, site } = behindAliases(resolver, syntax, from);
  // What a typealias stands for may have other names where it was declared.
  const part = (member: string, text = '') => (type === syntax ? text.trim() : `${written}.${member}`);
  if (type.form === 'array') return { kind: 'array', element: part('Element', type.text.slice(1, -1)) };
  const dictionary = (key: string, value?: string): Shape => ({
    kind: 'dictionary',
    key: part('Key', key),
    keyShape: isKey ? { kind: 'named', type: key } : shapeAt(resolver, site, key, true),
    element: part('Value', value),
  });
  if (type.form === 'dictionary') return dictionary(type.key.text, type.value.text);
  if (type.form !== 'named') return { kind: 'named', type: written };
  const found = resolver.declarationOf(type.name, site);
  if (found && isLocatedType(found)) return { kind: 'named', type: found };
  const name = type.name.replace(/^(?:Swift|Foundation|CoreGraphics)\./, '');
  const [first, second] = namedTypes(tokenize(type.text))[0]?.arguments ?? [];
  if (first && name === 'Dictionary') return dictionary(first, second);
  if (first && (name === 'Array' || name === 'Set'))
    return { kind: name === 'Set' ? 'set' : 'array', element: part('Element', first) };
  return { kind: 'named', type: name };
}

/** The name of a type from outside the project, or nothing. */
export const foreignName = (shape: Shape) =>
  shape.kind === 'named' && typeof shape.type === 'string' ? shape.type : '';

export const projectType = (shape: Shape) =>
  shape.kind === 'named' && typeof shape.type !== 'string' ? shape.type : undefined;

export const INTEGER = /^U?Int(?:8|16|32|64)?$/;
export const FRACTIONAL = /^(?:Double|Float(?:32|64)?|CGFloat|Decimal|TimeInterval)$/;

/** A type of the standard library or Foundation that is one value, and no collection. */
export const isScalar = (name: string) =>
  INTEGER.test(name) || FRACTIONAL.test(name) || /^(?:Bool|Date|URL|UUID)$/.test(name);

/** The type of each case's value, where each case has one value, which is of a type of the project. */
export function ownTypesHeld(context: Context, type: Located): Located[] | undefined {
  const cases = type.declaration.members.filter(({ keyword }) => keyword === 'case').flatMap(casesOf);
  const held = cases.flatMap(({ values: [value] }) =>
    value?.type.form === 'named' ? (projectType(shapeOf(context, type, value.type.text)) ?? []) : [],
  );
  return held.length > 0 && held.length === cases.length ? held : undefined;
}

/** Whether a value is certain not to be coded as keys that can stand beside others. `around` are the types that hold it. */
export function lacksKeys(context: Context, shape: Shape, around: readonly Located[]): boolean {
  if (shape.kind !== 'named') return true;
  const { type } = shape;
  if (typeof type === 'string')
    return isScalar(type) || /^(?:String|Data|CGPoint|CGSize|CGRect|ClosedRange|Range)$/.test(type);
  if (around.includes(type)) return true;
  if ([DECODE, ENCODE].some((kind) => context.handWritten(type).has(kind))) return false;
  const form = formOf(context, type);
  if (form === 'raw') return true;
  if (hasKeys(form) || !context.managing(type).has('codable')) return false;
  // An encoder traps when a single value is written where keys already are.
  const held = form === 'untagged' ? ownTypesHeld(context, type) : undefined;
  return held?.some((each) => lacksKeys(context, { kind: 'named', type: each }, [...around, type])) ?? true;
}
