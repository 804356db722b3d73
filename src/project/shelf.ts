// Files that are read but not outlined. Noting the names in their types' headers costs far less.
import { Key, lastName } from '../model/lookup-keys.js';
import { MAX_NESTING } from '../swift/problem.js';
import { hasSigns } from './candidates.js';

const MOST_TEXT = 24_000_000;

/** Counts brackets even in strings and comments. A file that comes near the limit is outlined, to be refused. */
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

const KEYWORD = /\b(?:class(?! +(?:func|var)\b)|struct|enum|actor|protocol|extension|typealias)\b/g;
const LONGEST_HEADER = 2000;

/** What stands between each type's keyword and its `{`. Undefined where a comment may hide the end of one. */
function headersIn(text: string): string[] | undefined {
  const headers: string[] = [];
  for (KEYWORD.lastIndex = 0; KEYWORD.test(text);) {
    const start = KEYWORD.lastIndex;
    if (/(?:^|\n)[ \t]*\/\/(?:(?!\*\/|""")[^\r\n])*$/.test(text.slice(Math.max(0, start - 150), start))) continue;
    const rest = text.slice(start, start + LONGEST_HEADER);
    const end = rest.indexOf('{');
    const header = end < 0 ? rest : rest.slice(0, end);
    if (header.length === LONGEST_HEADER || /\/\*|\/\/.*$|^\s*\//.test(header)) return undefined;
    headers.push(header);
  }
  return headers;
}

const SEPARATOR = /[\s!-#%-/:-@[-^`{-~]+/;

export class Shelf {
  readonly #texts = new Map<string, string>();
  /** The files whose headers start with a name, and those whose headers have it anywhere. */
  readonly #declaring = new Map<string, string[]>();
  readonly #naming = new Map<string, string[]>();
  #size = 0;

  /** False where the file has to be outlined at once. */
  add(path: string, text: string, bytes: Buffer): boolean {
    const headers = this.#size > MOST_TEXT || hasSigns(text) || mayBeTooDeep(bytes) ? undefined : headersIn(text);
    if (!headers) return false;
    this.#size += text.length;
    this.#texts.set(path, text);
    const note = (paths: Map<string, string[]>, code: string) => {
      for (const name of code.split(SEPARATOR)) if (!paths.get(name)?.push(path)) paths.set(name, [path]);
    };
    for (const header of headers) {
      note(this.#declaring, header.replace(/[:=][^]*/, ''));
      note(this.#naming, header);
    }
    return true;
  }

  /** Takes off the shelf every file that may have a key, and gives their texts. */
  take(key: string): [path: string, text: string][] {
    const name = lastName(Key.nameIn(key));
    const isDeclaration = key === Key.extends(name) || key === Key.named(name) || key.startsWith(Key.declares(''));
    const [word = ''] = name.split(SEPARATOR);
    const paths = word === '' ? undefined : (isDeclaration ? this.#declaring : this.#naming).get(word);
    return (paths?.splice(0) ?? []).flatMap((path) => {
      const text = this.#texts.get(path);
      this.#texts.delete(path);
      return text === undefined ? [] : [[path, text]];
    });
  }
}
