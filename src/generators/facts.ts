// The facts that most generators need of a type and its properties.
import { lineOf } from '../model/conformance.js';
import { isKnownProtocol } from '../model/frameworks.js';
import { declaresGlobalActor } from '../model/isolation.js';
import { hiddenTypes, withStaticsQualified } from '../model/name-scope.js';
import { isStorage, type Property, typeOf } from '../model/property.js';
import type { Located } from '../model/source-file.js';
import { isWider } from '../swift/access.js';
import { overrides } from './conformance.js';
import type { Context, Generator } from './generator.js';
import { type Branches, branchesOf, type Code } from './lines.js';

export interface TypeFacts {
  readonly kind: string;
  /** The modifier that its members need. They need none unless they are to be seen outside the module. */
  readonly access: string;
  /** The ids of the members to write. */
  readonly wanted: readonly string[];
  /** Those of them that its superclass has too. */
  readonly overrides: readonly string[];
  /** The types that its code names, and that a property or case has the name of. */
  readonly hiddenTypes: readonly string[];
}

/** `named` are the types that the generator's code names in expressions. */
export function typeFacts(
  context: Context,
  type: Located,
  generator: Generator,
  named: readonly string[] = [],
): TypeFacts {
  const { hierarchy } = context;
  const wanted = context.wanted(type, generator);
  const access = hierarchy.accessOf(type);
  return {
    kind: type.declaration.keyword,
    access: isWider(access, 'internal') ? access : '',
    wanted: wanted.map(({ id }) => id),
    overrides: wanted.filter((kind) => overrides(context, type, generator, kind)).map(({ id }) => id),
    hiddenTypes: hiddenTypes(lineOf(hierarchy, type), named),
  };
}

export interface PropertyFacts {
  readonly name: string;
  /** Where the name needs backticks. */
  readonly code: Code | undefined;
  /** Its name is also that of a type which generated code needs. */
  readonly hidesType: boolean;
  readonly branches: Branches;
}

export const propertyFacts = ({ name, code, conditions }: Property, hidden: readonly string[] = []): PropertyFacts => ({
  name,
  code: code === name ? undefined : { swift: code },
  hidesType: hidden.includes(name),
  branches: branchesOf(conditions),
});

/** The types that generators treat apart from others. */
const SPECIAL_TYPES = /^(?:String|Any|Int|Bool|Double|CGFloat|URL|existential)$/;

export interface ValueFacts {
  /** Without its optional mark. */
  readonly type: Code;
  readonly isOptional: boolean;
  /** What the type is behind any typealias, if it is one of `SPECIAL_TYPES`. */
  readonly base: string | undefined;
}

export function valueFacts(property: Property): ValueFacts {
  const { wrapped, optional, base } = typeOf(property);
  return { type: { swift: wrapped }, isOptional: optional, base: SPECIAL_TYPES.test(base) ? base : undefined };
}

/** Its stored properties, but no lazy ones. Throws where a declaration cannot be read, since it may be one. */
export function storedProperties({ properties }: Context, type: Located): Property[] {
  const { all, damage } = properties(type);
  if (damage) throw damage;
  return all.filter(isStorage);
}

/** The type's name as code, with any backticks. */
export const codeName = ({ declaration }: Located) => declaration.tokens[1]?.text ?? declaration.name;

/** With the names of the types around it. */
export function qualifiedCodeName({ declaration }: Located): string {
  const names: string[] = [];
  for (let type: Located['parent'] = declaration; type; type = type.parent) {
    names.unshift(type.keyword === 'extension' ? type.name : (type.tokens[1]?.text ?? type.name));
  }
  return names.join('.');
}

/** A default as an instance member has to write it. */
export const defaultIn = ({ hierarchy }: Context, type: Located, written: string): Code => ({
  swift: withStaticsQualified(written, lineOf(hierarchy, type), codeName(type)),
});

/** The name of a protocol that is listed with `@preconcurrency`, or with an actor. */
const MARKED_PROTOCOL = /(?<=@ (?:preconcurrency|\w*Actor) (?:\w+ \. )?)\w+\b(?! \.)/g;

/** Whether its members for some protocols would belong to a global actor, where their conformance takes none that do. */
export function isIsolated({ hierarchy }: Context, type: Located, protocols: readonly string[]): boolean {
  if (!declaresGlobalActor(hierarchy, type)) return false;
  const words = hierarchy.of(type).parts.flatMap(({ declaration }) => declaration.tokens.map(({ text }) => text));
  const marked: readonly string[] = words.join(' ').match(MARKED_PROTOCOL) ?? [];
  // A protocol that is not known may refine them.
  return !marked.some((name) => protocols.includes(name) || !isKnownProtocol(name));
}
