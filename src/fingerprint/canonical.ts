// Swift as fingerprints see it: without all that a formatter may change. Stamps that exist depend on every rule here.
import { type Access, isAccess, narrowest } from '../swift/access.js';
import { spellings } from './spellings.js';

export const isComment = (word: string) => word.startsWith('//') || word.startsWith('/*');

const CLOSERS = new Set([')', ']', '>']);

function wordAfter(words: readonly string[], at: number): string {
  let next = at + 1;
  while (isComment(words[next] ?? '')) next += 1;
  return words[next] ?? '';
}

/** Gives a quick test that is true of these words, and of few others: it compares only first letter and length. */
export function startsLikeOneOf(words: readonly string[]): (word: string) => boolean {
  const codeOf = (word: string) => word.length * 128 + (word.charCodeAt(0) % 128);
  const table = new Uint8Array(Math.max(...words.map(codeOf)) + 1);
  for (const word of words) table[codeOf(word)] = 1;
  return (word) => codeOf(word) < table.length && table[codeOf(word)] === 1;
}

/** The words of the cases below. */
const mayMatter = startsLikeOneOf('return any ; try self , case : = let Void init assert { else'.split(' '));

function withoutOptionalWords(words: readonly string[]): string[] {
  const kept: string[] = [];
  let inPattern = false;
  for (let at = 0, word; (word = words[at]) !== undefined; at += 1) {
    if (!mayMatter(word)) {
      kept.push(word);
      continue;
    }
    const next = words[at + 1];
    const isMember = words[at - 1] === '.' && words[at - 2] !== 'self';
    switch (isMember && word !== 'init' ? '' : word) {
      case 'return':
      case 'any':
      case ';':
        continue;
      case 'try':
        if (next === '!' || next === '?') break;
        continue;
      case 'self':
        if (next !== '.') break;
        at += 1;
        continue;
      case ',':
        if (CLOSERS.has(wordAfter(words, at))) continue;
        break;
      case 'case':
      case ':':
      case '=':
        inPattern = word === 'case';
        break;
      case 'let':
        if (inPattern) continue;
        break;
      case 'Void':
        kept.push('(', ')');
        continue;
      case 'init':
        if (
          !isMember ||
          next !== '(' ||
          !/^\p{Lu}/u.test(words[at - 2] ?? '') ||
          (words[at + 3] === ':' && words[at + 4] === ')')
        )
          break;
        kept.pop();
        continue;
      case 'assert':
        if (next !== '(' || words[at + 2] !== 'false' || words[at + 3] !== ',') break;
        kept.push('assertionFailure', '(');
        at += 3;
        continue;
      case '{':
      case 'else':
        shortenBinding(kept);
        break;
    }
    if (word === ',') shortenBinding(kept);
    kept.push(word);
  }
  return kept;
}

/** `if let x = x` is `if let x`. */
function shortenBinding(words: string[]): void {
  const end = words.length;
  if (words[end - 2] === '=' && words[end - 4] === 'let' && words[end - 3] === words[end - 1]) words.length -= 2;
}

/** `Array<T>` is `[T]`, and so on. */
function withTypeSugar(words: readonly string[]): string[] {
  const kept: string[] = [];
  const open: { name: string; start: number }[] = [];
  for (const word of words) {
    const inner = open.at(-1);
    if (word === '<') {
      const name =
        /^(?:Array|Dictionary|Optional)$/.test(kept.at(-1) ?? '') && kept.at(-2) !== '.' ? (kept.pop() ?? '') : '';
      open.push({ name: name || '<', start: kept.length });
      if (name !== 'Optional') kept.push(name ? '[' : word);
    } else if (word === '(' || word === '[') {
      open.push({ name: word, start: kept.length });
      kept.push(word);
    } else if (CLOSERS.has(word) && inner) {
      open.pop();
      if (inner.name === 'Optional' && kept.includes('->', inner.start)) {
        kept.splice(inner.start, 0, '(');
        kept.push(')');
      }
      kept.push(inner.name === 'Optional' ? '?' : /^(?:Array|Dictionary)$/.test(inner.name) ? ']' : word);
    } else kept.push(word === ',' && inner?.name === 'Dictionary' ? ':' : word);
  }
  return kept;
}

