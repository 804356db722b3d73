import { COMMANDS } from './commands.js';
import { attempt } from './error.js';
import { entry, type ExpandOptions } from './options.js';
import { checkMarks, type Language, PROPERTY_MARKS } from './syntax/marks.js';
import { COMMAND_NAME, MARKS } from './syntax/parse.js';
import { eat, scan, type Scanner, sees } from './syntax/scanner.js';

const TYPE_START: Readonly<Record<Language, RegExp>> = {
  swift: /\.(?!(?:Type|Protocol)\b)(?:[\p{Lu}([{@]|\/\p{L}|(?:any|some) )/uy,
  objc: /\.(?:\p{Lu}|(?:id|void|int|unsigned|long|short|char|float|double|bool|\w+_t)\b)/uy,
};

/** The project's snippet of that name. */
export function findSnippet(name: string, { settings, lang = 'swift' }: ExpandOptions): string | undefined {
  const snippets = settings?.abbreviations?.snippets?.[lang];
  return entry(snippets, name) ?? entry(snippets, `#${name}`);
}

/** Whether text starts as only an abbreviation does. What follows may still have a mistake in it. */
export function startsLikeAbbreviation(text: string, options: ExpandOptions): boolean {
  const scanner = scan(text);
  eat(scanner, /[(\s]*/y);
  const marks = eat(scanner, MARKS);
  const { lang = 'swift' } = options;
  if (marks) {
    if (sees(scanner, TYPE_START[lang]) === undefined) return false;
    const mistake = attempt(() => {
      checkMarks(text, marks, PROPERTY_MARKS[lang]);
    });
    return mistake === undefined;
  }
  // `Task{}` is a call, so a type with no marks needs a name or a count.
  return (
    startsKnownCommand(scanner, options) ||
    (lang === 'swift' && !!sees(scanner, /\p{Lu}\w*\??(?:\{\})?(?:\/\p{Ll}|(?<=\}) ?\*\s*\d)/uy))
  );
}

function startsKnownCommand(scanner: Scanner, options: ExpandOptions): boolean {
  const prefix = eat(scanner, /[#@]/y);
  const name = prefix && eat(scanner, COMMAND_NAME)?.text;
  if (name === undefined) return false;
  // Objective-C's own `@class Name;`, and the attributes of both languages, which start with `@` and have no `(`.
  if (prefix?.text === '@' && sees(scanner, /[ \t]+\w/y)) return false;
  return entry(COMMANDS, name) !== undefined || findSnippet(name, options) !== undefined;
}
