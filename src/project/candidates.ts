// The files in which `check` could find anything. In most projects they are few, and the rest need no review.
import { Key, keysOf, lastName } from '../entities/names.js';
import type { SourceFile } from '../entities/world.js';

/** A key for a file that is damaged, or has a marker, a stamp, a directive or a `DefaultKey`. */
const HAS_SIGNS = '!';
const SIGNS = ['Generated', 'outlet asserts', 'flycode fingerprint', '//!', '// !', 'DefaultKey'];
const PROTOCOLS = ['DictionaryConvertible', 'NSCoding', 'NSSecureCoding', 'NSCopying'];

export function keysWithSigns({ text, outline }: SourceFile): string[] {
  const hasSigns =
    outline.damage !== undefined || outline.conflicts.length > 0 || SIGNS.some((sign) => text.includes(sign));
  return hasSigns ? [...keysOf(outline), HAS_SIGNS] : keysOf(outline);
}

export interface Keyed {
  pathsWith(key: string): readonly string[];
  keysOf(path: string): readonly string[];
  allKeys(): Iterable<string>;
}

/**
 * Short of `--all`, a type is managed only through a sign in its file or one of the protocols, or through a type that
 * is: by inheriting, extending or aliasing. Names are followed without their scopes, so no such file is left out.
 */
export function candidateFiles(index: Keyed): Set<string> {
  const declared = new Map<string, string[]>();
  for (const key of index.allKeys()) {
    if (!key.startsWith(Key.declares(''))) continue;
    const name = lastName(Key.nameIn(key));
    if (!declared.get(name)?.push(key)) declared.set(name, [key]);
  }
  const followed = new Set([
    HAS_SIGNS,
    ...PROTOCOLS.flatMap((name) => [Key.inherits(name), Key.aliases(name), Key.constrains(name)]),
  ]);
  const files = new Set<string>();
  for (const key of followed) {
    for (const path of index.pathsWith(key)) {
      if (files.has(path)) continue;
      files.add(path);
      for (const own of index.keysOf(path)) {
        const name = Key.nameIn(own);
        if (own.startsWith(Key.declares('')))
          followed.add(Key.inherits(name)).add(Key.aliases(name)).add(Key.constrains(name));
        else if (own === Key.extends(name) || own === Key.aliases(name))
          declared.get(name)?.forEach((each) => followed.add(each));
      }
    }
  }
  return files;
}
