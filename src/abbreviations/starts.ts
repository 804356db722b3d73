// Where in a line an abbreviation or a `@do` may start.
import type { Context } from './context.js';
import type { ExpandOptions } from './options.js';
import { startsLikeAbbreviation } from './recognise.js';
import { marginOf, type TextLine } from './text-lines.js';

type Line = Pick<TextLine, 'text' | 'start'>;
type Options = Pick<ExpandOptions, 'lang' | 'settings'>;

export const MARKER = ';;';

/** Each try reads to the end of the line, so a line that is all commands gets only this many. */
const MAX_TRIES = 16;

export const codeOf = ({ text, start }: Line, { code }: Context) => code.slice(start, start + text.length);

function likelyColumns(text: string, code: string, options: Options): number[] {
  const commands = [...code.matchAll(/(?<![\p{L}\p{N}_.#@])\(?[#@]\p{L}/gu)].slice(0, MAX_TRIES);
  return [...new Set([marginOf(text).length, ...commands.map(({ index }) => index)])].filter(
    (column) => code[column] === text[column] && startsLikeAbbreviation(text.slice(column), options),
  );
}

/** The last `;;` that has something after it, but not that of a `for` loop in C. */
function markerIn(code: string): number | undefined {
  const column = [...code.matchAll(/;;(?=\s*[^\s;)])/g)].at(-1)?.index;
  return column !== undefined && /\bfor\s*\([^)]*$/.test(code.slice(0, column)) ? undefined : column;
}

/** A first look at the line alone, which spares reading the whole document for most lines. */
export function mayHaveStart(text: string, options: Options): boolean {
  return text.includes(MARKER) || /[@#]do\b/.test(text) || likelyColumns(text, text, options).length > 0;
}

const LONGEST_CHAIN = 2000;

/** Whether a line such as `.Success` is indented under an expression or a type, which it then goes on with. */
function continuesChain({ text, start }: Line, { code }: Context, options: Options): boolean {
  if (!/^\s+\./.test(text)) return false;
  const above = code.slice(Math.max(0, start - LONGEST_CHAIN), start).split(/[\r\n]/);
  const head = above.findLast((line) => /^\s*[^\s.]/.test(line)) ?? '';
  const endsInValue = /[\p{L}\p{N}_)\]"](?<!\bin)\s*$/u.test(head);
  const isIndentedUnder = marginOf(text).length > marginOf(head).length;
  const isCode = !/^\s*#(?:if|else)/.test(head) && !startsLikeAbbreviation(head, options);
  return endsInValue && isIndentedUnder && isCode;
}

/** The columns, from left to right. None is in a string or comment, and only a `;;` is inside an expression. */
export function startsIn(line: Line, context: Context, options: Options): number[] {
  const code = codeOf(line, context);
  const marker = markerIn(code);
  if (marker !== undefined) return [marker];
  return likelyColumns(line.text, code, options).filter(
    (column) =>
      context.startsStatement(line.start + column) && !(code[column] === '.' && continuesChain(line, context, options)),
  );
}

/** The column of the line's `@do`, if it has one. */
export function findDo(line: Line, context: Context): number | undefined {
  return /(?:;;|(?<!\w))[@#]do(?=\s|$)/.exec(codeOf(line, context))?.index;
}