/** `map({ … })` is `map { … }`. */
function withTrailingClosures(words: readonly string[]): string[] {
  const dropped = new Set<number>();
  const open: number[] = [];
  for (const [index, word] of words.entries()) {
    const start = word === '}' ? open.pop() : undefined;
    if (word === '{') open.push(index);
    else if (start !== undefined && words[start - 1] === '(' && words[index + 1] === ')')
      dropped.add(start - 1).add(index + 1);
  }
  return words.filter((_, index) => !dropped.has(index));
}

/** `spelled` are the code's tokens, where the caller has changed some. */
export function canonicalWords(code: string, spelled = spellings(code)): string[] {
  const plain = withoutOptionalWords(spelled);
  const words = /\(\s*\{/.test(code) ? withTrailingClosures(plain) : plain;
  return code.includes('<') && /\b(?:Array|Dictionary|Optional)\s*</.test(code) ? withTypeSugar(words) : words;
}

export const canonical = (code: string) => canonicalWords(code).join(' ');

const REMEMBERED_TYPES = 5000;
const types = new Map<string, string>();

/** The same for a type, or other short code. A project names the same few again and again. */
export function canonicalType(text: string): string {
  if (types.size >= REMEMBERED_TYPES) types.clear();
  const known = types.get(text) ?? canonical(text);
  types.set(text, known);
  return known;
}

/** What decides the access that a member has in effect. */
export interface Surroundings {
  /** The type's own level. */
  readonly limit: Access;
  /** The level of a member that names none. */
  readonly implied: Access;
}

const IMPLIED_MODIFIERS = new Set(['required', 'final']);
const MODIFIERS = new Set(['override', 'mutating', 'static', 'class', 'convenience', 'nonisolated', 'dynamic']);
const KEYWORDS = new Set(['init', 'func', 'var', 'enum', 'extension']);

/** A member with its modifiers in one order, its access as it is in effect, and no names for its parameters. */
export function canonicalMember(
  words: readonly string[],
  { limit, implied }: Surroundings,
  spell: (level: Access) => string = String,
): string {
  const kept: string[] = [];
  let modifiers: string[] = [];
  let [depth, memberDepth, fallback] = [0, 0, implied];
  for (let at = 0, word; (word = words[at]) !== undefined; at += 1) {
    // Only an extension has members inside its braces. A default's closure is followed by more of the header.
    if (word === '{' && memberDepth === 0 && depth === 0 && words[at + 1]?.startsWith('// Generated')) {
      return `${kept.join(' ')} ${words.slice(at).join(' ')}`;
    }
    if (word === '{') depth += 1;
    else if (word === '}') depth -= 1;
    if (depth !== memberDepth) {
      kept.push(word);
    } else if (isAccess(word) || MODIFIERS.has(word) || IMPLIED_MODIFIERS.has(word)) {
      modifiers.push(word);
    } else if (KEYWORDS.has(word)) {
      const level = modifiers.find(isAccess) ?? fallback;
      const others = modifiers
        .filter((each) => MODIFIERS.has(each))
        .map((each) => (each === 'class' ? 'static' : each));
      if (word === 'extension') [memberDepth, fallback] = [1, level];
      else kept.push(spell(narrowest([level, limit])));
      kept.push(...others.sort(), word);
      modifiers = [];
    } else {
      kept.push(...modifiers.splice(0));
      if (word === ':' && depth === 0 && /^[(,]$/.test(kept.at(-3) ?? '') && /^\w+$/.test(kept.at(-2) ?? ''))
        kept.pop();
      kept.push(word);
    }
  }
  return kept.join(' ');
}
