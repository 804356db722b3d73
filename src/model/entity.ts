// What a generator is told about a type. Everything that depends on other types or on settings is resolved.
import type { Condition } from '../swift/outline.js';
import type { EnumCase } from '../swift/signatures.js';
import type { Access } from '../swift/access.js';
import type { DefaultKey } from '../generators/defaults/keys.js';
import type { PropertyDirective } from './directives.js';
import type { Options } from './options.js';

export const GENERATOR_NAMES = [
  'cast',
  'read',
  'multipart',
  'nscoding',
  'nscopying',
  'codable',
  'init',
  'outlets',
  'defaults',
] as const;
export type GeneratorName = (typeof GENERATOR_NAMES)[number];

export interface ValueType {
  /** As declared, such as `String!`. */
  readonly text: string;
  readonly optional: boolean;
  /** Without its optional mark. */
  readonly wrapped: string;
  /** The name of the wrapped type, behind any typealias; or `function`, `tuple`, `existential` or `other`. */
  readonly base: string;
  /** It names a class of the project or `Any`, so a value of a narrower type can stand for it. */
  readonly polymorphic: boolean;
}

export interface Wrapper {
  readonly name: string;
  /** Codable codes the wrapper, and not its value. */
  readonly codable: boolean;
  /** It has `init(wrappedValue:)`, so assigning the property initializes it. */
  readonly takesValue: boolean;
  /** The declaration initializes it, with no initial value. */
  readonly hasValue: boolean;
}

export interface Property {
  readonly name: string;
  /** The name as code, with any backticks. */
  readonly code: string;
  readonly offset: number;
  readonly type: ValueType | undefined;
  readonly mutable: boolean;
  readonly lazy: boolean;
  readonly overriding: boolean;
  readonly access: Access;
  /** The source text of its initial value; empty where a tuple pattern hides it. */
  readonly initial: string | undefined;
  /** Its outermost property wrapper. */
  readonly wrapper: Wrapper | undefined;
  /** Its name is also that of a type which generated code needs. */
  readonly hidesType?: boolean;
  readonly outlet: boolean;
  readonly conditions: readonly Condition[];
  readonly directive: PropertyDirective;
}

export interface InitParameter {
  readonly name: string;
  readonly code: string;
  readonly type: string;
  readonly fallback: string | undefined;
}

export interface InitPlan {
  /** It stands in for the initializer that the compiler supplied until `init(from:)` was generated. */
  readonly memberwise: boolean;
  readonly access: Access;
  readonly own: readonly InitParameter[];
  /** The parameters of the superclass's generated initializer, if it has one. */
  readonly inherited: readonly InitParameter[] | undefined;
  readonly overrides: boolean;
  /** What it overrides is `required`, or a protocol asks for it. */
  readonly required: boolean;
  /** Its superclass has `init()` among other initializers, so the compiler does not call that unasked. */
  readonly callsPlainInit: boolean;
}

/** The members that can be generated. The names are part of the stamp's format. */
export type MemberId =
  | 'dictionaryInit'
  | 'dictionaryRepresentation'
  | 'read'
  | 'multipart'
  | 'coderInit'
  | 'coderEncode'
  | 'secureCoding'
  | 'copy'
  | 'decode'
  | 'encode'
  | 'codingKeys'
  | 'init'
  | 'outlets'
  | 'defaults';

export interface Entity {
  readonly name: string;
  readonly code: string;
  /** With the names of the types around it, as code. */
  readonly path: string;
  readonly offset: number;
  readonly kind: string;
  readonly access: Access;
  /** An archive can name it: it descends from `NSObject`, and is neither nested, generic nor private. */
  readonly archivable: boolean;
  /** It belongs to a global actor, from which its Codable members have to be set apart. */
  readonly isolated: boolean;
  /** Types that one of its properties or cases has the name of. */
  readonly hiddenTypes: readonly string[];
  readonly superclass: string | undefined;
  readonly generators: readonly GeneratorName[];
  /** The members to write: those of its generators, less what a person wrote. */
  readonly wanted: ReadonlySet<MemberId>;
  /** Those of them that its superclass has too. */
  readonly overrides: ReadonlySet<MemberId>;
  /** Stored instance properties, but no lazy ones. */
  readonly properties: readonly Property[];
  readonly cases: readonly (EnumCase & { readonly conditions: readonly Condition[] })[];
  readonly options: Options;
  readonly superKey: string | undefined;
  readonly callsAwake: boolean;
  readonly secure: boolean;
  /** Its hand-written `CodingKeys`: the key of each case. */
  readonly codingKeys: ReadonlyMap<string, string> | undefined;
  /** `init(from:)` goes in an extension, where it leaves the compiler's own initializers in place. */
  readonly decodesInExtension: boolean;
  readonly init: InitPlan | undefined;
  readonly defaultKeys: readonly DefaultKey[];
}

export const isIgnored = ({ directive }: Property) => directive.ignore === 'all';

/** A `let` with an initial value can never be assigned. */
export const isConstant = (property: Property) => !property.mutable && property.initial !== undefined;

/** Whether an initializer has to assign it. */
export const needsValue = ({ initial, mutable, type, wrapper }: Property) =>
  initial === undefined && !wrapper?.hasValue && !(mutable && type?.optional && wrapper?.takesValue !== false);
