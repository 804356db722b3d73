// What a type is made of: its extensions, its superclass, its protocols, and who wrote which member.
import { namedTypes } from '../swift/named-types.js';
import type { Declaration } from '../swift/outline.js';
import { splitOutside } from '../swift/groups.js';
import { type Access, declaredAccess, narrowest } from '../swift/access.js';
import type { MemberId } from './entity.js';
import { isKnownProtocol, REFINES } from './frameworks.js';
import { accessorsMarker, GENERATED, GENERATED_INIT, hasMarkers, markerOf, OUTLETS_BEGIN } from './markers.js';
import { identify } from '../generators/members.js';
import { noDirectives, type TypeDirectives } from './directive-placement.js';
import { type Resolved, type Resolver, within } from './resolver.js';
import { locate, type Located, perType, directivesOf } from './source-file.js';

export interface Placed {
  readonly declaration: Declaration;
  /** The type or extension that it stands in. */
  readonly holder: Located;
}

export interface Marked extends Placed {
  readonly id: MemberId;
}

export interface TypeInfo {
  readonly type: Located;
  /** The type itself, then its extensions in any file. */
  readonly parts: readonly Located[];
  readonly superclass: Resolved | undefined;
  /** The protocols that it adopts itself, with those that they refine, and the part that adopts each. */
  readonly protocols: ReadonlyMap<Resolved, Located>;
  /** Generated members, in the type's own file. */
  readonly marked: readonly Marked[];
  readonly handWritten: ReadonlyMap<MemberId, Placed>;
  readonly directives: TypeDirectives;
}

/** Hand-written members matter for few types, and finding them means reading every extension. */
class LazyTypeInfo implements TypeInfo {
  readonly type: Located;
  readonly parts: readonly Located[];
  readonly superclass: Resolved | undefined;
  readonly protocols: ReadonlyMap<Resolved, Located>;
  readonly marked: readonly Marked[];
  readonly directives: TypeDirectives;
  #handWritten: TypeInfo['handWritten'] | undefined;

  constructor(
    known: Omit<TypeInfo, 'handWritten' | 'directives'>,
    private readonly findHandWritten: () => TypeInfo['handWritten'],
  ) {
    ({
      type: this.type,
      parts: this.parts,
      superclass: this.superclass,
      protocols: this.protocols,
      marked: this.marked,
    } = known);
    this.directives = mergedDirectives(this.type, this.parts);
  }

  get handWritten() {
    return (this.#handWritten ??= this.findHandWritten());
  }
}

export const nameOf = (type: Resolved) => (typeof type === 'string' ? type : type.declaration.name);

const isProtocol = (type: Resolved) =>
  typeof type === 'string' ? isKnownProtocol(type) : type.declaration.keyword === 'protocol';

const MOST_ANCESTORS = 200;

export class TypeHierarchy {
  /** Classes with more superclasses than the limit, as far as they were asked about. */
  readonly tooDeep = new WeakSet<Located>();

  constructor(readonly resolver: Resolver) {}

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
    const marked = this.#marked(type, parts);
    return new LazyTypeInfo({ type, parts, superclass, protocols, marked }, () => this.#handWritten(parts, marked));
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

  #marked(type: Located, parts: readonly Located[]): Marked[] {
    const { file } = type;
    if (!hasMarkers(file)) return [];
    const idOf = (declaration: Declaration, holder: Located): MemberId | undefined => {
      const marker = markerOf(file, declaration);
      if (declaration.keyword === 'init' && marker?.startsWith(GENERATED_INIT)) return 'init';
      if (marker === GENERATED) return identify(this.resolver, declaration, within(holder));
      return hasOutletAsserts(file.text, declaration) ? 'outlets' : undefined;
    };
    return parts
      .filter((holder) => holder.file === file)
      .flatMap((holder): Marked[] => {
        if (holder !== type && accessorsMarker(file, holder.declaration))
          return [{ id: 'defaults', declaration: holder.declaration, holder }];
        return holder.declaration.members.flatMap((declaration) => {
          const id = idOf(declaration, holder);
          return id ? [{ id, declaration, holder }] : [];
        });
      });
  }

  #handWritten(parts: readonly Located[], marked: readonly Marked[]): Map<MemberId, Placed> {
    const found = new Map<MemberId, Placed>();
    for (const holder of parts) {
      for (const declaration of holder.declaration.members) {
        if (marked.some((member) => member.declaration === declaration)) continue;
        const id = identify(this.resolver, declaration, within(holder));
        if (id) found.set(id, { declaration, holder });
      }
    }
    return found;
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

function hasOutletAsserts(text: string, { keyword, body }: Declaration): boolean {
  if (keyword !== 'func' || !body) return false;
  const code = text.slice(body.start, body.end);
  return code.includes(OUTLETS_BEGIN.slice(3)) && /^[ \t]*\/\/\/?[ \t]*Begin outlet asserts[ \t]*$/m.test(code);
}

/** `generate` also counts in an extension in the same file. */
function mergedDirectives(type: Located, parts: readonly Located[]): TypeDirectives {
  const { types } = directivesOf(type.file);
  const own = types.get(type.declaration) ?? noDirectives();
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
