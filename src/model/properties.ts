// The stored instance properties of a type, with their directives.
import { type Binding, bindingsOf, isStatic, isVariable } from '../swift/bindings.js';
import { closingAngle, splitOutside } from '../swift/groups.js';
import { namedTypes } from '../swift/named-types.js';
import { type Declaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { bare, tokenize } from '../swift/tokens.js';
import type { TypeSyntax } from '../swift/type-syntax.js';
import { declaredAccess } from '../swift/access.js';
import type { Property, ValueType } from './property.js';
import { behindAliases } from './aliases.js';
import type { TypeHierarchy } from './type-hierarchy.js';
import { type Resolver, type Site, within } from './resolver.js';
import { movedTo, withNames } from './name-scope.js';
import { isResultBuilder } from './result-builders.js';
import { type Located, memoized } from './source-file.js';
import { wrapperOf } from './wrappers.js';

const FOREIGN_PROTOCOL = /^(?:AnyObject|Error|(?:UI|NS|WK)\w*(?:Delegate|DataSource))$/;
const PLAIN_TYPE = /^(?:String|Int|Double|Bool|Date|URL|Data)$/;

/** The `T` of `typealias Maybe<T> = T?`, as it is named where the alias is used. */
function outOfAlias(resolver: Resolver, wrapped: TypeSyntax, alias: Site, used: TypeSyntax, site: Site): string {
  const tokens = alias.declaration?.tokens ?? [];
  const generics = tokens[2]?.text === '<' ? splitOutside(tokens.slice(3, closingAngle(tokens, 2))) : [];
  const given = namedTypes(tokenize(used.text))[0]?.arguments ?? [];
  const moved = movedTo(resolver, wrapped.text, alias, site);
  return withNames(moved, (name) => given[generics.findIndex(([generic]) => generic?.text === name)]);
}

const namesIn = memoized(({ text }: TypeSyntax) => text.match(/[\p{L}_][\p{L}\p{N}_.]*/gu) ?? []);

/** The types whose names are all from outside the project, and so mean the same wherever they are written. */
const foreignTypes = new WeakMap<TypeSyntax, ValueType>();

export function valueType(resolver: Resolver, written: TypeSyntax, site: Site): ValueType {
  const isForeign = namesIn(written).every((name) => !resolver.declarationOf(name, site));
  const type = (isForeign ? foreignTypes.get(written) : undefined) ?? resolvedType(resolver, written, site);
  if (isForeign) foreignTypes.set(written, type);
  return type;
}

function resolvedType(resolver: Resolver, written: TypeSyntax, site: Site): ValueType {
  const outer = behindAliases(resolver, written, site);
  const optional = outer.type.form === 'optional' ? outer.type : undefined;
  const { type } = optional ? behindAliases(resolver, optional.wrapped, outer.site) : outer;
  const keywordOf = (name: string) => resolver.declarationOf(name, outer.site)?.declaration.keyword;
  const isProtocol = () => {
    if (type.form !== 'named') return false;
    const keyword = keywordOf(type.name);
    return keyword === undefined ? FOREIGN_PROTOCOL.test(type.name) : keyword === 'protocol';
  };
  const form = /^(?:function|tuple|existential)$/.test(type.form)
    ? type.form
    : isProtocol()
      ? 'existential'
      : undefined;
  return {
    text: written.text,
    optional: optional !== undefined,
    wrapped:
      optional && outer.site !== site
        ? outOfAlias(resolver, optional.wrapped, outer.site, written, site)
        : (optional?.wrapped ?? written).text,
    base: form ?? (type.form === 'named' ? type.name.replace(/^(?:Swift|Foundation|CoreGraphics)\./, '') : 'other'),
    polymorphic: namesIn(type).some(
      (name) => name === 'Any' || (!PLAIN_TYPE.test(name) && keywordOf(name) === 'class'),
    ),
  };
}

export interface Properties {
  /** Lazy ones too. */
  readonly all: readonly Property[];
  /** The first declaration in the type that cannot be read. It may be a property, so nothing can be generated. */
  readonly damage: SourceProblem | undefined;
}

export function propertiesOf(hierarchy: TypeHierarchy, type: Located): Properties {
  const { file, declaration } = type;
  const site = within(type);
  const { directives } = hierarchy.of(type);
  const toProperty = (member: Declaration, { name, type: written, initial }: Binding): Property => {
    const value = initial && file.text.slice(initial[0]?.start ?? 0, initial.at(-1)?.end ?? 0);
    const builder = member.attributes.find((each) => isResultBuilder(hierarchy.resolver, each, site));
    return {
      name: bare(name.text),
      code: name.text,
      offset: name.start,
      declaration: member,
      type: written && valueType(hierarchy.resolver, written, site),
      mutable: member.keyword === 'var',
      lazy: member.modifiers.includes('lazy'),
      access: declaredAccess(member, declaration),
      initial: value === 'nil' && member.keyword === 'var' && written?.form === 'optional' ? undefined : value,
      wrapper: builder ? undefined : wrapperOf(hierarchy, member, site),
      builder: builder && file.text.slice(builder.start, builder.end),
      isWeak: member.modifiers.some((word) => /^(?:weak|unowned)/.test(word)),
      attributes: member.attributes.map((attribute) => attribute.name),
      conditions: member.conditions,
      directive: directives.properties.get(name.start) ?? {},
      overriding: member.modifiers.includes('override'),
    };
  };
  const all: Property[] = [];
  let damage = declaration.flaw;
  for (const member of declaration.members) {
    try {
      if (member.keyword === '')
        throw new SourceProblem(member.start, 'this line is not a declaration. Finish or remove it');
      if (!isVariable(member) || isStatic(member)) continue;
      for (const binding of bindingsOf(file.text, member)) if (binding.stored) all.push(toProperty(member, binding));
    } catch (problem) {
      if (!(problem instanceof SourceProblem)) throw problem;
      damage ??= problem;
    }
  }
  return { all, damage };
}
