// Reads the declarations of one brace level.
import { closingAngle, findOutside, LONGEST_GENERICS, splitOutside } from './groups.js';
import { lineEnd, lineStart } from './lines.js';
import { type Inherited, namedTypes } from './named-types.js';
import type { Condition, Declaration, Scope, TypeDeclaration } from './declaration.js';
import { MAX_NESTING, SourceProblem, tooDeep } from './problem.js';
import type { Scan } from './scan.js';
import { type Attribute, pairBrackets, readHead, statementEnd } from './statements.js';
import { inUsualSpelling } from './usual-spelling.js';
import { bare, type Token, tokenize } from './tokens.js';

const TYPE_KEYWORDS = new Set(['class', 'struct', 'enum', 'actor', 'protocol', 'extension']);

interface Reading {
  readonly text: string;
  readonly braces: Scan['braces'];
  readonly types: TypeDeclaration[];
}

/** `known` are declarations of the range that were read before, by their offsets. They are not made again. */
export function readScope(
  reading: Reading,
  from: number,
  to: number,
  parent?: TypeDeclaration,
  known?: ReadonlyMap<number, Declaration>,
): Scope {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  for (const token of tokenize(reading.text, from, to, reading.braces)) {
    (token.kind === 'comment' ? comments : tokens).push(token);
  }
  const pairs = pairBrackets(tokens);
  const members: Declaration[] = [];
  let conditions: readonly Condition[] = [];
  let flaw: SourceProblem | undefined;
  for (let at = 0, first; (first = tokens[at]);) {
    if (first.kind === 'clause' || first.text === ';') {
      if (first.kind === 'clause') {
        if (conditions.length === 0 && !first.text.startsWith('#if')) {
          flaw ??= new SourceProblem(first.start, `this \`${first.text}\` has no \`#if\`. Add one, or remove it`);
        }
        conditions = enter(conditions, first);
      }
      at += 1;
      continue;
    }
    const head = readHead(tokens, at);
    const dangling = head.keyword > at && (tokens[head.keyword]?.kind ?? 'clause') === 'clause';
    const end = dangling
      ? Math.min(head.keyword, tokens.length)
      : statementEnd(
          tokens,
          head.keyword,
          pairs,
          head.isDeclaration && TYPE_KEYWORDS.has(tokens[head.keyword]?.text ?? ''),
        );
    if (dangling && head.modifiers.length === 0 && tokens[end]) {
      // Attributes under an `#if` of their own belong to the declaration after it.
      at = end;
      continue;
    }
    const own = inUsualSpelling(tokens.slice(head.keyword, end));
    flaw ??= swallowed(own);
    const last = tokens[end - 1] ?? first;
    const declaration: Declaration = {
      keyword: head.isDeclaration || own[0]?.text === '#' ? (own[0]?.text ?? '') : '',
      name: own[1]?.kind === 'word' ? bare(own[1].text) : '',
      attributes: head.attributes,
      modifiers: head.modifiers,
      conditions,
      start: first.start,
      signatureStart: tokens[head.signature]?.start ?? first.start,
      end: last.end,
      tokens: own,
      body: last.kind === 'block' ? last : undefined,
    };
    const { body, keyword, name } = declaration;
    const isType = body && name && TYPE_KEYWORDS.has(keyword);
    members.push(known?.get(first.start) ?? (isType ? new LazyType(reading, declaration, body, parent) : declaration));
    at = end;
  }
  const open = conditions.at(-1);
  if (open) flaw ??= new SourceProblem(open.offset, 'this `#if` is never closed. Add its `#endif`');
  return { members, comments, flaw };
}

/** Brackets that pair by accident can take a property into the half-typed declaration before it. */
function swallowed(tokens: readonly Token[]): SourceProblem | undefined {
  const index = tokens.findIndex(
    ({ text, startsLine }, at) =>
      at > 0 &&
      (text === 'var' || text === 'let') &&
      tokens[at + 1]?.kind === 'word' &&
      (startsLine || /^(?:\)|\{\})$/.test(tokens[at - 1]?.text ?? '')),
  );
  const isCondition = index > 0 && tokens.slice(0, index).some(({ text }) => text === 'if' || text === 'guard');
  if (index < 0 || isCondition) return undefined;
  return new SourceProblem(tokens[0]?.start ?? 0, 'this declaration runs into the next one. Finish or mend it');
}

