import { checkMarks, FUNCTION_MARKS, type Language, TYPE_MARKS } from './marks.js';
import { atEnd, eat, expectEnd, NAME, peek, readEnclosed, scan, type Scanner, sees, since } from './scanner.js';
import { skipSpace, splitList, type Token, trim, unexpected } from './scanner.js';
import { readSwiftType, startsSwiftType } from './types.js';

/** The arguments of `#struct`, `#class`, `#enum` and `#ext`: `marks.Name:Inherited, Inherited`. */
export interface TypeHeader {
  readonly marks: string;
  readonly name: Token | undefined;
  readonly inherited: readonly Token[];
  /** A `where` clause, or nothing. */
  readonly requirements: string;
}

/** The arguments of `#func`: `marks.name`, a `:` for each parameter and a `>` for each result. */
export interface FunctionHeader {
  readonly marks: string;
  readonly name: Token | undefined;
  readonly parameters: number;
  readonly results: number;
  readonly end: number;
}

/** One argument of `#case`: `name`, `name(Payload)` or `name=rawValue`. */
export interface CaseHeader {
  readonly name: Token;
  readonly payload: string;
  readonly rawValue: string | undefined;
}

function open(source: string, list: Token): Scanner {
  return scan(source, trim(list));
}

export function parseTypeHeader(source: string, list: Token): TypeHeader {
  const scanner = open(source, list);
  const marks = eat(scanner, /[@pPof]*(?=\.)/y);
  if (marks) checkMarks(source, marks, TYPE_MARKS);
  eat(scanner, '.');
  const name = startsSwiftType(scanner) ? readSwiftType(scanner) : undefined;
  const inherited: Token[] = [];
  if (eat(scanner, /\s*:\s*/y) && !atEnd(scanner)) {
    do inherited.push(readSwiftType(scanner));
    while (eat(scanner, /\s*[,+]\s*/y));
  }
  const requirements = eat(scanner, /\s+where\s.+/y)?.text.trim() ?? '';
  expectEnd(scanner, 'Write a name and what it inherits, as in `(User:Codable,Equatable)`.');
  return { marks: marks?.text ?? '', name, inherited, requirements };
}

export function parseFunctionHeader(source: string, list: Token, lang: Language): FunctionHeader {
  const scanner = open(source, list);
  const marks = eat(scanner, /[-+@A-Za-z]*(?=\.)/y) ?? (lang === 'objc' ? eat(scanner, /[-+]/y) : undefined);
  if (marks) checkMarks(source, marks, FUNCTION_MARKS[lang]);
  eat(scanner, /\.?\s*/y);
  const name = eat(scanner, NAME);
  const signs = eat(scanner, /[\s:>]*/y)?.text ?? '';
  expectEnd(scanner, 'After the name, write a `:` for each parameter and a `>` for each result, as in `(run::>)`.');
  const count = (sign: string) => signs.split(sign).length - 1;
  return { marks: marks?.text ?? '', name, parameters: count(':'), results: count('>'), end: scanner.at };
}

export function parseCases(source: string, list: Token): CaseHeader[] {
  const remedy = 'Write cases as in `(idle, failed(Error), done=3)`.';
  return splitList(source, list).map((part) => {
    const scanner = scan(source, part);
    const name = eat(scanner, NAME) ?? unexpected(scanner, remedy);
    const start = scanner.at;
    if (peek(scanner) === '(') readEnclosed(scanner);
    const payload = since(scanner, start).text;
    skipSpace(scanner);
    const rawValue = sees(scanner, /=\s*\S/y) && eat(scanner, /=.*/sy)?.text.slice(1).trim();
    expectEnd(scanner, remedy);
    return { name, payload, rawValue };
  });
}
