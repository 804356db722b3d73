// The files in which `check` could find anything. In most projects they are few, and the rest need no review.
import { mayHaveStoredTypes } from '../audit/directives.js';
import { hasGeneratorSigns, REQUIRING_PROTOCOLS } from '../generators/signs.js';
import { Key, keysOf } from '../model/lookup-keys.js';
import type { SourceFile } from '../model/source-file.js';
import { MAX_NESTING } from '../swift/problem.js';

/** The key of a file that is reviewed whatever it declares. */
export const ALWAYS_REVIEWED = '!';
/** The key of a file that may say `//! stored`. An audit follows such types into the changed files. */
export const SAYS_STORED = '$';

/** Counts brackets even in strings and comments. A file that comes near the limit is reviewed, to be refused. */
function mayBeTooDeep(bytes: Buffer): boolean {
  let depth = 0;
  for (let at = 0; at < bytes.length; at += 1) {
    const byte = bytes[at];
    if (byte === 123 || byte === 40 || byte === 91) depth += 1;
    else if (depth > 0 && (byte === 125 || byte === 41 || byte === 93)) depth -= 1;
    else continue;
    if (depth > MAX_NESTING / 2) return true;
  }
  return false;
}

/** Goes by the text alone, so that the answer is the same whether or not the file has been outlined. */
export const isAlwaysReviewed = (text: string, bytes: Buffer) =>
  hasGeneratorSigns(text) || text.includes('<<<<<<<') || mayBeTooDeep(bytes);

const isDeclaration = (key: string) => key.startsWith(Key.declares(''));

export function outlineKeys({ outline, text }: SourceFile): string[] {
  const keys = [...keysOf(outline), ...(mayHaveStoredTypes(text) ? [SAYS_STORED] : [])];
  return [...keys, ...new Set(keys.filter(isDeclaration).map((key) => Key.named(Key.nameIn(key))))];
}

const keysBuildingOn = (name: string) => [Key.inherits(name), Key.aliases(name), Key.constrains(name)];

/**
 * Short of `--all`, a type is managed only through a sign in its file or one of the protocols, or through a type that
 * is: by inheriting, extending or aliasing. Names are followed without their scopes, so no such file is left out.
 */
export function candidateFiles(
  pathsWith: (key: string) => readonly string[],
  keysOfFile: (path: string) => readonly string[],
): Set<string> {
  const followed = new Set([ALWAYS_REVIEWED, ...REQUIRING_PROTOCOLS.flatMap(keysBuildingOn)]);
  const files = new Set<string>();
  for (const key of followed) {
    for (const path of pathsWith(key)) {
      if (files.has(path)) continue;
      files.add(path);
      for (const own of keysOfFile(path)) {
        const name = Key.nameIn(own);
        if (isDeclaration(own)) for (const each of keysBuildingOn(name)) followed.add(each);
        else if (own === Key.extends(name) || own === Key.aliases(name)) followed.add(Key.named(name));
      }
    }
  }
  return files;
}
