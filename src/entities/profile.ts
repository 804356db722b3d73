// What a type is made of: its extensions, its superclass, its protocols, and who wrote which member.
import { type Declaration, namedTypes } from '../swift/outline.js';
import { splitOutside } from '../swift/groups.js';
import { type Access, declaredAccess, narrowest } from './access.js';
import type { MemberId } from './entity.js';
import { isKnownProtocol, REFINES } from './known.js';
import { accessorsMarker, GENERATED, GENERATED_INIT, markerOf, OUTLETS_BEGIN } from './markers.js';
import { identify } from './members.js';
import { noNotes, type TypeNotes } from './notes.js';
import { type Resolved, type Resolver, within } from './resolver.js';
import { locate, type Located, memoized, notesOf } from './world.js';

export interface Placed {
  readonly declaration: Declaration;
  /** The type or extension that it stands in. */
  readonly holder: Located;
}

export interface Marked extends Placed {
  readonly id: MemberId;
}

export interface Profile {
  readonly type: Located;
  /** The type itself, then its extensions in any file. */
  readonly parts: readonly Located[];
  readonly superclass: Resolved | undefined;
  /** The protocols that it adopts itself, with those that they refine, and the part that adopts each. */
  readonly protocols: ReadonlyMap<Resolved, Located>;
  /** Generated members, in the type's own file. */
  readonly marked: readonly Marked[];
  readonly handWritten: ReadonlyMap<MemberId, Placed>;
  readonly notes: TypeNotes;
}

export const nameOf = (type: Resolved) => (typeof type === 'string' ? type : type.declaration.name);

const isProtocol = (type: Resolved) =>
  typeof type === 'string' ? isKnownProtocol(type) : type.declaration.keyword === 'protocol';

const MOST_ANCESTORS = 200;

export class Profiles {
  constructor(readonly resolver: Resolver) {}

  readonly of = memoized((type: Located): Profile => {
    const parts = [type, ...this.resolver.extensionsOf(type)];
    const [first] = type.declaration.keyword === 'class' ? this.#listed(type) : [];
    const superclass = first === undefined || isProtocol(first) ? undefined : first;
    const protocols = new Map<Resolved, Located>();
    const adopt = (protocol: Resolved, part: Located) => {
      if (protocols.has(protocol) || (typeof protocol !== 'string' && !isProtocol(protocol))) return;
      protocols.set(protocol, part);
      const refined = typeof protocol === 'string' ? (REFINES.get(protocol) ?? []) : this.#refined(protocol);
      for (const each of refined) adopt(each, part);
    };
    for (const part of parts) for (const listed of this.#listed(part)) if (listed !== superclass) adopt(listed, part);
    return { type, parts, superclass, protocols, ...this.#members(type, parts), notes: mergedNotes(type, parts) };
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

  #members(type: Located, parts: readonly Located[]): Pick<Profile, 'marked' | 'handWritten'> {
    const marked: Marked[] = [];
    const handWritten = new Map<MemberId, Placed>();
    for (const holder of parts) {
      const { file } = holder;
      const isOwnFile = file === type.file;
      if (isOwnFile && holder !== type && accessorsMarker(file, holder.declaration)) {
        marked.push({ id: 'defaults', declaration: holder.declaration, holder });
        continue;
      }
      for (const declaration of holder.declaration.members) {
        const marker = isOwnFile ? markerOf(file.text, declaration) : undefined;
        const isInit = declaration.keyword === 'init' && marker?.startsWith(GENERATED_INIT);
        const id = isInit ? 'init' : identify(this.resolver, declaration, within(holder));
        if (id && (isInit || marker === GENERATED)) marked.push({ id, declaration, holder });
        else if (id) handWritten.set(id, { declaration, holder });
        else if (isOwnFile && hasOutletAsserts(file.text, declaration))
          marked.push({ id: 'outlets', declaration, holder });
      }
    }
    return { marked, handWritten };
  }

  /** Its superclasses in the project, nearest first. A circle of them is cut. */
  readonly ancestors = memoized((type: Located): readonly Profile[] => {
    const chain = new Set([type]);
    for (let next = this.of(type).superclass; typeof next === 'object'; next = this.of(next).superclass) {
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
function mergedNotes(type: Located, parts: readonly Located[]): TypeNotes {
  const { types } = notesOf(type.file);
  const own = types.get(type.declaration) ?? noNotes();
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
