// Inside `extension Outer.Inner`, Swift does not look names up in `Outer`: not even `Inner` itself is found there.
import { lineOf } from '../model/conformance.js';
import { valuesNamed, withNames } from '../model/name-scope.js';
import { within } from '../model/resolver.js';
import { isLocatedType, type Located } from '../model/source-file.js';
import { isStatic } from '../swift/bindings.js';
import type { Context, Generator, MemberKind } from './generator.js';
import { identifier } from './swift.js';

/** Whether a member stands in an extension, or will once it is written. */
function isInExtension(context: Context, type: Located, kind: MemberKind): boolean {
  if (kind.region || kind.heading) return false;
  const place = kind.place?.(context, type) ?? type;
  const holder = context.generated(type).find((each) => each.kind === kind)?.holder ?? place;
  return place === 'newExtension' || holder !== type;
}

/** Swift infers the generic arguments of `type`, and of those around it, only where a name does not follow a dot. */
function impliedArguments({ hierarchy }: Context, type: Located, qualified: string): string {
  const isAround = `${type.declaration.qualified}.`.startsWith(`${qualified}.`);
  const found = isAround && qualified.includes('.') && hierarchy.resolver.declarationOf(qualified, within(type));
  const generics = found && isLocatedType(found) ? found.declaration.generics : [];
  return generics.length > 0 ? `<${generics.join(', ')}>` : '';
}

/** The nearest of `type` and the types around it that has a property or function of this name, if that is static. */
function holderOfStatic({ hierarchy }: Context, type: Located, name: string): string | undefined {
  const names = type.declaration.qualified.split('.');
  for (let count = names.length; count > 0; count -= 1) {
    const qualified = names.slice(0, count).join('.');
    const holder = hierarchy.resolver.declarationOf(qualified, within(type));
    const members = holder && isLocatedType(holder) ? valuesNamed(lineOf(hierarchy, holder), name) : [];
    if (members.length > 0) return members.some(isStatic) ? qualified : undefined;
  }
  return undefined;
}

/** The full name of a type or static member that is found from inside `type` only through the types around it. */
function fullName(context: Context, type: Located, name: string, hasArguments: boolean): string | undefined {
  const found = context.hierarchy.resolver.declarationOf(name, within(type));
  const outer = found ? found.parent?.qualified : holderOfStatic(context, type, name);
  if (outer === undefined || outer === type.declaration.qualified) return undefined;
  const names = [...outer.split('.'), name];
  const spelled = names.map((each, at) => {
    const isGivenArguments = hasArguments && at === names.length - 1;
    const qualified = names.slice(0, at + 1).join('.');
    return identifier(each) + (isGivenArguments ? '' : impliedArguments(context, type, qualified));
  });
  return spelled.join('.');
}

/** A copy of some facts, with each `Code` in them changed but `code`, which is a property's or a case's own name. */
function withEachCode(fact: unknown, change: (swift: string) => string): unknown {
  if (typeof fact !== 'object' || fact === null) return fact;
  if (Array.isArray(fact)) return fact.map((each) => withEachCode(each, change));
  const changed = ([name, value]: [string, unknown]) => {
    if (name === 'code') return [name, value];
    const isCode = 'swift' in fact && typeof value === 'string';
    return [name, isCode ? change(value) : withEachCode(value, change)];
  };
  return Object.fromEntries(Object.entries(fact).map(changed));
}

/** A generator's facts, with the types in them named so that they are found wherever its members stand. */
export function withOuterNames(context: Context, type: Located, generator: Generator, facts: unknown): unknown {
  const isNested = type.parent !== undefined;
  if (!isNested || !context.wanted(type, generator).some((kind) => isInExtension(context, type, kind))) return facts;
  const rename = (name: string, hasArguments: boolean) => fullName(context, type, name, hasArguments);
  return withEachCode(facts, (swift) => withNames(swift, rename));
}