function enter(conditions: readonly Condition[], token: Token): readonly Condition[] {
  const clause = token.text.replace(/\/\/.*|\/\*.*?\*\//g, '').replace(/\s+/g, ' ');
  if (clause.startsWith('#if')) {
    if (conditions.length >= MAX_NESTING) throw tooDeep(token.start);
    return [...conditions, { offset: token.start, clauses: [clause] }];
  }
  const [outer, last] = [conditions.slice(0, -1), conditions.at(-1)];
  return !last || clause.startsWith('#endif') ? outer : [...outer, { ...last, clauses: [...last.clauses, clause] }];
}

const TYPE_KEYWORD = /\b(?:class(?! +(?:func|var)\b)|struct|enum|actor|protocol|extension|typealias)\b/g;

/** Whether a type's keyword stands in a range, other than on a line that is all comment. */
function hasTypeKeyword(text: string, start: number, end: number): boolean {
  const body = text.slice(start, end);
  for (TYPE_KEYWORD.lastIndex = 0; TYPE_KEYWORD.test(body);) {
    const line = body.slice(lineStart(body, TYPE_KEYWORD.lastIndex), TYPE_KEYWORD.lastIndex);
    if (!/^[ \t]*\/\//.test(line) || /\*\/|"""/.test(line)) return true;
    TYPE_KEYWORD.lastIndex = lineEnd(body, TYPE_KEYWORD.lastIndex);
  }
  return false;
}

/** Members take many times the room of their text. Past this size, those read only to find nested types are let go. */
export const LARGE_FILE = 50_000;

const NO_MEMBERS: Scope = { members: [], comments: [], flaw: undefined };

/** Most types of a project are only looked up by name, so a body is read when it is first asked for. */
class LazyType implements TypeDeclaration {
  readonly keyword: string;
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly modifiers: readonly string[];
  readonly conditions: readonly Condition[];
  readonly start: number;
  readonly signatureStart: number;
  readonly end: number;
  readonly tokens: readonly Token[];
  readonly qualified: string;
  readonly generics: readonly string[];
  readonly inherits: readonly Inherited[];
  readonly requirements: readonly Token[];
  readonly inheritsEnd: number;
  readonly aliases: readonly Declaration[] = [];
  readonly #reading: Reading;
  #scope: Scope | undefined;
  #nested: ReadonlyMap<number, Declaration> | undefined;

  constructor(
    reading: Reading,
    declaration: Declaration,
    readonly body: Token,
    readonly parent: TypeDeclaration | undefined,
  ) {
    ({
      keyword: this.keyword,
      attributes: this.attributes,
      modifiers: this.modifiers,
      tokens: this.tokens,
    } = declaration);
    ({
      conditions: this.conditions,
      start: this.start,
      signatureStart: this.signatureStart,
      end: this.end,
    } = declaration);
    const header = declaration.tokens.slice(1, -1);
    const where = findOutside(header, (token) => token.text === 'where');
    const colon = Math.min(
      where,
      findOutside(header, (token) => token.text === ':'),
    );
    const isExtension = declaration.keyword === 'extension';
    const generics = isExtension ? [] : splitOutside(header.slice(2, closingAngle(header, 1) ?? 2));
    this.name = isExtension ? (namedTypes(header.slice(0, colon))[0]?.name ?? '') : declaration.name;
    this.qualified = parent ? `${parent.qualified}.${this.name}` : this.name;
    this.generics = generics.map((tokens) => tokens.find(({ text }) => text !== 'each' && text !== 'let')?.text ?? '');
    this.inherits = splitOutside(header.slice(colon + 1, where)).flatMap(namedTypes);
    this.requirements = header.slice(where + 1);
    this.inheritsEnd = header[where - 1]?.end ?? body.start;
    this.#reading = reading;
    reading.types.push(this);
    if (header[1]?.text === '<' && closingAngle(header, 1) === undefined && !isExtension) {
      const cause = `this generic clause is not closed, or is over the limit of ${LONGEST_GENERICS} words and marks`;
      this.#scope = { ...this.#read(), flaw: new SourceProblem(header[1].start, `${cause}. Close or shorten it`) };
    }
    if (!hasTypeKeyword(reading.text, body.start, body.end)) return;
    const { members, flaw } = this.#read();
    this.aliases = members.filter(({ keyword }) => keyword === 'typealias');
    if (reading.text.length > LARGE_FILE && !flaw) {
      const nested = [...members.filter((member) => member instanceof LazyType), ...this.aliases];
      this.#nested = new Map(nested.map((member) => [member.start, member]));
      this.#scope = undefined;
    }
  }

  #read(): Scope {
    const { start, end } = this.body;
    try {
      const to = this.#reading.text[end - 1] === '}' ? end - 1 : end;
      this.#scope ??= readScope(this.#reading, start + 1, to, this, this.#nested);
    } catch (flaw) {
      if (!(flaw instanceof SourceProblem)) throw flaw;
      this.#scope = { ...NO_MEMBERS, flaw };
    }
    return this.#scope;
  }

  get members() {
    return this.#read().members;
  }

  get comments() {
    return this.#read().comments;
  }

  get flaw() {
    return this.#read().flaw;
  }
}
