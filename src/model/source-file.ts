import { type Declaration, isType, type Outline, outline, type TypeDeclaration } from '../swift/outline.js';
import { aliasesIn, Key, keysOf, lastName } from './lookup-keys.js';

export interface SourceFile {
  /** From the top of the project, with `/`. */
  readonly path: string;
  readonly text: string;
  readonly outline: Outline;
  /** For `perFile`. */
  readonly known: Map<unknown, unknown>;
}

/** A file's text on two branches, and in their common ancestor if that has it. */
export interface MergeVersions {
  readonly base: string | undefined;
  readonly ours: string;
  readonly theirs: string;
}

/** A generator that a project defines itself, in `.flycode/generators/`. */
export interface Template {
  readonly name: string;
  readonly path: string;
  readonly text: string;
}

/** All that is known of other files. */
export interface ProjectFiles {
  /** The files that have one of the keys of `lookup-keys.ts`. */
  pathsWith(key: string): readonly string[];
  file(path: string): SourceFile | undefined;
  /** The templates that serve a file, by name. Files that have the same ones get the same list. */
  templatesOf?(path: string): readonly Template[];
  /** Undefined where no merge has stopped at the file. */
  mergeVersionsOf?(path: string): MergeVersions | undefined;
}

export const NO_OTHER_FILES: ProjectFiles = { pathsWith: () => [], file: () => undefined };

export const sourceFile = (path: string, text: string): SourceFile => ({
  path,
  text,
  outline: outline(text),
  known: new Map(),
});

/** A type, an extension or a typealias, and where it stands. */
export interface Located<Kind extends Declaration = TypeDeclaration> {
  readonly file: SourceFile;
  readonly declaration: Kind;
  readonly parent: TypeDeclaration | undefined;
}

export const isLocatedType = (located: Located<Declaration>): located is Located => isType(located.declaration);

interface Memory<Argument, Result> {
  get(argument: Argument): Result | undefined;
  set(argument: Argument, result: Result): unknown;
}

/** Remembers a function's result, by default for as long as its argument lives. */
export function memoized<Argument extends object, Result>(
  compute: (argument: Argument) => Result,
  results: Memory<Argument, Result> = new WeakMap(),
) {
  return (argument: Argument): Result => {
    const known = results.get(argument);
    if (known !== undefined) return known;
    const result = compute(argument);
    results.set(argument, result);
    return result;
  };
}

// What a weak map holds outlives young collections, which is costly where it is a file's whole outline.

/** The same, for as long as the function itself lives. */
export const perType = <Result>(compute: (type: Located) => Result) => memoized(compute, new Map<Located, Result>());

/** The same, kept in the file's own record. */
export function perFile<Result>(compute: (file: SourceFile) => Result) {
  return memoized(compute, {
    get: ({ known }) => known.get(compute) as Result | undefined,
    set: ({ known }, result) => known.set(compute, result),
  });
}

export const keysIn = perFile((file: SourceFile): ReadonlySet<string> => new Set(keysOf(file.outline)));

interface Contents {
  readonly types: ReadonlyMap<TypeDeclaration, Located>;
  readonly byKey: ReadonlyMap<string, readonly Located<Declaration>[]>;
}

const contentsOf = perFile((file: SourceFile): Contents => {
  const types = new Map<TypeDeclaration, Located>();
  const byKey = new Map<string, Located<Declaration>[]>();
  const add = (key: string, located: Located<Declaration>) =>
    byKey.get(key)?.push(located) ?? byKey.set(key, [located]);
  for (const declaration of file.outline.types) {
    const located = { file, declaration, parent: declaration.parent };
    types.set(declaration, located);
    add(
      declaration.keyword === 'extension' ? Key.extends(declaration.name) : Key.declares(declaration.qualified),
      located,
    );
    for (const { name } of declaration.inherits) add(Key.inherits(name), located);
  }
  for (const { declaration, parent, qualified } of aliasesIn(file.outline)) {
    const located = { file, declaration, parent };
    add(Key.declares(qualified), located);
    for (const { text } of declaration.tokens.slice(3)) add(Key.aliases(lastName(text)), located);
  }
  return { types, byKey };
});

/** The same object for the same declaration, so that it can be a key. */
export function locate(file: SourceFile, declaration: TypeDeclaration): Located {
  return contentsOf(file).types.get(declaration) ?? { file, declaration, parent: declaration.parent };
}

export const declarationsWith = (file: SourceFile, key: string) => contentsOf(file).byKey.get(key) ?? [];
