import { fail, type Token } from './scanner.js';

export type Language = 'swift' | 'objc';

/** The one-letter marks that something takes, in the order of its output, and the sets that exclude each other. */
export interface MarkTable {
  readonly words: Readonly<Record<string, string>>;
  readonly exclusive: readonly string[];
}

const ACCESS = { '@': '@objc', p: 'private', P: 'public', o: 'open', f: 'fileprivate' };
const MEMBER = { ...ACCESS, c: 'class', s: 'static' };

export const TYPE_MARKS: MarkTable = { words: ACCESS, exclusive: ['pPof'] };

export const FUNCTION_MARKS: Readonly<Record<Language, MarkTable>> = {
  swift: { words: MEMBER, exclusive: ['pPof', 'cs'] },
  objc: { words: { '+': 'class method', '-': 'instance method' }, exclusive: ['+-'] },
};

export const MODIFIER_MARKS: MarkTable = {
  words: { ...MEMBER, w: 'weak', u: 'unowned' },
  exclusive: ['pPof', 'cs', 'wu'],
};

export const PROPERTY_MARKS: Readonly<Record<Language, MarkTable>> = {
  swift: {
    words: { l: 'let', v: 'var', ...MODIFIER_MARKS.words, b: 'block', F: 'then' },
    exclusive: [...MODIFIER_MARKS.exclusive, 'bF'],
  },
  objc: {
    words: {
      s: 'strong',
      w: 'weak',
      a: 'assign',
      c: 'copy',
      r: 'readonly',
      g: 'getter',
      n: 'nullable',
      N: 'nonnull',
      C: 'class',
    },
    exclusive: ['swac', 'nN'],
  },
};

export function checkMarks(source: string, marks: Token, { words, exclusive }: MarkTable, hint = ''): void {
  const seen: string[] = [];
  for (const mark of marks.text) {
    const at = marks.start + seen.length;
    const word = words[mark];
    if (word === undefined) {
      const known = Object.entries(words).map((entry) => entry.join(' '));
      fail({ source }, at, `\`${mark}\` is not a mark. The marks are: ${known.join(', ')}.${hint}`);
    }
    if (seen.includes(mark)) fail({ source }, at, `The mark \`${mark}\` is given twice. Remove one.${hint}`);
    const rival = seen.find((other) => exclusive.some((set) => set.includes(mark) && set.includes(other)));
    if (rival !== undefined) {
      fail({ source }, at, `\`${mark}\` (${word}) cannot go with \`${rival}\` (${words[rival] ?? ''}). Remove one.`);
    }
    seen.push(mark);
  }
}

/** The words for `marks`, in the table's order. */
export function wordsFor(marks: string, { words }: MarkTable): string[] {
  return Object.entries(words).flatMap(([mark, word]) => (marks.includes(mark) ? [word] : []));
}
