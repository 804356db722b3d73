export const KEY_CASES = ['CamelCase', 'camelCase', 'upper', 'lower', 'snake', 'screamingSnake', 'none'] as const;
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

export function inCase(key: string, style: KeyCase): string {
  if (style === 'none') return key;
  if (style === 'upper') return key.replace(/^./u, (first) => first.toUpperCase());
  if (style === 'lower') return key.replace(/^./u, (first) => first.toLowerCase());
  const split = key.replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})/gu, '_');
  return style === 'snake' ? split.toLowerCase() : split.toUpperCase();
}
