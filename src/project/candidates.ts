// The files in which `check` could find anything. In most projects they are few, and the rest need no review.
import { REQUIRING_PROTOCOLS } from '../generators/signs.js';
import { aliasesIn, Key, lastName } from '../model/lookup-keys.js';
import type { SourceFile } from '../model/source-file.js';
import { namedTypes } from '../swift/named-types.js';
import { aliasTarget } from '../swift/signatures.js';
import { bare } from '../swift/tokens.js';
import { ALWAYS_REVIEWED, subclassKey } from './file-keys.js';

/** Never looked up: a file's row holds one for each declaration through which a type can come to be managed. */
const LINK = '>';

interface Link {
  readonly keyword: string;
  readonly name: string;
  readonly bases: readonly string[];
}

function linkIn(key: string): Link[] {
  if (!key.startsWith(LINK)) return [];
  const [keyword = '', name = '', ...bases] = key.slice(LINK.length).split('\n');
  return [{ keyword, name, bases }];
}

/** Each is the keyword, the name, and the names that the declaration builds on, a line each. */
export function linksOf({ outline }: SourceFile): string[] {
  const types = outline.types.flatMap(({ keyword, name, inherits, requirements }) => {
    const bases = inherits.map((each) => each.name);
    if (keyword === 'protocol') bases.push(...requirements.map((token) => bare(token.text)));
    const isLink = keyword === 'class' || keyword === 'protocol' || (keyword === 'extension' && bases.length > 0);
    return isLink ? [[keyword, name, ...bases]] : [];
  });
  const aliases = aliasesIn(outline).map(({ declaration }) => [
    'typealias',
    declaration.name,
    ...namedTypes(aliasTarget(declaration)).map(({ name }) => name),
  ]);
  const spelled = ([keyword = '', name = '', ...bases]: string[]) => [keyword, name, ...bases.map(lastName)].join('\n');
  return [...new Set([...types, ...aliases].map((words) => LINK + spelled(words)))];
}

/**
 * Short of `--all`, a type is managed only through a sign in its file, through one of the
 * protocols, or through a superclass that is. Names are followed without their scopes, so no such file is left out.
 */
export function candidateFiles(
  pathsWith: (key: string) => readonly string[],
  keysOfFile: (path: string) => readonly string[],
): Set<string> {
  const files = new Set<string>();
  const [byName, byBase] = [new Map<string, Link[]>(), new Map<string, Link[]>()];
  const note = (links: Map<string, Link[]>, name: string, link: Link) =>
    links.get(name)?.push(link) ?? links.set(name, [link]);
  const takeIn = (keys: readonly string[]) =>
    keys.flatMap(pathsWith).flatMap((path) => {
      if (files.has(path)) return [];
      files.add(path);
      const links = keysOfFile(path).flatMap(linkIn);
      for (const link of links) note(byName, link.name, link);
      for (const link of links) for (const base of link.bases) note(byBase, base, link);
      return links;
    });

  // Each stage leads only to itself and to later ones. A set's loop also meets what is added to it meanwhile.
  const [protocols, extended, classes] = [new Set(REQUIRING_PROTOCOLS), new Set<string>(), new Set<string>()];
  for (const { keyword, name } of takeIn([ALWAYS_REVIEWED])) if (keyword === 'class') classes.add(name);
  for (const base of protocols) {
    takeIn([Key.inherits(base), Key.aliases(base), Key.constrains(base)]);
    for (const { keyword, name } of byBase.get(base) ?? [])
      (keyword === 'class' ? classes : keyword === 'extension' ? extended : protocols).add(name);
  }
  // An extension names its type in full, perhaps behind a module's name. A typealias may mean one in any scope.
  const aliased = new Set<string>();
  const follow = (name: string, keys: readonly string[]) => {
    takeIn(keys);
    for (const { keyword, bases } of byName.get(name) ?? []) {
      if (keyword === 'class') classes.add(name);
      else if (keyword === 'typealias') for (const base of bases) aliased.add(base);
    }
  };
  for (const name of extended) follow(lastName(name), [name, name.slice(name.indexOf('.') + 1)].map(Key.declares));
  for (const name of aliased) follow(name, [Key.named(name)]);
  for (const base of classes) {
    takeIn([subclassKey(base), Key.aliases(base)]);
    for (const { keyword, name } of byBase.get(base) ?? [])
      if (keyword === 'class' || keyword === 'typealias') classes.add(name);
  }
  return files;
}
