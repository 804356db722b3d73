// What a generator is, and what it can ask about a project.
import type { Layout } from '../model/layout.js';
import type { Options } from '../model/options.js';
import type { Properties } from '../model/properties.js';
import type { Resolver, Site } from '../model/resolver.js';
import type { Located, SourceFile } from '../model/source-file.js';
import type { TypeHierarchy } from '../model/type-hierarchy.js';
import type { Edit } from '../swift/edits.js';
import type { Declaration } from '../swift/outline.js';
import type { SourceProblem } from '../swift/problem.js';
import type { Body, Lines, Statements } from './lines.js';

export interface Generator<Facts = unknown> {
  /** As `//! generate` and stamps have it. */
  readonly name: string;
  /** One line for help, completion and code actions. */
  readonly summary: string;
  /** A small type that it would manage, for editors to show. */
  readonly example: string;
  /** The kinds of type that it can serve. */
  readonly kinds: readonly string[];
  readonly members: readonly MemberKind[];

  /** Whether `flycode generate` picks the type from among others, only where no other fits, or only where it is alone. */
  readonly fits: (context: Context, type: Located) => Fit;
  /** Why `flycode generate` leaves a type alone: its data would change, or code that compiles no longer would. */
  readonly whySkipped?: (context: Context, type: Located, options: Options) => string | undefined;
  /** Whether the type cannot compile without it, so that nobody has to ask. */
  readonly isRequired?: (context: Context, type: Located) => boolean;
  /** Other generators, whose members its own depend on. */
  readonly needs?: (context: Context, type: Located) => readonly string[];
  /** Whether a subclass of a class that it manages needs members of its own. `others` manage the subclass so far. */
  readonly isNeededInSubclass?: (context: Context, type: Located, others: ReadonlySet<string>) => boolean;
  /** Whether the type's directives ask for it without naming it. */
  readonly isImplied?: (context: Context, type: Located, others: ReadonlySet<string>) => boolean;
  /** Whether `regen --all` opts a type in that nothing manages. */
  readonly takesOver?: (context: Context, type: Located, options: Options) => boolean;
  /** The members to write, where they are not simply those that a managed type lacks. */
  readonly wanted?: (context: Context, type: Located) => readonly MemberKind[];

  /** Plain JSON, and exactly what is hashed. Throws a `SourceProblem` for a type that it cannot serve. */
  facts(context: Context, type: Located, options: Options, custom: CustomCodeOf): Facts;
  /** Sees nothing but the facts. May throw a `Refusal`. Members that are not wanted are dropped by the caller. */
  write(facts: Facts): Member[];

  /** The protocols to add to the declaration when its members are first written. */
  readonly adopts?: (context: Context, type: Located) => readonly string[];
  /** Other changes to a person's declarations, made at the same time, without which its members would not compile. */
  readonly amends?: (context: Context, type: Located) => readonly Edit[];
  /** Directives, without their `//!`, that its facts assume, and that the type gets when it is next regenerated. */
  readonly directivesToAdd?: (context: Context, type: Located) => readonly string[];
  /** The first of its directives that cannot apply to a type. It is asked about every type, managed or not. */
  readonly misplacedDirective?: (context: Context, type: Located, options: Options) => SourceProblem | undefined;
  /** What a person should know when the type is regenerated. Each is a sentence with no full stop. */
  readonly warnings?: (context: Context, type: Located) => readonly string[];
  /** The first thing in the context's file that asks for it, and stands where it can have no effect. */
  readonly strayRequest?: (context: Context) => SourceProblem | undefined;
  readonly needsRuntime?: (type: Located, options: Options) => boolean;
}

export type Fit = 'fits' | 'whenChosen' | 'whenAlone' | 'no';

