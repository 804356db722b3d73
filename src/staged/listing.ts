// The index's Swift and settings files, kept as the text that git prints. A commit looks at a few of many thousands,
// so they are searched for, and put in a map only once that has become the cheaper way.
import fs from 'node:fs';
import path from 'node:path';
import { blobId, FileError, readBytes } from '../project/files.js';
import { isSwiftSource } from '../project/skipped.js';

export interface Entry {
  readonly id: string;
  /** A symbolic link. Its target may be known to other files, but it is never judged or rewritten. */
  readonly isLink: boolean;
  /** Left out of a sparse checkout. */
  readonly isSparse: boolean;
}

/** About as many searches of a text as cost the same as parsing it. */
export const MOST_SEARCHES = 40;

const pathIn = (record: string) => record.slice(record.indexOf('\t') + 1);

export class Listing {
  #records: Map<string, string> | undefined;
  #searches = 0;

  /** Records of `<tag> <mode> <id> <stage>\t<path>\0`, in the order of their paths. */
  constructor(readonly text: string) {}

  #all(): Map<string, string> {
    const records = () => this.text.split('\0').slice(0, -1);
    return (this.#records ??= new Map(records().map((record) => [pathIn(record), record])));
  }

  #record(name: string): string | undefined {
    if (this.#records || ++this.#searches > MOST_SEARCHES) return this.#all().get(name);
    const wanted = `\t${name}\0`;
    for (let at = this.text.indexOf(wanted); at >= 0; at = this.text.indexOf(wanted, at + 1)) {
      const record = this.text.slice(this.text.lastIndexOf('\0', at) + 1, at + wanted.length - 1);
      if (pathIn(record) === name) return record;
    }
    return undefined;
  }

  get(name: string): Entry | undefined {
    const [tag, mode, id] = this.#record(name)?.split(' ', 3) ?? [];
    return id === undefined ? undefined : { id, isLink: mode === LINK_MODE, isSparse: tag === 'S' };
  }

  paths(): string[] {
    return [...this.#all().keys()];
  }

  /** The paths that are in one listing only, or differ between the two. */
  differences(other: Listing): Set<string> {
    const found = new Set<string>();
    if (this.text === other.text) return found;
    const recordAt = ({ text }: Listing, at: number) => text.slice(at, text.indexOf('\0', at) + 1 || at);
    for (let here = 0, there = 0; here < this.text.length || there < other.text.length;) {
      const mine = recordAt(this, here);
      const theirs = recordAt(other, there);
      const isSame = mine === theirs;
      const isMine = isSame || theirs === '' || (mine !== '' && pathIn(mine) <= pathIn(theirs));
      if (!isSame) found.add(pathIn(isMine ? mine : theirs).slice(0, -1));
      if (isMine) here += mine.length;
      if (isSame || !isMine) there += theirs.length;
    }
    return found;
  }
}

const LINK_MODE = '120000';
const UNUSUAL = /(?<=^|\0)(?:. 1[26]0000 |M )[^\0]*\0/g;

/**
 * Brings git's listing into line with the work tree's view: no submodules, one version of an unmerged file, and only
 * those links that lead to a file which is not listed itself. Such a file is in no commit, so it is read from disk.
 */
export function listingOf(top: string, printed: string): { listing: Listing; linked: Map<string, Buffer> } {
  const linked = new Map<string, Buffer>();
  const whole = new Listing(printed);
  if (!['120000 ', '160000 ', ' 1\t', ' 2\t', ' 3\t'].some((sign) => printed.includes(sign)))
    return { listing: whole, linked };
  const text = printed.replace(UNUSUAL, (record) => {
    const [, mode = '', , stage] = record.split(/[ \t]/, 4);
    const name = pathIn(record).slice(0, -1);
    if (mode.startsWith('100')) return stage === '2' ? record : '';
    const bytes = mode === LINK_MODE && Number(stage) % 2 === 0 ? throughLink(top, name, whole) : undefined;
    if (!bytes) return '';
    const id = blobId(bytes);
    linked.set(id, bytes);
    return `H ${LINK_MODE} ${id} 0\t${name}\0`;
  });
  return { listing: new Listing(text), linked };
}

function throughLink(top: string, name: string, listing: Listing): Buffer | undefined {
  const file = path.join(top, name);
  if (!fs.existsSync(file)) return undefined;
  const target = path.relative(top, fs.realpathSync(file));
  if (isSwiftSource(target) && listing.get(target)) return undefined;
  try {
    return readBytes(file);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
