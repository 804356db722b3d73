// Completion and hover in a `//!` comment.
import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  type Hover,
  InsertTextFormat,
} from 'vscode-languageserver';
import { generatorsFor } from '../generators/context.js';
import type { Generator } from '../generators/generator.js';
import { parseDirective } from '../model/directives.js';
import { type Token, tokenize } from '../swift/tokens.js';
import { documentation, preferredFormat } from './client.js';
import { CASE_NAME, type Word } from './coding-words.js';
import { DEFAULT, KEY, type Owner, VERBATIM_KEY, wordsAfter } from './directive-words.js';
import { type Place, proseAt } from './place.js';
import { rangeOf, type View } from './view.js';

const OPENING = /^\/\/(?:!(?![!<])|\/? ?!(?!=))/;

/** The comment at a place, where it opens as a directive does. `start` is the offset of the text after the `!`. */
function directiveAt(view: View, place: Place, offset: number) {
  const comment = view.lang === 'swift' && /\/\/ ?!/.test(place.line) ? proseAt(view, offset) : undefined;
  const opening = comment?.kind === 'comment' ? OPENING.exec(comment.text)?.[0] : undefined;
  if (!comment || opening === undefined) return undefined;
  return { comment, start: comment.start + opening.length, text: comment.text.slice(opening.length) };
}

const CASE_LINE = /^\s*(?:@\w+(?:\(.*?\))?\s+|indirect\s+)*case\b/;

function ownerOf({ file: { text } }: View, place: Place, comment: Token): Owner {
  const code = place.line.slice(0, comment.start - place.start);
  if (CASE_LINE.test(code)) return 'case';
  if (/\b(?:var|let)\b/.test(code) && !/\b(?:class|struct|enum|actor)\b/.test(code)) return 'property';
  const [, below = ''] = /^(?:\s*\/\/.*)*\s*(.*)/.exec(text.slice(comment.end, comment.end + 2000)) ?? [];
  return CASE_LINE.test(below) ? 'typeOrCase' : 'typeOrProperty';
}

/** After a whole default, `try` is the directive. */
const AWAITS_OPERAND = /(?:(?:[=?:]\s*try|\b(?:await|as|is))[?!]?|\s[?!])\s+$/;

/** Whether the word between `before` and `after` is part of a default, which is any Swift expression. */
function isInDefault(before: string, after: string): boolean {
  const marks = tokenize(before).flatMap(({ kind, text }) => (kind === 'mark' ? [text] : []));
  if (!marks.includes('=')) return false;
  const count = (brackets: string) => marks.filter((mark) => brackets.includes(mark)).length;
  const isInBrackets = count('([{') > count(')]}') || /\w<[^>]*$/.test(before);
  const touchesValue = /[^\s,]$/.test(before);
  const goesOn = /^(?:[.([]|\s*(?:[-+*%&|^<>=?:)\]}]|\/(?!\/)))/.test(after);
  return isInBrackets || touchesValue || goesOn || AWAITS_OPERAND.test(before);
}

/** Undefined outside a directive. */
export function completeDirective(view: View, place: Place, client: ClientCapabilities): CompletionItem[] | undefined {
  const directive = directiveAt(view, place, place.offset);
  if (!directive || place.offset < directive.start) return undefined;
  const typed = directive.text.slice(0, place.offset - directive.start);
  const before = typed.replace(/\w+$/, '');
  const following = directive.text.slice(typed.length);
  const restOfWord = before === typed ? '' : (/^\w*:?/.exec(following)?.[0] ?? '');
  if (isInDefault(before, following.replace(/^\w+/, ''))) return [];
  const { snippetSupport } = client.textDocument?.completion?.completionItem ?? {};
  const range = rangeOf(view, directive.start + before.length, place.offset + restOfWord.length);
  const space = /[\s,]$/.test(before) || before !== typed ? '' : ' ';
  const spaceAfter = before === typed && /^[\w"]/.test(following) ? ' ' : '';
  const words = wordsAfter(
    before,
    ownerOf(view, place, directive.comment),
    generatorsFor(view.file, view.projectFiles),
  );
  return words.map(({ label, meaning, snippet }, index) => {
    const isSnippet = snippetSupport === true && snippet !== undefined;
    return {
      label,
      kind: CompletionItemKind.Keyword,
      documentation: documentation(client, meaning),
      sortText: String(index).padStart(2, '0'),
      insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: space + (isSnippet ? snippet : label) + spaceAfter },
    };
  });
}

interface Part {
  readonly start: number;
  readonly end: number;
  readonly word: Word;
}

/** The parts of a directive's text that mean something. `fallback` is its default, whose own words mean nothing here. */
function partsOf(text: string, fallback: string | undefined, owner: Owner, generators: readonly Generator[]): Part[] {
  const parts: Part[] = [];
  const pattern = /[vV]?["“„](?:[^"”\\]|\\.)*["”]|=|\/\/.*|ignore\s+(?:json|coding|equality)\b|\w+:?/gi;
  for (let match; (match = pattern.exec(text));) {
    const [written] = match;
    if (written === '=' && fallback !== undefined)
      pattern.lastIndex = Math.max(pattern.lastIndex, text.indexOf(fallback, pattern.lastIndex) + fallback.length);
    const spelling = written.replace(/\s+/, ' ');
    const choices = wordsAfter(text.slice(0, match.index), owner, generators);
    const previous = parts.at(-1);
    const takesArgument = previous && /^(?:super|date|tag|content|with)$/.test(previous.word.label);
    const isArgument =
      takesArgument && /^\w+\s*$/.test(text.slice(previous.start, match.index)) && written !== 'iso8601';
    const ofString = /case/i.test(owner) ? CASE_NAME : /^v/i.test(written) ? VERBATIM_KEY : KEY;
    const plain = (label: string) => label.replace(':', '').toLowerCase();
    const chosen =
      choices.find(({ label }) => label === spelling) ?? choices.find(({ label }) => plain(label) === plain(spelling));
    const word = isArgument ? previous.word : written === '=' ? DEFAULT : /^v?["“„]/i.test(written) ? ofString : chosen;
    if (word) parts.push({ start: match.index, end: pattern.lastIndex, word });
  }
  return parts;
}

/** The meaning of the part under the cursor, or of every part where the cursor is on none. */
export function hoverDirective(view: View, place: Place, client: ClientCapabilities): Hover | null {
  const directive = directiveAt(view, place, Math.min(place.offset + 1, place.start + place.line.length));
  if (!directive) return null;
  const { comment, start, text } = directive;
  const owner = /case/i.test(ownerOf(view, place, comment)) ? 'typeOrCase' : 'typeOrProperty';
  const generators = generatorsFor(view.file, view.projectFiles);
  const parsed = parseDirective(
    comment,
    generators.map(({ name }) => name),
    owner === 'typeOrCase',
  );
  if (!parsed) return null;
  const parts = partsOf(text, parsed.kind === 'property' ? parsed.says.fallback : undefined, owner, generators);
  const under = parts.findLast((part) => start + part.start <= place.offset && place.offset <= start + part.end);
  const shown = under ? [under] : parsed.kind === 'bad' ? [] : parts;
  if (shown.length === 0) return null;
  return {
    contents: {
      kind: preferredFormat(client.textDocument?.hover?.contentFormat),
      value: shown.map((part) => `\`${text.slice(part.start, part.end)}\`: ${part.word.meaning}`).join('\n\n'),
    },
    range: under ? rangeOf(view, start + under.start, start + under.end) : rangeOf(view, comment.start, comment.end),
  };
}
