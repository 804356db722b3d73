// A stored property, with everything that depends on other types resolved.
import type { Access } from '../swift/access.js';
import type { Condition, Declaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import type { PropertyDirective } from './property-directive.js';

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
  /** The `var` or `let` that declares it, perhaps with others. */
  readonly declaration: Declaration;
  readonly type: ValueType | undefined;
  readonly mutable: boolean;
  readonly lazy: boolean;
  readonly overriding: boolean;
  readonly access: Access;
  /** The source text of its initial value; empty where a tuple pattern hides it. */
  readonly initial: string | undefined;
  /** Its outermost property wrapper. */
  readonly wrapper: Wrapper | undefined;
  /** The attribute of its result builder, such as `@ViewBuilder`. */
  readonly builder: string | undefined;
  /** It is `weak` or `unowned`. */
  readonly isWeak: boolean;
  /** The names of its attributes, such as `IBOutlet`. */
  readonly attributes: readonly string[];
  readonly conditions: readonly Condition[];
  readonly directive: PropertyDirective;
}

/** An override with observers has no storage of its own. */
export const isStorage = ({ lazy, overriding }: Property) => !lazy && !overriding;

export function typeOf({ type, name, offset }: Property): ValueType {
  if (type) return type;
  throw new SourceProblem(
    offset,
    `the type of \`${name}\` cannot be told. Write it, as in \`${name}: Type\`, or add \`//! ignore\``,
  );
}

/** A `let` with an initial value can never be assigned. */
export const isConstant = (property: Property) => !property.mutable && property.initial !== undefined;

/** Whether an initializer has to assign it. */
export const needsValue = ({ initial, mutable, type, wrapper }: Property) =>
  initial === undefined && !wrapper?.hasValue && !(mutable && type?.optional && wrapper?.takesValue !== false);
