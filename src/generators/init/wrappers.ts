// The ways in which an initializer can make a property's wrappers.
import { isWrapper } from '../../model/frameworks.js';
import { isOnGlobalActor } from '../../model/isolation.js';
import type { Property } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import { dottedName } from '../../model/result-builders.js';
import { isLocatedType, type Located } from '../../model/source-file.js';
import { isVariable } from '../../swift/bindings.js';
import { findOutside, splitOutside } from '../../swift/groups.js';
import { isDesignatedInit } from '../members.js';
import { parametersOf } from '../../swift/signatures.js';
import type { Attribute } from '../../swift/statements.js';
import { bare, spell, tokenize, withoutComments } from '../../swift/tokens.js';
import type { Context } from '../generator.js';
import { acceptsCall, type Label } from './overloads.js';

interface Abilities {
  /** It can be made from `wrappedValue:` and the attribute's arguments. */
  readonly takesValue: boolean;
  /** It can be made from the attribute's arguments alone. */
  readonly suppliesItself: boolean;
  /** The attributes with which it takes the value as a closure, such as `@autoclosure @escaping`. */
  readonly closure?: string | undefined;
  /** Its own type around a value of some type, where that can be told. */
  readonly typeAround: (value: string) => string | undefined;
  /** Nothing is known of it, and it may be a macro. */
  readonly isUnknown?: boolean;
  readonly isSettable?: boolean;
  /** It belongs to a global actor, so it may be made only there. */
  readonly isOnActor?: boolean;
}

export interface WrapperUse extends Abilities {
  /** As the attribute has it, with any module and generic arguments. */
  readonly name: string;
  /** What stands between the attribute's parentheses. */
  readonly arguments: string;
}

/** The wrappers of a property, outermost first. */
export function wrappersOf(context: Context, type: Located, property: Property): WrapperUse[] {
  if (property.builder) return [];
  return property.declaration.attributes
    .filter(({ name }) => isWrapper(name))
    .flatMap((attribute) => wrapperUse(context, type, property, attribute) ?? []);
}

function wrapperUse(context: Context, type: Located, property: Property, attribute: Attribute): WrapperUse | undefined {
  const { resolver } = context.hierarchy;
  const { text } = type.file;
  const tokens = withoutComments(tokenize(text, attribute.start + 1, attribute.end));
  const open = findOutside(tokens, (token) => token.text === '(');
  const given = tokens.slice(open + 1, -1);
  const labels = splitOutside(given).map(([first, second]) => (second?.text === ':' ? bare(first?.text ?? '') : '_'));
  const use = {
    name: spell(tokens.slice(0, open)),
    arguments: text.slice(given[0]?.start ?? 0, given.at(-1)?.end ?? 0),
  };
  const site = within(type);
  const [wrapper = ''] = resolver.resolve(dottedName(site, attribute), site);
  if (typeof wrapper === 'string') return { ...use, ...foreignAbilities(wrapper, use, property) };
  if (wrapper.declaration.attributes.some(({ name }) => name === 'globalActor')) return undefined;
  const named = resolver.declarationOf(dottedName(site, attribute), site);
  const isAlias = named !== undefined && !isLocatedType(named);
  const isGeneric = isAlias ? named.declaration.tokens[2]?.text === '<' : wrapper.declaration.generics.length > 0;
  const abilities = declaredAbilities(context, wrapper, use.name, labels);
  if (!isGeneric || use.name.endsWith('>')) return { ...use, ...abilities, typeAround: () => use.name };
  return { ...use, ...abilities, ...(isAlias && { typeAround: () => undefined }) };
}

interface Initializer extends Label {
  readonly closure?: string | undefined;
}

/** The parameters of each of its initializers. */
function initializersOf(context: Context, wrapper: Located): Initializer[][] {
  const written = context.hierarchy
    .of(wrapper)
    .parts.flatMap(({ declaration }) => declaration.members.filter(({ keyword }) => keyword === 'init'))
    .map((member) =>
      parametersOf(member).map(({ label, hasDefault, type }) => {
        const has = (word: string) => type.some(({ text }) => text === word);
        const closure = has('autoclosure') ? `@autoclosure${has('escaping') ? ' @escaping' : ''}` : undefined;
        return { label, hasDefault, closure };
      }),
    );
  if (wrapper.declaration.members.some(isDesignatedInit)) return written;
  const memberwise = context
    .properties(wrapper)
    .all.filter(({ mutable, initial }) => mutable || initial === undefined)
    .map(({ name, mutable, initial, type }) => ({
      label: name,
      hasDefault: initial !== undefined || (mutable && type?.optional === true),
    }));
  return [...written, wrapper.declaration.keyword === 'struct' ? memberwise : []];
}

