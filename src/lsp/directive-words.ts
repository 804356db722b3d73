// The words of the `//!` directives, what each means, and which may come next.
import { RULES } from '../audit/rules/index.js';
import { isTypeWord } from '../model/coding-directive.js';
import { FILE_OPTIONS } from '../model/directives.js';
import { inCase, KEY_CASES, keyCase } from '../model/options.js';
import type { Generator } from '../generators/generator.js';
import { ARGUMENTS, CASE_NAME, CONTENT, OTHER, TYPE_WORDS, VALUE_WORDS, type Word } from './coding-words.js';

export const KEY: Word = {
  label: '"Key"',
  snippet: '"${1:Key}"',
  meaning: "The key, put in the file's case. `/` separates the parts of a path, and `??` adds a fallback.",
};
export const VERBATIM_KEY: Word = {
  label: 'v"key"',
  snippet: 'v"${1:key}"',
  meaning: 'The key, with no change of case. `/` separates the parts of a path, and `??` adds a fallback.',
};
export const DEFAULT: Word = {
  label: '= value',
  snippet: '= ${1:value}',
  meaning: 'The default, for a key that is missing or null. Any Swift expression; it comes before the key.',
};

const PROPERTY: readonly Word[] = [
  { label: 'msec', meaning: 'This `Date` is whole milliseconds since 1970.' },
  { label: 'sec', meaning: 'This `Date` is whole seconds since 1970.' },
  { label: 'custom', meaning: "Read by the type's own `static func parseName(from: JSONDictionary) -> T?`." },
  { label: 'ignore', meaning: 'Left out of all generated code. Set it in custom code if it needs a value.' },
  ...VALUE_WORDS,
  { label: 'tags', meaning: "The rest of the line is this property's tags, with commas between, for templates." },
];
const IGNORED_PARTS: readonly Word[] = [
  { label: 'json', meaning: 'Left out of the dictionary members only: cast, read and multipart.' },
  { label: 'coding', meaning: 'Left out of everything that is saved or read, but still compared and hashed.' },
  { label: 'equality', meaning: 'Left out of `==` and the hash only.' },
];

const FILE_MEANING = 'Sets an option for the whole file: `case`, `dictionary case`, `emptyIsNil`, `logger` or `owner`.';
const ALLOW: Word = { label: 'allow', meaning: 'Silences rules of `flycode audit` for this property, member or type.' };
const OPENERS: readonly Word[] = [
  { label: 'generate', meaning: 'Names the generators that manage this type. `generate none` opts out.' },
  { label: 'super', snippet: 'super "${1:Key}"', meaning: "The superclass's data is nested under this key." },
  { label: 'nolog', meaning: 'No failure logging in this type.' },
  {
    label: 'stored',
    meaning: 'Data that this type wrote is kept, so `flycode audit` reports a change that cannot read it.',
  },
  ...TYPE_WORDS,
  { label: 'flycode:', meaning: FILE_MEANING },
  { label: 'zcode:', meaning: FILE_MEANING },
];

const FILE_MEANINGS: Readonly<Record<(typeof FILE_OPTIONS)[number], string>> = {
  case: 'The case of keys. Default: `CamelCase` for cast, `none` for codable.',
  dictionary: '`dictionary case` is the case of the keys that `dictionaryRepresentation()` writes. Default: as `case`.',
  emptyIsNil: 'Whether an empty string counts as missing. Default: on for cast, off for codable.',
  logger: 'Whether a key that cannot be read is logged. Default: on.',
  owner: 'The owner that failures are logged with, as in `owner searchTeam`.',
};

const CASES = KEY_CASES.map((label) => {
  const example = keyCase(label) === 'lower' ? 'UserName' : label === 'snake_case' ? 'avatarURLString' : 'userName';
  return { label, meaning: `\`${example}\` gives the key \`${inCase(example, keyCase(label))}\`.` };
});

