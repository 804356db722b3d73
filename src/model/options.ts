export const KEY_CASES = [
  'CamelCase',
  'camelCase',
  'upper',
  'lower',
  'snake',
  'snake_case',
  'screamingSnake',
  'none',
] as const;
export type KeyCaseName = (typeof KEY_CASES)[number];
export type KeyCase = Exclude<KeyCaseName, 'CamelCase' | 'camelCase'>;

export const keyCase = (name: KeyCaseName): KeyCase =>
  name === 'CamelCase' ? 'upper' : name === 'camelCase' ? 'lower' : name;

/** What settings and file directives can say. A generator has its own default for what they leave out. */
export interface Options {
  readonly case?: KeyCase | undefined;
  readonly dictionaryCase?: KeyCase | undefined;
  readonly emptyIsNil?: boolean | undefined;
  readonly logger?: boolean | undefined;
  readonly owner?: string | undefined;
  readonly style?: 'swift' | 'zcode' | undefined;
}

export const OWNER_NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** The words that Foundation's `convertToSnakeCase` finds. Of several capitals, the last begins the next word. */
function foundationWords(key: string): string[] {
  const characters = key.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const next = (pattern: RegExp, from: number) => characters.findIndex((each, at) => at >= from && pattern.test(each));
  const starts = [0];
  for (let from = 1, upper; (upper = next(/^[\p{Lu}\p{Lt}]/u, from)) >= 0;) {
    starts.push(upper);
    const lower = next(/^\p{Ll}/u, upper);
    if (lower < 0) break;
    if (lower > upper + 1) starts.push(lower - 1);
    from = lower + 1;
  }
  return starts.map((start, index) => characters.slice(start, starts[index + 1]).join(''));
}

export function inCase(key: string, style: KeyCase): string {
  if (style === 'none') return key;
  if (style === 'upper' || style === 'lower') {
    const [first = ''] = key;
    return (style === 'upper' ? first.toUpperCase() : first.toLowerCase()) + key.slice(first.length);
  }
  if (style === 'snake_case') return foundationWords(key).join('_').toLowerCase();
  const split = key.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})/gu, '_');
  return style === 'snake' ? split.toLowerCase() : split.toUpperCase();
}
