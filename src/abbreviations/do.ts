import type { Context } from './context.js';
import { suggest } from './error.js';
import { entry } from './options.js';
import { findDo } from './starts.js';
import { fail, type Token } from './syntax/scanner.js';
import { lineAt, newlineOf, splitLines, type TextLine } from './text-lines.js';

type Verb = 'remove' | 'move' | 'copy' | 'sort' | 'to';

const VERBS: Readonly<Record<string, Verb>> = {
  ...{ remove: 'remove', rm: 'remove', move: 'move', mv: 'move', copy: 'copy', cp: 'copy' },
  ...{ sort: 'sort', st: 'sort', to: 'to' },
};

interface Step {
  readonly verb: Verb;
  readonly word: Token;
  readonly operands: Token[];
}

/** A line of the document by its number before the command, so that no step shifts the lines of the next. */
interface Slot {
  line: TextLine | undefined;
  inserted: readonly TextLine[];
}

/** The lines that the last step chose, for a `to` or a bare `sort` that follows. */
interface Held {
  readonly step: Step;
  readonly lines: readonly TextLine[];
  readonly first: number;
  readonly last: number;
  readonly isPlaced: boolean;
}

interface Document {
  readonly source: string;
  readonly current: number;
  readonly slots: readonly Slot[];
}

/** The document after the `@do` on line `lineNumber`, which counts from 1. A mistake throws an `AbbreviationError`. */
export function runDo(source: string, lineNumber: number, context: Context): string {
  const lines = splitLines(source);
  const own = lineAt(lines, lineNumber);
  const start =
    findDo(own, context) ?? fail({ source }, own.start, 'This line has no `@do`. Write one, as in `@do rm 3 5`.');
  const kept = own.text.slice(0, start).trimEnd();
  const rest = kept === '' ? undefined : { ...own, text: kept };
  const slots: Slot[] = [...lines, undefined].map((line) => ({ line: line === own ? rest : line, inserted: [] }));
  const document = { source, current: lineNumber, slots };

  let held: Held | undefined;
  for (const step of parseSteps(source, { text: own.text.slice(start), start: own.start + start })) {
    if (step.verb === 'to') held = place(document, step, held);
    else if (step.verb === 'sort' && step.operands.length === 0 && held && !held.isPlaced) {
      held = { ...held, lines: shortestFirst(held.lines) };
    } else {
      requirePlaced(document, held);
      held = take(document, step);
    }
  }
  requirePlaced(document, held);

  const result = slots.flatMap(({ line, inserted }) => (line ? [...inserted, line] : inserted));
  const newline = newlineOf(source);
  const text = result.map((line) => line.text + (line.ending || newline)).join('');
  const byteOrderMark = source.slice(0, lines[0]?.start);
  return byteOrderMark + (lines.at(-1)?.ending ? text : text.replace(/(?:\r\n|\r|\n)$/, ''));
}

function parseSteps(source: string, command: Token): Step[] {
  const words = [...command.text.matchAll(/\S+/g)].map((match) => ({
    text: match[0],
    start: command.start + match.index,
  }));
  const steps: Step[] = [];
  for (const word of words.slice(1)) {
    const verb = entry(VERBS, word.text);
    const step = steps.at(-1);
    if (verb) steps.push({ verb, word, operands: [] });
    else if (!step || !/^(?:\d+|\.)$/.test(word.text)) {
      const reason = `\`${word.text}\` is not ${step ? 'a line number or ' : ''}a step of \`@do\`.`;
      fail({ source }, word.start, `${reason} ${suggest(word.text, Object.keys(VERBS))}`);
    } else if (step.operands.push(word) > (step.verb === 'to' ? 1 : 2)) {
      fail({ source }, word.start, `This is one line number too many for \`${step.word.text}\`. Remove it.`);
    }
  }
  if (steps.length === 0) fail({ source }, command.start, '`@do` needs a step, as in `@do rm 3 5`.');
  return steps;
}

function lineNumber(document: Document, step: Step, operand: Token | undefined): number {
  if (!operand) fail(document, step.word.start, `\`${step.word.text}\` needs a line number, or \`.\` for this line.`);
  const number = operand.text === '.' ? document.current : Number(operand.text);
  const most = document.slots.length - (step.verb === 'to' ? 0 : 1);
  if (number < 1 || number > most) fail(document, operand.start, `Line ${number} is out of range. Use 1 to ${most}.`);
  return number;
}

function rangeOf(document: Document, step: Step): readonly [number, number] {
  const [from, to] = step.operands;
  if (step.verb === 'sort' && from && !to) {
    const above = document.current - 1;
    if (Number(from.text) >= 1 && Number(from.text) <= above) return [document.current - Number(from.text), above];
    fail(document, from.start, `This is out of range: \`sort N\` takes the N lines above, and there are ${above}.`);
  }
  const [first, last] = [lineNumber(document, step, from), lineNumber(document, step, to ?? from)];
  if (first > last)
    fail(document, from?.start ?? 0, `Line ${first} comes after line ${last}. Give the first line first.`);
  return [first, last];
}

function take(document: Document, step: Step): Held {
  const [first, last] = rangeOf(document, step);
  const slots = document.slots.slice(first - 1, last).filter((slot) => slot.line);
  const found = slots.flatMap((slot) => slot.line ?? []);
  const lines = step.verb === 'sort' ? shortestFirst(found) : found;
  if (step.verb !== 'copy') {
    for (const [index, slot] of slots.entries()) slot.line = step.verb === 'sort' ? lines[index] : undefined;
  }
  return { step, lines, first, last, isPlaced: step.verb === 'remove' || step.verb === 'sort' };
}

function place(document: Document, step: Step, held: Held | undefined): Held {
  if (!held) fail(document, step.word.start, '`to` has nothing to place. Put `move` or `copy` before it.');
  const target = lineNumber(document, step, step.operands[0]);
  const { first, last } = held;
  if (held.step.verb !== 'copy' && target > first && target <= last) {
    fail(
      document,
      step.word.start,
      `Line ${target} is among the lines that move. Choose one outside ${first} to ${last}.`,
    );
  }
  if (held.step.verb === 'sort') for (const slot of document.slots.slice(first - 1, last)) slot.line = undefined;
  const slot = document.slots[target - 1];
  if (slot) slot.inserted = [...slot.inserted, ...held.lines];
  return { ...held, isPlaced: true };
}

function requirePlaced(document: Document, held: Held | undefined): void {
  if (!held || held.isPlaced) return;
  const { word } = held.step;
  fail(document, word.start, `\`${word.text}\` needs a destination. Add \`to\` and a line number.`);
}

function shortestFirst(lines: readonly TextLine[]): TextLine[] {
  const measured = lines.map((line) => ({ line, length: Array.from(line.text).length }));
  return measured.sort((one, other) => one.length - other.length).map(({ line }) => line);
}
