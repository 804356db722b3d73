// Which version of each file a source has, kept as the text that git lists. A commit looks at a few of many thousand
// files, so they are searched for, and put in a map only once that has become the cheaper way.

/** About as many searches of a text as cost the same as parsing it. */
export const MOST_SEARCHES = 40;

/** Two listings are nearly the same, so they are compared this many characters at a time until they differ. */
const STRETCH = 4000;

export const LINK_MODE = '120000';

/** One file as `git ls-files --stage -t -z` prints it. */
export const record = (name: string, id: string, mode = '100644') => `H ${mode} ${id} 0\t${name}\0`;

const nameIn = (listed: string) => listed.slice(listed.indexOf('\t') + 1);

export class Versions {
  #records: Map<string, string> | undefined;
  #searches = 0;

  /** Records in the order of their names. */
  constructor(readonly text: string) {}

  #all(): Map<string, string> {
    const records = () => this.text.split('\0').slice(0, -1);
    return (this.#records ??= new Map(records().map((each) => [nameIn(each), each])));
  }

  #containing(part: string): string[] {
    const found = [];
    for (let at = this.text.indexOf(part); at >= 0; at = this.text.indexOf(part, at + 1))
      found.push(this.text.slice(this.text.lastIndexOf('\0', at) + 1, this.text.indexOf('\0', at)));
    return found;
  }

  get(name: string): { id: string; isLink: boolean; isSparse: boolean } | undefined {
    const listed =
      this.#records || ++this.#searches > MOST_SEARCHES
        ? this.#all().get(name)
        : this.#containing(`\t${name}\0`).find((each) => nameIn(each) === name);
    const [tag, mode, id] = listed?.split(' ', 3) ?? [];
    return id === undefined ? undefined : { id, isLink: mode === LINK_MODE, isSparse: tag === 'S' };
  }

  /** The names that start so. */
  names(prefix = ''): string[] {
    const names = prefix === '' ? [...this.#all().keys()] : this.#containing(`\t${prefix}`).map(nameIn);
    return names.filter((name) => name.startsWith(prefix));
  }

  /** The files that only one of the two has, or whose content differs. */
  differences(other: Versions): string[] {
    if (this.text === other.text) return [];
    if (other.text === '') return this.names();
    const found = new Set<string>();
    const recordAt = ({ text }: Versions, at: number) => text.slice(at, text.indexOf('\0', at) + 1 || at);
    for (let here = 0, there = 0; here < this.text.length || there < other.text.length;) {
      const stretch = this.text.slice(here, this.text.lastIndexOf('\0', here + STRETCH) + 1);
      if (stretch !== '' && stretch === other.text.slice(there, there + stretch.length)) {
        here += stretch.length;
        there += stretch.length;
        continue;
      }
      const mine = recordAt(this, here);
      const theirs = recordAt(other, there);
      const isSame = mine === theirs;
      const isMine = isSame || theirs === '' || (mine !== '' && nameIn(mine) <= nameIn(theirs));
      if (!isSame) found.add(nameIn(isMine ? mine : theirs).slice(0, -1));
      if (isMine) here += mine.length;
      if (isSame || !isMine) there += theirs.length;
    }
    return [...found].filter((name) => this.get(name)?.id !== other.get(name)?.id);
  }
}
