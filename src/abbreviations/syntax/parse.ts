import { checkMarks, type Language, PROPERTY_MARKS } from './marks.js';
import { eat, fail, NAME, peek, readEnclosed, scan, type Scanner, sees, type Token, unexpected } from './scanner.js';
import { type Node, parseTree } from './tree.js';
import { readObjcDeclaration, readSwiftType, startsSwiftType } from './types.js';

/** `marks.Type{value}/name[directive]`, of which any part may be left out. */
export interface Property {
  readonly kind: 'property';
  /** Empty after a bare dot, and absent with no dot. */
  readonly marks?: Token | undefined;
  /** The marks in force: its own, or else those of the property before it. */
  readonly effectiveMarks: string;
  readonly type?: Token | undefined;
  readonly value?: Token | undefined;
  readonly name?: Token | undefined;
  readonly directive?: Token | undefined;
}

/** `#name(arguments)` or `@name(arguments)`. Each command reads its own arguments. */
export interface Command {
  readonly kind: 'command';
  readonly name: Token;
  readonly arguments: Token;
}

export type AbbreviationNode = Node<Property | Command>;

export interface Abbreviation {
  readonly source: string;
  readonly lang: Language;
  readonly nodes: readonly AbbreviationNode[];
}

export const MARKS = /[@A-Za-z]*(?=\.)/y;
export const COMMAND_NAME = /[\p{L}_][\p{L}\p{N}_]*(?:[-:][\p{L}\p{N}_]+)*/uy;
const EXAMPLE = { swift: '`pv.Int/count`', objc: '`c.NSString *name;`' };

/** The syntax tree of an abbreviation. Throws an `AbbreviationError` at the first mistake. */
export function parseAbbreviation(
  source: string,
  options: { readonly lang?: Language | undefined } = {},
): Abbreviation {
  const { lang = 'swift' } = options;
  const scanner = scan(source);
  let marksBefore = '';
  let isFirst = true;
  function readHead(): Property | Command {
    const head = startsCommand(scanner, isFirst) ? readCommand(scanner) : readProperty(scanner, lang, marksBefore);
    if (head.kind === 'property') marksBefore = head.effectiveMarks;
    isFirst = false;
    return head;
  }
  eat(scanner, /\s*;;/y);
  return { source, lang, nodes: parseTree(scanner, { readHead, ownsParenthesis: startsParenthesisedType }) };
}

function startsCommand(scanner: Scanner, isFirst: boolean): boolean {
  if (sees(scanner, /[#@]/y)) return sees(scanner, MARKS) === undefined;
  // After the first item a command may leave out its `#`, as in `#f(go)+f(stop)`.
  const bare = sees(scanner, /[a-z]\w*(?=\((?!\^))/y);
  if (bare !== undefined && isFirst) fail(scanner, scanner.at, `A command starts with \`#\`, as in \`#${bare}(…)\`.`);
  return bare !== undefined;
}

/** A function type, an optional one, or a tuple. */
const PARENTHESISED_TYPES = [
  /\([\w\s,:?[\]]*\)[ \t]*(?:->|async|throws|[?/])/y,
  /\(\([\w\s,:?[\]]*\)[\w ]*->[\w\s:?[\]]+\)[?!]/y,
  /\([\w\s:?]+,/y,
];

function startsParenthesisedType(scanner: Scanner): boolean {
  return PARENTHESISED_TYPES.some((pattern) => sees(scanner, pattern) !== undefined);
}

function readCommand(scanner: Scanner): Command {
  const prefix = eat(scanner, /[#@]/y);
  const name = eat(scanner, COMMAND_NAME) ?? unexpected(scanner, 'Name a command, as in `#func(run)`.');
  if (name.text === 'do') {
    const remedy = 'Write it in the file, then run `flycode expand --file FILE --line N`.';
    fail(scanner, prefix?.start ?? name.start, `\`@do\` works on the lines of a file. ${remedy}`);
  }
  eat(scanner, /[ \t]+(?=\()/y);
  const none = { text: '', start: scanner.at };
  return { kind: 'command', name, arguments: peek(scanner) === '(' ? readEnclosed(scanner) : none };
}

function readProperty(scanner: Scanner, lang: Language, marksBefore: string): Property {
  const start = scanner.at;
  const marks = eat(scanner, MARKS);
  if (marks) {
    const hint = /^[A-Z]\w\w/.test(marks.text) ? ` For a nested type, start with a dot: \`.${marks.text}.…\`.` : '';
    checkMarks(scanner.source, marks, PROPERTY_MARKS[lang], hint);
    eat(scanner, /\.[ \t]*/y);
  }
  const remedy = `Write a property, such as ${EXAMPLE[lang]}, or a command, such as \`#func(run)\`.`;
  if (!marks && lang === 'swift' && sees(scanner, /(?!any |some )\p{Ll}/uy)) unexpected(scanner, remedy);
  const type = readType(scanner, lang);
  const parts = readParts(scanner, lang);
  if (scanner.at === start) unexpected(scanner, remedy);
  return { kind: 'property', marks, effectiveMarks: marks?.text ? marks.text : marksBefore, type, ...parts };
}

function readType(scanner: Scanner, lang: Language): Token | undefined {
  if (lang === 'objc') return sees(scanner, NAME) ? readObjcDeclaration(scanner) : undefined;
  return startsSwiftType(scanner) ? readSwiftType(scanner) : undefined;
}

function readParts(scanner: Scanner, lang: Language): Pick<Property, 'value' | 'name' | 'directive'> {
  const parts: { value?: Token; name?: Token; directive?: Token } = {};
  while (eat(scanner, /[ \t]*(?=[{/[])/y)) {
    const at = scanner.at;
    const part = peek(scanner) === '/' ? 'name' : peek(scanner) === '{' ? 'value' : 'directive';
    if (parts[part]) fail(scanner, at, `This property already has a ${part}. Remove one.`);
    if (lang === 'objc' && part !== 'name') fail(scanner, at, `An Objective-C property has no ${part}. Remove it.`);
    if (!eat(scanner, '/')) parts[part] = readEnclosed(scanner);
    else parts.name = eat(scanner, NAME) ?? unexpected(scanner, 'Write a name after `/`, as in `/title`.');
  }
  if (lang === 'objc' && parts.name) eat(scanner, ';');
  return parts;
}
