// The statements and expressions of a member's body, as plain data. Offsets are those of the file.

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Argument {
  readonly label: string | undefined;
  readonly value: Expression;
}

/** Syntax that has no form of its own here, with whatever expressions and statements stand in it. */
export interface Other {
  readonly form: 'other';
  readonly parts: readonly Syntax[];
}

/** Parentheses leave no trace but in the offsets. */
export type Expression = Span &
  (
    | { readonly form: 'name'; readonly name: string }
    /** A number, `true`, `false` or `nil`. */
    | { readonly form: 'literal'; readonly text: string }
    /** `value` is as written between the quotes, and is absent where the string is raw, long or interpolated. */
    | { readonly form: 'string'; readonly value: string | undefined; readonly parts: readonly Syntax[] }
    /** `.name` has no base. A key path starts from the name `\`. */
    | { readonly form: 'member'; readonly base: Expression | undefined; readonly name: string }
    /** Trailing closures are among the arguments. */
    | { readonly form: 'call'; readonly callee: Expression; readonly arguments: readonly Argument[] }
    | { readonly form: 'subscript'; readonly base: Expression; readonly arguments: readonly Argument[] }
    /** Also `try`, `try?`, `try!` and `await`. */
    | { readonly form: 'prefix'; readonly operator: string; readonly operand: Expression }
    /** Also the `?` of an optional chain. */
    | { readonly form: 'postfix'; readonly operator: string; readonly operand: Expression }
    | { readonly form: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
    /** `as`, `as?`, `as!` or `is`. */
    | { readonly form: 'cast'; readonly operator: string; readonly operand: Expression; readonly type: string }
    | {
        readonly form: 'ternary';
        readonly test: Expression;
        readonly then: Expression;
        readonly otherwise: Expression;
      }
    | { readonly form: 'tuple'; readonly elements: readonly Argument[] }
    | { readonly form: 'array'; readonly elements: readonly Expression[] }
    | { readonly form: 'dictionary'; readonly entries: readonly (readonly [Expression, Expression])[] }
    | { readonly form: 'closure'; readonly parameters: readonly string[]; readonly body: Block }
    | Other
  );

export type Pattern =
  | { readonly form: 'variable'; readonly name: string }
  | { readonly form: 'wildcard' }
  /** An enum's case, or with no name a tuple. */
  | {
      readonly form: 'values';
      readonly name: string | undefined;
      /** All that stands before the values, as in `Shape.circle`. */
      readonly head: string;
      readonly values: readonly { readonly label: string | undefined; readonly pattern: Pattern }[];
    }
  /** Anything else, such as `"circle"`, `let x?` or `is Int`, with the variables that it binds. */
  | { readonly form: 'text'; readonly text: string; readonly variables: readonly string[] };

/** One name or pattern of a `let` or `var`. In a condition, the value of `if let name` is that name. */
export interface Variable extends Span {
  readonly form: 'let' | 'var';
  readonly pattern: Pattern;
  readonly type: string | undefined;
  readonly value: Expression | undefined;
}

export type Condition =
  Expression | Variable | (Span & { readonly form: 'case'; readonly pattern: Pattern; readonly value: Expression });

export interface Branch extends Span {
  /** None for `default`, or for a `catch` that takes every error. */
  readonly patterns: readonly Pattern[];
  /** Its `where` clauses. */
  readonly filters: readonly Expression[];
  readonly body: Block;
}

export type Statement =
  | Expression
  | Variable
  | (Span &
      (
        | {
            readonly form: 'assign';
            readonly operator: string;
            readonly target: Expression;
            readonly value: Expression;
          }
        | { readonly form: 'return' | 'throw'; readonly value: Expression | undefined }
        | { readonly form: 'break' }
        /** `else if` is an `otherwise` of one statement. */
        | {
            readonly form: 'if';
            readonly conditions: readonly Condition[];
            readonly then: Block;
            readonly otherwise: Block | undefined;
          }
        | { readonly form: 'guard'; readonly conditions: readonly Condition[]; readonly otherwise: Block }
        | { readonly form: 'switch'; readonly subject: Expression; readonly branches: readonly Branch[] }
        /** A `where` clause is the first statement of its body. */
        | { readonly form: 'for'; readonly pattern: Pattern; readonly sequence: Expression; readonly body: Block }
        | { readonly form: 'do'; readonly body: Block; readonly catches: readonly Branch[] }
        | {
            readonly form: 'function';
            readonly name: string;
            readonly parameters: readonly string[];
            readonly body: Block;
          }
        /** A line such as `#if DEBUG` or `#endif`. The statements between them are its neighbours. */
        | { readonly form: 'directive'; readonly text: string }
      ));

export type Block = readonly Statement[];

export type Syntax = Statement | Condition;