/** One member that a generator can write: how to recognise it, whoever wrote it, and where it goes. */
export interface MemberKind {
  /** Part of the stamp's format. */
  readonly id: string;
  /** Whether a declaration is this member, going by its signature. */
  readonly matches?: (member: Declaration, resolver: Resolver, site: Site) => boolean;
  /** The generated ones in a type or extension, where they are not simply those that match and have a marker. */
  readonly findGenerated?: (holder: Located) => readonly Declaration[];
  /** The comments around a member that is a run of lines, and no declaration. */
  readonly region?: { readonly begin: string; readonly end: string };
  /** The comment above a member that is a whole extension. */
  readonly heading?: string;
  /** Matches a file that may have one, where that has no `// Generated`. */
  readonly signs?: RegExp;
  /** The protocol that asks for it. */
  readonly protocol?: string;
  /** A protocol that the project declares under that name is the one meant only if it asks for this member. */
  readonly identifiesProtocol?: boolean;
  readonly isInitializer?: boolean;
  /** The compiler would supply this initializer, and with it the memberwise one. */
  readonly replacesSynthesized?: boolean;
  /** It only serves the generator's other members, and is not written without them. */
  readonly isAuxiliary?: boolean;
  /** The protocols that are the types of its parameters. They are spelled with `any` in a type that does so already. */
  readonly existentials?: readonly string[];
  /** A subclass's overrides its superclass's. */
  readonly isInherited?: boolean;
  /** New ones stand above those of other generators. */
  readonly comesFirst?: boolean;
  /** What always follows its custom-code comment at first. */
  readonly tail?: Lines;
  /** Whether a managed type should have one. The default is that it should. */
  readonly isWanted?: (context: Context, type: Located, isGenerated: boolean) => boolean;
  /** The default is the end of the type. */
  readonly place?: (context: Context, type: Located) => Place;
  /** The keys that its code uses, for a warning when a regeneration drops one. */
  readonly keysIn?: (code: string) => string[];
}

/** A type or extension to add a member to, a new extension, or the edits that put its text somewhere else. */
export type Place = Located | 'newExtension' | ((text: (layout: Layout) => string) => Edit[]);

/** Today's text of a member. */
export interface Member {
  readonly kind: MemberKind;
  /** The access modifier, or nothing. */
  readonly access: string;
  /** The rest of the declaration, up to its `{`. Empty for a region. */
  readonly header: string;
  /** The parts of the header that are about one property. */
  readonly parameters?: readonly Statements[];
  readonly marker: string;
  readonly body: Body;
  /** What first follows the custom-code comment. Undefined where the member has no such comment. */
  readonly tail: Lines | undefined;
  /** The last calls of an initializer, such as `super.init()`, whether they are in the body or the tail. */
  readonly ending?: Lines;
}

/** What stands under a member's custom-code comment. */
export interface CustomCode {
  readonly text: string;
  /** It is nothing but what flycode put there. */
  readonly isUntouched: boolean;
  /** The initializer's ending was left to this code, so that changing or deleting it was a person's choice. */
  readonly ownsEnding: boolean;
}

/** Undefined where the member has no custom-code comment. */
export type CustomCodeOf = (kind: MemberKind) => CustomCode | undefined;

/** A member as it stands in the source. */
export interface Declared {
  readonly kind: MemberKind;
  readonly declaration: Declaration;
  /** The type or extension that it stands in. */
  readonly holder: Located;
}

/** The view of a project from one file. Each answer is worked out once. */
export interface Context {
  readonly file: SourceFile;
  readonly hierarchy: TypeHierarchy;
  readonly generators: readonly Generator[];
  /** The generators that a command opts a type into. */
  readonly asked: (type: Located) => readonly string[];
  readonly properties: (type: Located) => Properties;
  /** The members with a marker, in the type's own file. */
  readonly generated: (type: Located) => readonly Declared[];
  /** The members that a person wrote, in the type or any extension of it. */
  readonly handWritten: (type: Located) => ReadonlyMap<MemberKind, Declared>;
  /** The names of the generators that manage a type. */
  readonly managing: (type: Located) => ReadonlySet<string>;
  /** The members that a generator has to write for a type. */
  readonly wanted: (type: Located, generator: Generator) => readonly MemberKind[];
  /** Remembers what a generator works out about a type. */
  readonly once: <Result>(compute: (context: Context, type: Located) => Result, type: Located) => Result;
}

/** Why `write` cannot go on. The message gives the cause and the remedy. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** The name of the property or case that is to blame. */
    readonly property?: string,
  ) {
    super(message);
  }
}
