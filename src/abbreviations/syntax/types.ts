import {
  eat,
  fail,
  NAME,
  NUMBERING,
  peek,
  readEnclosed,
  type Scanner,
  sees,
  since,
  type Token,
  trim,
  unexpected,
} from './scanner.js';

const SPECIFIER = /(?:@\w+(?:\((?:c|block|swift|any)\))?|any|some|each|inout|sending)[ \t]+(?=[@([\p{L}_~])|~/uy;
const ARROW = /[ \t]*(?:(?:async|throws(?:\([\w.]+\))?)[ \t]*)*->\s*|[ \t]*&\s*/y;
const INSIDE_TYPE = new RegExp(String.raw`->|${NUMBERING}|[^-()[\]<>{}+^/"#=\\]`, 'y');
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '<': '>' };

export function startsSwiftType(scanner: Scanner): boolean {
  return (sees(scanner, /[([@~]/y) ?? sees(scanner, NAME)) !== undefined;
}

/** Reads one Swift type, so that the `>` of `Array<Int>` and of `->` is never taken for an operator. */
export function readSwiftType(scanner: Scanner): Token {
  const start = scanner.at;
  do {
    while (eat(scanner, SPECIFIER));
    if (sees(scanner, /[([]/y)) skipBrackets(scanner);
    else skipTypeName(scanner);
    while (eat(scanner, /[?!]*\./y)) skipTypeName(scanner);
    eat(scanner, /[?!]+/y);
  } while (eat(scanner, ARROW));
  return since(scanner, start);
}

function skipTypeName(scanner: Scanner): void {
  if (!eat(scanner, NAME)) unexpected(scanner, 'Write a type, such as `Int` or `[String]`.');
  if (peek(scanner) === '<') skipBrackets(scanner);
}

function skipBrackets(scanner: Scanner): void {
  const open: Token[] = [];
  do {
    const inner = open.at(-1);
    const closer = CLOSERS[inner?.text ?? ''] ?? '';
    const empty = eat(scanner, /\[\s*\]|<\s*>/y);
    if (empty) fail(scanner, empty.start + 1, 'Write a type between these brackets.');
    const opener = eat(scanner, /[([<]/y);
    if (opener) open.push(opener);
    else if (eat(scanner, closer)) open.pop();
    else if (inner && !eat(scanner, INSIDE_TYPE)) {
      fail(scanner, inner.start, `This \`${inner.text}\` is never closed. Add \`${closer}\`.`);
    }
  } while (open.length > 0);
}

/** Reads an Objective-C type and the name that may follow it. A `*` before a digit is a repeat, not a pointer. */
export function readObjcDeclaration(scanner: Scanner): Token {
  const start = scanner.at;
  for (;;) {
    if (peek(scanner) === '<') skipBrackets(scanner);
    else if (peek(scanner) === '(') readEnclosed(scanner);
    else if (!(eat(scanner, NAME) ?? eat(scanner, /[ \t]+|\*(?![ \t]*\d)/y))) break;
  }
  eat(scanner, ';');
  return trim(since(scanner, start));
}
