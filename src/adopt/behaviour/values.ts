// What an expression in a coder can stand for, and the state of one run through its statements.
import type { Property } from '../../model/property.js';
import type { Block, Expression, Pattern } from '../../swift/body/syntax.js';
import type { MethodCall } from '../code.js';
import type { Subject } from '../group.js';
import type { Ask } from './cases.js';

export type Path = readonly string[];

/** An optional that is not nil is its content. */
export type Value =
  | { readonly is: 'nil' }
  /** An expression that does not depend on the input. */
  | { readonly is: 'constant'; readonly code: string }
  /** What the input has at a path. */
  | { readonly is: 'read'; readonly path: Path; readonly type: string }
  /** A property, or a value of an enum's case, that is being written. */
  | { readonly is: 'held'; readonly name: string; readonly type: string }
  | {
      readonly is: 'case';
      readonly type: string;
      readonly name: string;
      readonly values: readonly Value[];
      readonly isSelf?: true;
    }
  /** A local that is declared first and assigned later. */
  | { readonly is: 'variable'; readonly type: string; assigned?: Value }
  /** A message or a context, of use only in an error. */
  | { readonly is: 'wording' }
  | { readonly is: 'coder'; readonly path: Path }
  /** `keys` gives the key of each case. A container of a single value has none. */
  | { readonly is: 'container'; readonly path: Path; readonly keys: ReadonlyMap<string, string> | undefined }
  /** What one of the project's own methods reads or writes. Nothing is known of it. */
  | { readonly is: 'opaque' }
  /** The result of a call that is made for its effect. */
  | { readonly is: 'done' };

export const NIL: Value = { is: 'nil' };

export const DONE: Value = { is: 'done' };

export const constant = (code: string): Value => (code === 'nil' ? NIL : { is: 'constant', code });

export const pathId = (path: Path) => JSON.stringify(path);

/** The target of a value that is written as the whole, or that writes its own keys beside those of the type. */
export const mergedId = (name: string) => `[] ${name}`;

export const isMerged = (target: string) => target.startsWith(mergedId(''));

export const pathOfTarget = (target: string) => (isMerged(target) ? [] : (JSON.parse(target) as Path));

/** The target of a call of `super`. No property or path has this name. */
export const SUPER = 'super.';

export type Effects = Map<string, Value>;

/** How the calls of one family of coders are understood. */
export interface Dialect {
  readonly isWriting: boolean;
  /** Undefined for a call that it does not know. `expected` is the type that `.init` would be of. */
  readonly call: (run: Run, call: MethodCall, whole: Expression, expected?: string) => Value | undefined;
  /** Whether `catch` with a pattern takes a refusal. Undefined where that is not known. */
  readonly catches?: (run: Run, pattern: Pattern, refusal: Refusal) => boolean | undefined;
  /** Whether throwing an expression is no more than a refusal of the input. */
  readonly isRefusal: (thrown: Expression) => boolean;
  /** The name of a local function that generated code declares, and that `call` knows. */
  readonly helperIn?: (code: string) => string | undefined;
}

export interface Run {
  readonly subject: Subject;
  readonly dialect: Dialect;
  readonly text: string;
  readonly properties: ReadonlyMap<string, Property>;
  /** Whether a name may stand for something of the body or the instance, and so not in a constant. */
  readonly isTaken: (name: string) => boolean;
  readonly ask: Ask;
  readonly locals: Map<string, Value>;
  readonly effects: Effects;
  /** The properties that an initializer has looked at. */
  readonly consulted: Set<string>;
  /** The value of a getter's body, or of a `switch` or `if` that is an expression. */
  readonly resultOf: (run: Run, block: Block, expected: string | undefined) => Value;
  /** The computed properties whose getters are running. */
  readonly getters: readonly string[];
}

/** Thrown where the Swift code would throw. */
export class Refusal extends Error {
  /** `unreadable` where a value is there, but is null or no value of the type that was asked for. */
  constructor(readonly unreadable?: { readonly path: Path; readonly type: string }) {
    super('The input is refused');
  }
}

export function refuse(unreadable?: Refusal['unreadable']): never {
  throw new Refusal(unreadable);
}

export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The result, or undefined where the Swift code would throw. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  const result = orRefusal(work);
  return result instanceof Refusal ? undefined : result;
}

export const isInEnum = ({ subject }: Run) => subject.type.declaration.keyword === 'enum';

export const withScope = (run: Run): Run => ({ ...run, locals: new Map(run.locals) });