function afterFilePrefix(words: readonly string[]): readonly Word[] {
  const last = words.at(-1);
  if (last === 'case') return CASES;
  if (last === 'dictionary') return [{ label: 'case', meaning: FILE_MEANINGS.dictionary }];
  if (last === 'owner') return [];
  if (last !== 'emptyisnil' && last !== 'logger')
    return FILE_OPTIONS.map((label) => ({ label, meaning: FILE_MEANINGS[label] }));
  return ['on', 'off'].map((label) => ({ label, meaning: FILE_MEANINGS[last === 'logger' ? last : 'emptyIsNil'] }));
}

function afterGenerate(named: readonly string[], generators: readonly Generator[]): readonly Word[] {
  if (named.includes('none')) return [];
  return [
    ...generators
      .filter(({ name }) => !named.includes(name.toLowerCase()))
      .map(({ name, summary, example }) => ({
        label: name,
        meaning: `${summary}.\n\n\`\`\`swift\n${example}\n\`\`\``,
      })),
    ...(named.length === 0 ? [{ label: 'none', meaning: 'No generator manages this type.' }] : []),
  ];
}

const QUOTED = /["“„](?:[^"”\\]|\\.)*["”]/g;

function inProperty(before: string): readonly Word[] {
  const code = before.replace(QUOTED, '\0').replace(/\bdate\s*\0/i, 'date format');
  // Inside a key or a note, and where a default still lacks an operand.
  if (/["“„]|\/\/|[^\w\s,\0)\]}?!]\s*$|\?\?\s*$/.test(code)) return [];
  if (/(?<![.=]\s*)\btags\s/i.test(code)) return [];
  const [, last = ''] = /(?<![.=]\s*)\b(omit|date|with)\s+$/i.exec(code) ?? [];
  const choices = ARGUMENTS[last.toLowerCase()];
  if (choices) return choices;
  const has = (pattern: RegExp) => pattern.test(code);
  const isSaid = ({ label }: Word) => has(label.endsWith('sec') ? /\bm?sec\b/i : new RegExp(`\\b${label}\\b`, 'i'));
  return [
    ...(has(/\bignore\s+$/i) ? IGNORED_PARTS : []),
    ...(has(/\0/) ? [] : [KEY, VERBATIM_KEY]),
    ...(has(/[\0=]/) ? [] : [DEFAULT]),
    ...PROPERTY.filter((word) => !isSaid(word)),
    ...(has(/\bignore\b/i) ? [] : IGNORED_PARTS.map((part) => ({ ...part, label: `ignore ${part.label}` }))),
  ];
}

function onCase(before: string): readonly Word[] {
  const code = before.replace(QUOTED, '\0');
  if (/["“„]|\/\//.test(code)) return [];
  return [...(code.includes('\0') ? [] : [CASE_NAME]), ...(/\bother\b/i.test(code) ? [] : [OTHER])];
}

function afterTypeWord(before: string): readonly Word[] {
  return /^\s*tag\s*v?\0[\s,]*$/i.test(before.replace(QUOTED, '\0')) ? [CONTENT] : [];
}

/** What a comment belongs to. One that stands on its own line may be about the type, or about what is below it. */
export type Owner = 'property' | 'case' | 'typeOrProperty' | 'typeOrCase';

/** The words that may follow `before`, the text after `//!`. */
export function wordsAfter(before: string, owner: Owner, generators: readonly Generator[]): readonly Word[] {
  const words = before.toLowerCase().match(/[^\s,:]+/g) ?? [];
  const [first, ...rest] = words;
  const ofMember = owner === 'case' || owner === 'typeOrCase' ? onCase : inProperty;
  if (first === undefined) return [...ofMember(before), ALLOW, ...(owner.startsWith('type') ? OPENERS : [])];
  if (/\s\/\//.test(before) || first === 'super' || first === 'nolog' || first === 'stored') return [];
  if (first === 'allow')
    return RULES.flatMap(({ name, summary }) => (rest.includes(name) ? [] : { label: name, meaning: `${summary}.` }));
  if (first === 'generate') return afterGenerate(rest, generators);
  if (isTypeWord(/^\w*/.exec(first)?.[0] ?? '')) return afterTypeWord(before);
  return first === 'zcode' || first === 'flycode' ? afterFilePrefix(rest) : ofMember(before);
}
