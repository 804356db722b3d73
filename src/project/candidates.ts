// The files in which `check` could find anything. In most projects they are few, and the rest need no review.
import { Key, keysOf } from '../model/lookup-keys.js';
import type { SourceFile } from '../model/source-file.js';

/** A key for a file that is damaged, or has a marker, a stamp, a directive or a `DefaultKey`. */
const HAS_SIGNS = '!';
const SIGNS = /\/\/\/?\s*(?:!|Generated(?: Init|[ \t]*[\r\n/])|Begin outlet|flycode fingerprint)/;
const PROTOCOLS = ['DictionaryConvertible', 'NSCoding', 'NSSecureCoding', 'NSCopying'];

export const hasSigns = (text: string) => SIGNS.test(text) || text.includes('DefaultKey');

export function keysWithSigns({ text, outline }: SourceFile): string[] {
  const keys = keysOf(outline);
  const declared = keys.filter((key) => key.startsWith(Key.declares('')));
  const isOfNote = outline.damage !== undefined || outline.conflicts.length > 0 || hasSigns(text);
  return [...keys, ...new Set(declared.map((key) => Key.named(Key.nameIn(key)))), ...(isOfNote ? [HAS_SIGNS] : [])];
}

export interface Keyed {
  pathsWith(key: string): readonly string[];
  keysOf(path: string): readonly string[];
}

/**
 * Short of `--all`, a type is managed only through a sign in its file or one of the protocols, or through a type that
 * is: by inheriting, extending or aliasing. Names are followed without their scopes, so no such file is left out.
 */
export function candidateFiles(index: Keyed): Set<string> {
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
        else if (own === Key.extends(name) || own === Key.aliases(name)) followed.add(Key.named(name));
      }
    }
  }
  return files;
}
