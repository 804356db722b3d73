// The type under audit: its properties, its members, and the helpers that those can call.
import { contextOf } from '../../generators/context.js';
import type { Property } from '../../model/property.js';
import { Key, lastName } from '../../model/lookup-keys.js';
import { propertiesOf } from '../../model/properties.js';
import type { Site } from '../../model/resolver.js';
import { type Located, memoized, perFile, type ProjectFiles, type SourceFile } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { type Body, bodyOf } from '../../swift/body/body.js';
import type { Declaration } from '../../swift/outline.js';
import { comparedType } from '../../swift/signatures.js';
import { asMember, type Member, type Placed } from './members.js';

export interface StoredProperty extends Property, Placed {
  readonly holder: Located;
}

/** A type, with the view of the project in which it was found. */
export interface Target {
  readonly type: Located;
  readonly hierarchy: TypeHierarchy;
}

export interface Subject extends Target {
  /** By name, with those of its superclasses in the project. */
  readonly properties: ReadonlyMap<string, StoredProperty>;
  /** One of its declarations cannot be read, and may be a property. */
  readonly isDamaged: boolean;
  /** Those of the type, of its extensions, and at file level. */
  readonly members: readonly Member[];
  /** The functions, initializers and computed properties of a name: its own, its superclasses' and its protocols'. */
  helpersNamed(name: string): readonly Placed[];
}

/** The same for one type, even where its file was read twice. */
export const idOf = ({ file, declaration }: Located) => `${file.path} ${declaration.start}`;

export const siteOf = ({ file, holder }: Placed): Site => ({ file, parent: holder?.declaration });

export const hierarchyOf = (file: SourceFile, projectFiles: ProjectFiles) => contextOf(file, projectFiles).hierarchy;

const parsedBodies = perFile(() => new Map<string, Body | undefined>());

/** A body is parsed when it is first asked for, and once. */
export function parsed({ file, declaration }: Placed, accessor: 'get' | 'set' = 'get'): Body | undefined {
  const [bodies, key] = [parsedBodies(file), `${declaration.start} ${accessor}`];
  if (!bodies.has(key)) bodies.set(key, bodyOf(file.text, declaration, accessor));
  return bodies.get(key);
}

const placedIn = (holder: Located): Placed[] =>
  holder.declaration.members.map((declaration) => ({ file: holder.file, declaration, holder }));

export function membersOf(hierarchy: TypeHierarchy, type: Located): Member[] {
  const { resolver } = hierarchy;
  const { parts } = hierarchy.of(type);
  const files = new Set([...parts.map(({ file }) => file), ...resolver.filesWith(Key.extends(type.declaration.name))]);
  const operators = [...files].flatMap((file) =>
    file.outline.members
      .filter((declaration) => comparedType(declaration) !== undefined)
      .map((declaration) => ({ file, declaration, holder: undefined })),
  );
  return [...parts.flatMap(placedIn), ...operators].flatMap((placed) => {
    const isOwnType = (name: string) =>
      name === 'Self' ||
      (placed.holder !== undefined && lastName(name) === type.declaration.name) ||
      resolver.resolve(name, siteOf(placed))[0] === type;
    return asMember(placed, isOwnType) ?? [];
  });
}

export function subjectOf(hierarchy: TypeHierarchy, type: Located, members = membersOf(hierarchy, type)): Subject {
  const line = [hierarchy.of(type), ...hierarchy.ancestors(type)];
  const properties = new Map<string, StoredProperty>();
  let isDamaged = false;
  for (const { type: holder } of line) {
    const { all, damage } = propertiesOf(hierarchy, holder);
    isDamaged ||= damage !== undefined || holder.file.outline.damage !== undefined;
    for (const property of all.filter(({ overriding, name }) => !overriding && !properties.has(name))) {
      const declaration = holder.declaration.members.find(({ end }) => end > property.offset);
      if (declaration) properties.set(property.name, { ...property, file: holder.file, declaration, holder });
    }
  }

  const helpers = memoized(() => {
    const protocols = line.flatMap((info) => [...info.protocols.keys()]);
    const parts = [
      ...line.flatMap((info) => info.parts),
      ...protocols.flatMap((each) => hierarchy.resolver.extensionsOf(each)),
    ];
    const byName = new Map<string, Placed[]>();
    for (const placed of parts.flatMap(placedIn)) {
      const name = helperName(placed.declaration);
      if (name && !(placed.declaration.keyword === 'var' && properties.has(name)))
        byName.set(name, [...(byName.get(name) ?? []), placed]);
    }
    return byName;
  });
  return { type, hierarchy, properties, isDamaged, members, helpersNamed: (name) => helpers(type).get(name) ?? [] };
}

function helperName({ keyword, name, body }: Declaration): string | undefined {
  if (!body) return undefined;
  return keyword === 'init' ? keyword : keyword === 'func' || keyword === 'var' ? name : undefined;
}

/** Remembers what is worked out about one member of a subject. */
export function perMember<Result>(compute: (subject: Subject, member: Member) => Result) {
  const known = memoized((subject: Subject) => memoized((member: Member) => ({ result: compute(subject, member) })));
  return (subject: Subject, member: Member) => known(subject)(member).result;
}
