// A macOS volume finds a name whatever its case or Unicode form, and git lists `è` composed where the disk may not.
import fs from 'node:fs';
import path from 'node:path';

const folded = (name: string) => name.normalize('NFC').toLowerCase();

/** On other volumes, names that look alike are different files. */
function isSameEntry(one: string, other: string): boolean {
  const [first, second] = [one, other].map((file) => fs.lstatSync(file, { bigint: true, throwIfNoEntry: false }));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/**
 * Gives a function that respells a file's or folder's path from the root as `listing` spells it. A new file gets
 * the spelling of its folder.
 */
export function listedNames(root: string, listing: () => readonly string[]): (name: string) => string {
  let spellings: Map<string, Set<string>> | undefined;
  const listedName = (name: string): string => {
    if (name === '' || name === '.') return name;
    spellings ??= spellingsOf(listing());
    const alike = spellings.get(folded(name)) ?? new Set();
    if (alike.has(name)) return name;
    const same = [...alike].find((each) => isSameEntry(path.join(root, each), path.join(root, name)));
    return same ?? path.posix.join(listedName(path.posix.dirname(name)), path.posix.basename(name));
  };
  return listedName;
}

function spellingsOf(files: readonly string[]): Map<string, Set<string>> {
  const spellings = new Map<string, Set<string>>();
  for (const file of files) {
    for (let name = file; name !== '.'; name = path.posix.dirname(name)) {
      const alike = spellings.get(folded(name)) ?? new Set();
      if (alike.has(name)) break;
      spellings.set(folded(name), alike.add(name));
    }
  }
  return spellings;
}
