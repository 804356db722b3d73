// The words of the directives that say how Codable codes a property, a type or a case.
import type { TypeWord, ValueWord } from '../model/coding-directive.js';

export interface Word {
  readonly label: string;
  /** In Markdown. */
  readonly meaning: string;
  /** With tab stops, where there is more to type. */
  readonly snippet?: string;
}

type Described<Name extends string> = Readonly<Record<Name, Omit<Word, 'label'>>>;

const listed = (words: Described<string>): Word[] => Object.entries(words).map(([label, rest]) => ({ label, ...rest }));

export const VALUE_WORDS = listed({
  try: { meaning: 'A value that is missing or cannot be read gives the default, else the initial value, else nil.' },
  with: {
    snippet: 'with ${1:Name}',
    meaning:
      'Coded by `static func decode(from: Decoder) throws -> T` and `static func encode(_: T, to: Encoder) throws` of the type named.',
  },
  lenient: {
    meaning:
      'A number is also read from a string, a string from a number, and a Bool from 0, 1, `"true"` or `"false"`.',
  },
  omit: {
    snippet: 'omit ${1:empty}',
    meaning: '`omit empty` and `omit default` do not write such a value, and read a missing key as it.',
  },
  date: {
    snippet: 'date ${1:iso8601}',
    meaning: 'This `Date` is text, in UTC: `date iso8601`, or `date "yyyy-MM-dd"`.',
  },
  flatten: { meaning: "The property's own keys stand in this object." },
  lossy: { meaning: 'This array, set or dictionary drops the elements that cannot be read.' },
  null: { meaning: 'nil is written as `null`, and not left out.' },
} satisfies Described<ValueWord>);

const { content, ...OF_TYPES } = {
  untagged: { meaning: "This enum is coded as its case's one value, or as `null`. The cases are tried in order." },
  transparent: { meaning: 'This type is coded as the value of its one property.' },
  strict: { meaning: 'An initial value is no default in this type: keys are read as the compiler reads them.' },
  tag: {
    snippet: 'tag "${1:kind}"',
    meaning: "This enum is one object, with its case's name under this key, beside the case's values.",
  },
  content: {
    snippet: 'content "${1:data}"',
    meaning: "The case's values stand under this key, and not beside the tag.",
  },
} satisfies Described<TypeWord>;

export const TYPE_WORDS = listed(OF_TYPES);
export const CONTENT: Word = { label: 'content', ...content };

export const CASE_NAME: Word = {
  label: '"name"',
  snippet: '"${1:name}"',
  meaning: 'The tag of this case. Under `tag` it is put in the file\'s case, unless it is written `v"name"`.',
};
export const OTHER: Word = {
  label: 'other',
  meaning: 'This case takes any tag or raw value that no case has. Under a tag it may hold that as a `String`.',
};

/** What can follow each word that needs an argument. */
export const ARGUMENTS: Readonly<Record<string, readonly Word[]>> = {
  omit: listed({
    empty: { meaning: 'Not written when it is empty. A missing key is read as empty.' },
    default: { meaning: 'Not written when it equals its default, or else its initial value.' },
  }),
  date: listed({
    iso8601: {
      meaning:
        'ISO 8601. It is read with or without fractions and with any offset, and written as `2024-03-01T12:00:00Z`.',
    },
    '"format"': { snippet: '"${1:yyyy-MM-dd}"', meaning: 'A format of `DateFormatter`, in the POSIX locale and UTC.' },
  }),
  with: [],
};
