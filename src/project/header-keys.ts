// The keys that a file may have, from the words in its types' headers. That costs far less than an outline. Too many
// keys cost only time, so a keyword is read even in a string, and passed over only where it surely is in a comment.
import { Key, outerNames } from '../model/lookup-keys.js';
import { subclassKey } from './file-keys.js';

const COMMENT_LINE = /\n[ \t]*\/\/(?:[^\r\n*"/]|\*(?!\/)|"(?!"")|\/(?!#)){0,500}/;
const KEYWORD = /\b(class|struct|enum|actor|protocol|extension|typealias)\b(?![.,:)]|(?<=`\w+)`)/;
const COMMENT_OR_KEYWORD = new RegExp(`${COMMENT_LINE.source}|${KEYWORD.source}`, 'g');

/** ASCII with no `$`, block comment or raw identifier, so that every name in it is a run of `\w`. */
const PLAIN_CODE = /[\t\r\n !#%-.0-_a-z|~]|`\w+`|\/(?![/*])|\/\/[^\r\n]*(?![^\r\n])/;
const HEADER_END = /[{}"]|\*\/|$|\s(?:var|let|func|case|typealias|import)\s+\w/;
const HEADER = new RegExp(`(?:${PLAIN_CODE.source}){0,2000}?(?=${HEADER_END.source})`, 'y');

/** An `==` in a type is `static`. One that is not may stand at file level. */
const FREE_EQUALITY = /(?<!static )func\s*==/;

const wordsIn = (code: string) => code.match(/\w+/g) ?? [];

/** For a file with no directive. Undefined where a header is too unusual to be read in this way. */
export function headerKeys(text: string): Set<string> | undefined {
  if (FREE_EQUALITY.test(text)) return undefined;
  const keys = new Set<string>();
  const hasAliases = text.includes('typealias');
  for (const { 1: keyword, index } of text.matchAll(COMMENT_OR_KEYWORD)) {
    if (keyword === undefined) continue;
    HEADER.lastIndex = index + keyword.length;
    const header = HEADER.exec(text)?.[0]
      .replace(/\/\/[^\r\n]*/g, '')
      .replaceAll('`', ' ');
    // Only an attribute can bring a string into a header.
    if (header === undefined || (text[HEADER.lastIndex] === '"' && header.includes('@'))) return undefined;
    const [head = ''] = header.split(/[:=]/, 1);
    // A type such as `[Int]` is extended under the empty name.
    const names = [...wordsIn(head), ...(keyword === 'extension' && /[^\w\s.]/.test(head) ? [''] : [])];
    for (const name of names) keys.add(keyword === 'extension' ? Key.extends(name) : Key.named(name));
    if (keyword === 'extension' || keyword === 'typealias')
      for (const outer of header.match(/\w+(?=\s*[.<])/g) ?? []) keys.add(Key.reachesInto(outer));
    // Any of the file's types may be the one that a typealias stands in.
    if (hasAliases) for (const name of names) keys.add(Key.reachesInto(name));
    for (const word of wordsIn(header.replace(/^\s*\w+/, ''))) {
      keys.add(keyword === 'typealias' ? Key.aliases(word) : Key.inherits(word));
      if (keyword === 'class') keys.add(subclassKey(word));
    }
  }
  return keys;
}

/** A file that has this key has a header key out of each of these lists. */
export function headerKeysFor(key: string): string[][] {
  const name = Key.nameIn(key);
  if (key === Key.constrains(name)) return [[Key.inherits(name)]];
  if (!Key.isDeclaration(key)) return [[key]];
  return [[Key.named(name)], ...outerNames(name).map((outer) => [Key.named(outer), Key.extends(outer)])];
}
