// The keys that the table holds for a file that has been outlined.
import { mayHaveStoredTypes } from '../audit/directives.js';
import { hasGeneratorSigns } from '../generators/signs.js';
import { Key, keysOf, lastName } from '../model/lookup-keys.js';
import type { SourceFile } from '../model/source-file.js';
import { MAX_NESTING } from '../swift/problem.js';

/** The key of a file that is reviewed whatever it declares. */
export const ALWAYS_REVIEWED = '!';
/** The key of a file that may say `//! stored`. An audit follows such types into the changed files. */
export const SAYS_STORED = '$';

/** The key of a file with a class that lists this name after its colon. */
export const subclassKey = (name: string) => `s:${lastName(name)}`;

/** By how much each byte deepens the nesting. */
const DEEPENS = new Int8Array(256);
for (const code of Buffer.from('{([')) DEEPENS[code] = 1;
for (const code of Buffer.from('})]')) DEEPENS[code] = -1;

/** Counts brackets even in strings and comments. A file that comes near the limit is reviewed, to be refused. */
function mayBeTooDeep(bytes: Buffer): boolean {
  for (let at = 0, depth = 0, { length } = bytes; at < length; at += 1) {
    depth += DEEPENS[bytes[at] ?? 0] ?? 0;
    if (depth < 0) depth = 0;
    else if (depth > MAX_NESTING / 2) return true;
  }
  return false;
}

/** Goes by the text alone, so that the answer is the same whether or not the file has been outlined. */
export const isAlwaysReviewed = (text: string, bytes: Buffer) =>
  hasGeneratorSigns(text) || text.includes('<<<<<<<') || mayBeTooDeep(bytes);

export function outlineKeys({ outline, text }: SourceFile): string[] {
  const keys = [...keysOf(outline), ...(mayHaveStoredTypes(text) ? [SAYS_STORED] : [])];
  const named = keys.filter(Key.isDeclaration).map((key) => Key.named(Key.nameIn(key)));
  const superclasses = outline.types.flatMap(({ keyword, inherits }) => (keyword === 'class' ? inherits : []));
  return [...keys, ...new Set([...named, ...superclasses.map(({ name }) => subclassKey(name))])];
}
