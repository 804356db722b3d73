// The keys by which a project finds the files that can tell it about a type.
import type { Declaration, Outline, TypeDeclaration } from '../swift/outline.js';
import { namedTypes } from '../swift/named-types.js';
import { aliasTarget, comparedType } from '../swift/signatures.js';
import { bare } from '../swift/tokens.js';

export const lastName = (dotted: string) => dotted.slice(dotted.lastIndexOf('.') + 1);

/** The names before the last. */
export const outerNames = (dotted: string) => (dotted.includes('.') ? dotted.split('.').slice(0, -1) : []);

export const Key = {
  /** The file declares a type or typealias with this qualified name. */
  declares: (qualified: string) => `d:${qualified}`,
  /** It declares one whose name ends so. */
  named: (name: string) => `n:${lastName(name)}`,
  /** It extends a type whose name ends so, or has its `==` at file level. */
  extends: (name: string) => `e:${lastName(name)}`,
  /** It has a type or extension that lists this name after its colon. */
  inherits: (name: string) => `i:${lastName(name)}`,
  /** It has a typealias of this name. */
  aliases: (name: string) => `a:${lastName(name)}`,
  /** It has a protocol whose `where` clause has this name. */
  constrains: (name: string) => `w:${lastName(name)}`,
  /** It has an extension or a typealias that may stand for a type nested in one of this name. */
  reachesInto: (name: string) => `r:${lastName(name)}`,
  isDeclaration: (key: string) => key.startsWith('d:'),
  nameIn: (key: string) => key.slice(2),
};

export interface Alias {
  readonly declaration: Declaration;
  readonly qualified: string;
  readonly parent: TypeDeclaration | undefined;
}

export function aliasesIn(outline: Outline): Alias[] {
  const aliases: Alias[] = outline.members
    .filter(({ keyword }) => keyword === 'typealias')
    .map((declaration) => ({ declaration, parent: undefined, qualified: declaration.name }));
  for (const parent of outline.types)
    for (const declaration of parent.aliases)
      aliases.push({ declaration, parent, qualified: `${parent.qualified}.${declaration.name}` });
  return aliases;
}

export function keysOf(outline: Outline): string[] {
  const keys = new Set<string>();
  for (const { keyword, qualified, inherits, requirements } of outline.types) {
    keys.add(keyword === 'extension' ? Key.extends(qualified) : Key.declares(qualified));
    if (keyword === 'extension') for (const outer of outerNames(qualified)) keys.add(Key.reachesInto(outer));
    for (const { name } of inherits) keys.add(Key.inherits(name));
    for (const { kind, text } of keyword === 'protocol' ? requirements : [])
      if (kind === 'word') keys.add(Key.constrains(bare(text)));
  }
  for (const { qualified, declaration } of aliasesIn(outline)) {
    keys.add(Key.declares(qualified));
    for (const { name } of namedTypes(aliasTarget(declaration))) {
      keys.add(Key.aliases(name));
      for (const outer of [qualified, name].flatMap(outerNames)) keys.add(Key.reachesInto(outer));
    }
  }
  for (const name of outline.members.map(comparedType)) if (name) keys.add(Key.extends(name));
  return [...keys];
}
