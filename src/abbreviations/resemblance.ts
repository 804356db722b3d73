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

function propertyReading(property: Property, lang: Language, isName: (word: string) => boolean): Reading {
  const { marks, type, name } = property;
  const hasName = lang === 'objc' ? /[\s*]/.test(type?.text ?? '') : false;
  if (name !== undefined || hasName) return 'abbreviation';
  if (marks === undefined) return 'either';
  if (marks.text !== '' && isName(marks.text)) return 'code';
  // `.Red` may be a case, and a one-letter variable may come from another file.
  return marks.text.length > 1 ? 'abbreviation' : 'either';
}

/** `code` is the rest of the document, without its strings and comments. The abbreviation must have no mistake. */
export function readingOf(abbreviation: string, code: string, lang: Language): Reading {
  // A word before a type is another abbreviation's marks, as often as not.
  const isName = (word: string) => new RegExp(String.raw`(?<![\w.])${word}\b(?!\.[\p{Lu}([{])`, 'u').test(code);
  const readings = headsOf(parseAbbreviation(abbreviation, { lang }).nodes).map((head) =>
    head.kind === 'command' ? commandReading(head, abbreviation) : propertyReading(head, lang, isName),
  );
  return readings[0] === 'either' && readings.includes('abbreviation') ? 'abbreviation' : (readings[0] ?? 'code');
}
