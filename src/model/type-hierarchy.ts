// What a type is made of: its extensions, its superclass, its protocols and its directives.
import { namedTypes } from '../swift/named-types.js';
import type { Declaration } from '../swift/outline.js';
import { splitOutside } from '../swift/groups.js';
import { type Access, declaredAccess, narrowest } from '../swift/access.js';
import { isKnownProtocol, REFINES } from './frameworks.js';
import { directivesOf, type FileDirectives, noDirectives, type TypeDirectives } from './directive-placement.js';
import { type Resolved, type Resolver } from './resolver.js';
import { locate, type Located, perType, type SourceFile } from './source-file.js';

export interface TypeInfo {
  readonly type: Located;
  /** The type itself, then its extensions in any file. */
  readonly parts: readonly Located[];
  readonly superclass: Resolved | undefined;
  /** The protocols that it adopts itself, with those that they refine, and the part that adopts each. */
  readonly protocols: ReadonlyMap<Resolved, Located>;
  readonly directives: TypeDirectives;
}

export const nameOf = (type: Resolved) => (typeof type === 'string' ? type : type.declaration.name);

const isProtocol = (type: Resolved) =>
  typeof type === 'string' ? isKnownProtocol(type) : type.declaration.keyword === 'protocol';

const MOST_ANCESTORS = 200;
const NO_NAMES: readonly string[] = [];

export class TypeHierarchy {
  /** Classes with more superclasses than the limit, as far as they were asked about. */
  readonly tooDeep = new WeakSet<Located>();

  /** `generators` are the names that `//! generate` can have. */
  constructor(
    readonly resolver: Resolver,
    private readonly generators: readonly string[] = NO_NAMES,
  ) {}

  directivesOf(file: SourceFile): FileDirectives {
    return directivesOf(file, this.generators);
  }

  readonly of = perType((type: Located): TypeInfo => {
    const parts = [type, ...this.resolver.extensionsOf(type)];
    const [first] = type.declaration.keyword === 'class' ? this.#listed(type) : [];
    const superclass = first === undefined || isProtocol(first) ? undefined : first;
    const protocols = new Map<Resolved, Located>();
    for (const part of parts) {
      const pending = this.#listed(part).filter((listed) => listed !== superclass);
      for (const protocol of pending) {
        if (protocols.has(protocol) || (typeof protocol !== 'string' && !isProtocol(protocol))) continue;
        protocols.set(protocol, part);
        pending.push(...(typeof protocol === 'string' ? (REFINES.get(protocol) ?? []) : this.#refined(protocol)));
      }
    }
    return { type, parts, superclass, protocols, directives: mergedDirectives(this.directivesOf(type.file), parts) };
  });

  #listed(part: Located): Resolved[] {
    return part.declaration.inherits.flatMap(({ name }) => this.resolver.resolve(name, part));
  }

  #refined(protocol: Located): Resolved[] {
    return [...this.#listed(protocol), ...this.selfConstraints(protocol)];
  }

  /** The types named in `where Self: …`. */
  selfConstraints(part: Located): Resolved[] {
    return splitOutside(part.declaration.requirements)
      .filter(([subject, relation]) => subject?.text === 'Self' && relation?.text === ':')
      .flatMap((requirement) => namedTypes(requirement.slice(2)))
      .flatMap(({ name }) => this.resolver.resolve(name, part));
  }

  /** Its superclasses in the project, nearest first. A circle of them is cut. */
  readonly ancestors = perType((type: Located): readonly TypeInfo[] => {
    const chain = new Set([type]);
    for (let next = this.of(type).superclass; typeof next === 'object'; next = this.of(next).superclass) {
      if (chain.size > MOST_ANCESTORS) this.tooDeep.add(type);
      if (chain.has(next) || chain.size > MOST_ANCESTORS) return [];
      chain.add(next);
    }
    return [...chain].slice(1).map(this.of);
  });

  /** The class outside the project from which it descends. */
  foreignRoot(type: Located): string | undefined {
    const { superclass } = this.ancestors(type).at(-1) ?? this.of(type);
    return typeof superclass === 'string' ? superclass : undefined;
  }

  /** Its access level as far as the types around it allow. */
  accessOf(located: Located<Declaration>): Access {
    const levels: Access[] = [];
    for (let next: Located<Declaration> | undefined = located; next && levels.length < MOST_ANCESTORS;) {
      const { file, declaration, parent }: Located<Declaration> = next;
      const level = declaredAccess(declaration, parent);
      levels.push(next !== located && level === 'public' ? 'open' : level);
      const holder: Located | undefined = parent && locate(file, parent);
      const outer: Resolved | undefined =
        parent?.keyword === 'extension' && holder ? this.resolver.resolve(parent.name, holder)[0] : holder;
      next = typeof outer === 'string' ? undefined : outer;
    }
    return narrowest(levels);
  }
}

/** `generate` also counts in an extension in the same file. */
function mergedDirectives({ types }: FileDirectives, parts: readonly Located[]): TypeDirectives {
  const own = (parts[0] && types.get(parts[0].declaration)) ?? noDirectives();
  const others = parts.slice(1).flatMap(({ declaration }) => types.get(declaration) ?? []);
  if (others.length === 0) return own;
  const all = [own, ...others];
  return {
    ...own,
    generate: all.flatMap(({ generate }) => generate),
    generateComments: all.flatMap(({ generateComments }) => generateComments),
    problems: all.flatMap(({ problems }) => problems),
  };
}
