// Some abbreviations are also the beginning of ordinary code: `v.X` reads a member, and `#f` starts `#file`.
import { type Command, parseAbbreviation, type Property } from './syntax/parse.js';
import type { Language } from './syntax/marks.js';
import { headsOf } from './syntax/tree.js';

/** `either` is worth offering, but must not be what Enter accepts. */
export type Reading = 'abbreviation' | 'either' | 'code';

/** The words of the two languages and of Apple's frameworks that begin with the name of a command. */
const BEGINS_KNOWN_WORD = /^(?:#(?:f|func|ext)|@(?:f|class))$/;

function commandReading({ name, arguments: given }: Command, written: string): Reading {
  const hasParentheses = written[given.start - 1] === '(';
  if (hasParentheses || /[-:]/.test(name.text)) return 'abbreviation';
  return BEGINS_KNOWN_WORD.test(written) ? 'code' : 'either';
}

/** What the document shows of the place where an abbreviation stands. */
interface Place {
  readonly lang: Language;
  /** The rest of the document, without its strings and comments. */
  readonly code: string;
  readonly isInBody: boolean;
}

/** A word that stands before a type is as likely to be another abbreviation's marks. */
const isNameIn = (code: string, word: string) =>
  new RegExp(String.raw`(?<![\w.])${word}\b(?!\.[\p{Lu}([{])`, 'u').test(code);

const declaresValue = (code: string, word: string) =>
  /^\w+$/.test(word) && new RegExp(String.raw`\b(?:let|var)\s+${word}\b`).test(code);

function propertyReading({ marks, type, name }: Property, { lang, code, isInBody }: Place): Reading {
  const isObjcDeclaration = lang === 'objc' && /[\s*]/.test(type?.text ?? '');
  // `Width/scale` and `box.Width/scale` divide, where the document has such a value.
  const isValue = marks?.text ? isNameIn(code, marks.text) : declaresValue(code, type?.text ?? '');
  if (name !== undefined && isInBody && isValue) return 'either';
  if (name !== undefined || isObjcDeclaration) return 'abbreviation';
  if (!marks?.text) return marks && isInBody ? 'code' : 'either';
  if (isNameIn(code, marks.text)) return 'code';
  // A variable of one letter may come from another file.
  return marks.text.length > 1 ? 'abbreviation' : 'either';
}

/** The abbreviation must have no mistake. */
export function readingOf(abbreviation: string, place: Place): Reading {
  const readings = headsOf(parseAbbreviation(abbreviation, place).nodes).map((head) =>
    head.kind === 'command' ? commandReading(head, abbreviation) : propertyReading(head, place),
  );
  return readings.includes('abbreviation') ? 'abbreviation' : (readings[0] ?? 'code');
}