function declaredAbilities(context: Context, wrapper: Located, name: string, labels: readonly string[]): Abilities {
  const initializers = initializersOf(context, wrapper);
  const fromValue = initializers.find((each) => acceptsCall(each, ['wrappedValue', ...labels]));
  const value = wrapper.declaration.members.find((each) => isVariable(each) && each.name === 'wrappedValue');
  const accessors = value?.body && wrapper.file.text.slice(value.body.start, value.body.end);
  const annotation = value?.tokens.slice(
    3,
    findOutside(value.tokens, ({ text }) => text === '=' || text === '{}'),
  );
  return {
    takesValue: fromValue !== undefined,
    isOnActor: isOnGlobalActor(context.hierarchy, wrapper),
    // Where no initializer fits the labels as they are, a variadic one does, or one from another module.
    suppliesItself: initializers.some((each) => acceptsCall(each, labels)) || (labels.length > 0 && !fromValue),
    closure: fromValue?.find(({ label }) => label === 'wrappedValue')?.closure,
    isSettable: value?.keyword === 'var' && (!accessors || /\b(?:set|didSet|willSet|_modify)\b/.test(accessors)),
    typeAround(type) {
      const [generic, ...others] = wrapper.declaration.generics;
      const [before, after, ...rest] = spell(annotation ?? []).split(
        new RegExp(`\\b${generic?.replace(/\W/g, '') ?? ''}\\b`),
      );
      if (others.length + rest.length > 0 || before === undefined || after === undefined) return undefined;
      const fits = type.startsWith(before) && type.endsWith(after);
      return fits ? `${name}<${type.slice(before.length, type.length - after.length)}>` : undefined;
    },
  };
}

const FROM_VALUE = /^(?:State|StateObject|ObservedObject|Published|Bindable|GestureState|ScaledMetric)$/;
const FROM_VALUE_OR_KEY = /^(?:AppStorage|SceneStorage)$/;
const FROM_ARGUMENTS = /^(?:Environment|EnvironmentObject|FocusState|AccessibilityFocusState)$/;
/** These supply themselves too, and their generic arguments are not the type of their value. */
const FROM_ARGUMENTS_WITH_OWN_TYPE =
  /^(?:Namespace|(?:Sectioned)?FetchRequest|Query|Focused(?:Value|Binding|Object)|(?:UI|NS|WK)ApplicationDelegateAdaptor)$/;

/** What Apple documents of its own wrappers. Any other is assigned like a plain property. */
function foreignAbilities(wrapper: string, use: Pick<WrapperUse, 'name' | 'arguments'>, property: Property): Abilities {
  const typeAround = (value: string) => (use.name.endsWith('>') ? use.name : `${use.name}<${value}>`);
  const hasOwnValue = /^(?:wrappedValue|initialValue)\s*:/.test(use.arguments);
  const hasOnlyKey = FROM_VALUE_OR_KEY.test(wrapper) && property.type?.optional === true;
  if (wrapper === 'Binding') return { takesValue: false, suppliesItself: false, typeAround };
  const selfSupplied = { takesValue: false, suppliesItself: true };
  if (FROM_ARGUMENTS.test(wrapper) || hasOnlyKey) return { ...selfSupplied, typeAround };
  if (FROM_ARGUMENTS_WITH_OWN_TYPE.test(wrapper)) return { ...selfSupplied, typeAround: () => undefined };
  if (FROM_VALUE.test(wrapper) || FROM_VALUE_OR_KEY.test(wrapper)) {
    const closure = wrapper === 'StateObject' ? '@autoclosure @escaping' : undefined;
    return { takesValue: !hasOwnValue, suppliesItself: hasOwnValue, closure, typeAround };
  }
  // A key path, as in `@Dependency(\.clock)`, says where the value comes from.
  const suppliesItself = hasOwnValue || use.arguments.startsWith('\\') || (!property.type && !property.initial);
  return { takesValue: !suppliesItself, suppliesItself, typeAround: () => undefined, isUnknown: true };
}
