// Finds the declaration that a name stands for, across files.
import { namedTypes } from '../swift/named-types.js';
import { canCoexist, type Condition, type Declaration, type TypeDeclaration } from '../swift/outline.js';
import { MAX_NESTING } from '../swift/problem.js';
import { aliasTarget } from '../swift/signatures.js';
import { declaredAccess, isWider } from '../swift/access.js';
import { Key, lastName } from './lookup-keys.js';
import {
  declarationsWith,
  isLocatedType,
  keysIn,
  type Located,
  type SourceFile,
  type ProjectFiles,
} from './source-file.js';

/** Where a name is written. */
export interface Site {
  readonly file: SourceFile;
  readonly parent: TypeDeclaration | undefined;
  readonly declaration?: Declaration;
}

export const within = ({ file, declaration }: Located): Site => ({ file, parent: declaration });

/** A type of the project, or the name of one from outside it. */
export type Resolved = Located | string;

function conditionsOf({ declaration, parent }: Site): Condition[] {
  const conditions = [...(declaration?.conditions ?? [])];
  for (let outer = parent; outer; outer = outer.parent) conditions.unshift(...outer.conditions);
  return conditions;
}

/** Folders in common count first, then the shortest way on from there. */
function nearness(a: string, b: string): number {
  if (a === b) return Infinity;
  const [from, to] = [a.split('/'), b.split('/')];
  const shared = from.findIndex((folder, index) => folder !== to[index]);
  return shared * 1000 - to.length;
}

/** The view of a project from one file, whose text stands in for whatever the project has at that path. */
export class Resolver {
  /** Every key that was looked up. A verdict depends on no file that has none of them. */
  readonly asked = new Set<string>();
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #found = new Map<string, readonly Located<Declaration>[]>();
  #lastSite: Site | undefined;
  #atLastSite = new Map<string, Located<Declaration> | undefined>();

  constructor(
    readonly file: SourceFile,
    private readonly projectFiles: ProjectFiles,
  ) {
    this.#files.set(file.path, file);
  }

  #paths(key: string): string[] {
    this.asked.add(key);
    const others = this.projectFiles.pathsWith(key).filter((path) => path !== this.file.path);
    return keysIn(this.file).has(key) ? [this.file.path, ...others] : others;
  }

  #fileAt(path: string): SourceFile | undefined {
    if (!this.#files.has(path)) this.#files.set(path, this.projectFiles.file(path));
    return this.#files.get(path);
  }

  #in(path: string, key: string): readonly Located<Declaration>[] {
    const file = this.#fileAt(path);
    return file ? declarationsWith(file, key) : [];
  }

  all(key: string): readonly Located<Declaration>[] {
    const found =
      this.#found.get(key) ??
      this.#paths(key)
        .sort()
        .flatMap((path) => this.#in(path, key));
    this.#found.set(key, found);
    return found;
  }

  filesWith(key: string): SourceFile[] {
    return this.#paths(key).flatMap((path) => this.#fileAt(path) ?? []);
  }

  has(key: string): boolean {
    this.asked.add(key);
    return keysIn(this.file).has(key) || this.projectFiles.pathsWith(key).some((path) => path !== this.file.path);
  }

  #nearest(qualified: string, site: Site): Located<Declaration> | undefined {
    const key = Key.declares(qualified);
    if (!keysIn(site.file).has(key) && !this.has(key)) return undefined;
    const choose = (candidates: readonly Located<Declaration>[]) =>
      candidates.find((candidate) => canCoexist(conditionsOf(candidate), conditionsOf(site))) ?? candidates[0];
    const own = choose(declarationsWith(site.file, key));
    if (own) return own;
    const ranked = this.#paths(key).map((path) => ({ path, rank: nearness(site.file.path, path) }));
    for (const { path } of ranked.sort((a, b) => b.rank - a.rank || (a.path < b.path ? -1 : 1))) {
      const visible = this.#in(path, key).filter(({ declaration, parent }) =>
        isWider(declaredAccess(declaration, parent), 'fileprivate'),
      );
      if (visible.length > 0) return choose(visible);
    }
    return undefined;
  }

  /** The type or typealias of a name: in the scopes around the site, at the top, or behind a module's name. */
  declarationOf(name: string, site: Site): Located<Declaration> | undefined {
    // The properties of a type ask for the same few names, one after the other.
    if (site !== this.#lastSite)
      [this.#lastSite, this.#atLastSite] = [site, new Map<string, Located<Declaration> | undefined>()];
    if (!this.#atLastSite.has(name)) this.#atLastSite.set(name, this.#lookUp(name, site));
    return this.#atLastSite.get(name);
  }

  #lookUp(name: string, site: Site): Located<Declaration> | undefined {
    for (let type = site.parent; type; type = type.parent) if (type.generics.includes(name)) return undefined;
    for (let scope = site.parent?.qualified ?? ''; ; scope = scope.slice(0, Math.max(0, scope.lastIndexOf('.')))) {
      const found = this.#nearest(scope ? `${scope}.${name}` : name, site);
      if (found && found.declaration !== site.declaration) return found;
      if (scope === '') break;
    }
    const [module = '', ...rest] = name.split('.');
    if (rest.length === 0 || module === 'Swift' || module === 'Foundation') return undefined;
    return this.has(Key.declares(module)) ? undefined : this.#nearest(rest.join('.'), site);
  }

  /** What a name stands for behind its typealiases: several types, where one is of `A & B`. */
  resolve(name: string, site: Site, seen = new Set<Declaration>()): Resolved[] {
    const found = this.declarationOf(name, site);
    if (!found) return [lastName(name)];
    if (isLocatedType(found)) return [found];
    if (seen.has(found.declaration) || seen.size > MAX_NESTING) return [];
    seen.add(found.declaration);
    return namedTypes(aliasTarget(found.declaration)).flatMap((target) => this.resolve(target.name, found, seen));
  }

  /** Hundreds of types may each have a `CodingKeys`, so only those files are read that could name this one. */
  #inReachOf({ file, declaration, parent }: Located<Declaration>, key: string): readonly Located<Declaration>[] {
    for (let inner: Declaration | undefined = declaration, holder = parent; inner; holder = holder?.parent) {
      if (!isWider(declaredAccess(inner, holder), 'fileprivate')) return declarationsWith(file, key);
      inner = holder;
    }
    if (!parent) return this.all(key);
    const reaching = new Set(this.#paths(Key.reachesInto(parent.qualified)));
    const paths = reaching.size === 0 ? [] : this.#paths(key).filter((path) => reaching.has(path));
    return paths.sort().flatMap((path) => this.#in(path, key));
  }

  extensionsOf(type: Resolved): Located[] {
    const name = typeof type === 'string' ? type : type.declaration.name;
    const sought = (key: string) => (typeof type === 'string' ? this.all(key) : this.#inReachOf(type, key));
    const throughAlias = (alias: Located<Declaration>) => this.#inReachOf(alias, Key.extends(alias.declaration.name));
    return [...new Set([...sought(Key.extends(name)), ...sought(Key.aliases(name)).flatMap(throughAlias)])]
      .filter(isLocatedType)
      .filter((extension) => this.resolve(extension.declaration.name, extension)[0] === type);
  }
}
