import { atEnd, eat, fail, peek, readEnclosed, scan, type Scanner } from '../abbreviations/syntax/scanner.js';
import { skipSpace, type Token, unexpected } from '../abbreviations/syntax/scanner.js';
import { type Node, parseTree } from '../abbreviations/syntax/tree.js';

/** `Name#template[old="new"]`. After a group's `)` there is no name. */
export interface Entry {
  /** With its quotes and escapes taken off, but for `\$`, which numbering still has to see. */
  readonly name: Token;
  readonly template?: Token | undefined;
  readonly replacements: readonly (readonly [string, string])[];
}

const PATH = /(?:"[^"\r\n]*"|\\[^\r\n]|[^"\\>+^()*#[\]{}\r\n])+/y;
const WORD = /"(?:[^"\\]|\\.)*"|'[^']*'|[^\s=,"']+/y;
const REPLACEMENT = 'Write replacements as in `[old="new" other="text"]`.';

export function parseEntries(source: string): readonly Node<Entry>[] {
  return parseTree(scan(source), { readHead, readSuffix });
}

function readHead(scanner: Scanner): Entry {
  const path = eat(scanner, PATH) ?? unexpected(scanner, 'Write a name, as in `Models/>User#model`.');
  const text = path.text.trim().replace(/"([^"]*)"|\\([ "#()*+>[\]^{}])/g, '$1$2');
  const named = { name: { text, start: path.start }, replacements: [] };
  return readSuffix(scanner, named) ?? named;
}

function readSuffix(scanner: Scanner, before: Entry | undefined): Entry | undefined {
  let entry = before;
  while (eat(scanner, /[ \t]*(?=[#[])/y)) {
    entry ??= { name: { text: '', start: scanner.at }, replacements: [] };
    if (peek(scanner) === '[') {
      const added = readReplacements(scan(scanner.source, readEnclosed(scanner)));
      entry = { ...entry, replacements: [...entry.replacements, ...added] };
      continue;
    }
    if (entry.template) fail(scanner, scanner.at, 'This already has a template. Remove one.');
    scanner.at += 1;
    const template = eat(scanner, /[\p{L}\p{N}_][-\p{L}\p{N}_.]*/uy);
    entry = { ...entry, template: template ?? unexpected(scanner, 'Name a template, as in `#model`.') };
  }
  return entry;
}

function readReplacements(scanner: Scanner): [string, string][] {
  const pairs: [string, string][] = [];
  for (skipSpace(scanner); !atEnd(scanner); eat(scanner, /[\s,]*/y)) {
    const start = scanner.at;
    const old = readWord(scanner);
    if (old === '') fail(scanner, start, `There is no text to replace. ${REPLACEMENT}`);
    if (!eat(scanner, /\s*=\s*/y)) unexpected(scanner, REPLACEMENT);
    pairs.push([old, readWord(scanner)]);
  }
  return pairs;
}

function readWord(scanner: Scanner): string {
  const { text } = eat(scanner, WORD) ?? unexpected(scanner, REPLACEMENT);
  if (text.startsWith('"')) return text.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return text.startsWith("'") ? text.slice(1, -1) : text;
}
