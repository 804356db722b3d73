import type { Settings } from '../project/settings-format.js';
import type { Language } from './syntax/marks.js';

export const LANGUAGES = ['swift', 'objc'] as const;
export const PLACEHOLDER_STYLES = ['xcode', 'snippet', 'plain'] as const;

/** `<#name#>`, `${1:name}` with the rest escaped for TextMate, or `name`. */
export type PlaceholderStyle = (typeof PLACEHOLDER_STYLES)[number];

export interface ExpandOptions {
  /** Default: `swift`. */
  readonly lang?: Language | undefined;
  /** Default: `xcode`. */
  readonly placeholders?: PlaceholderStyle | undefined;
  /** Text for placeholders, by name: `{ name: 'title' }` fills every `<#name#>`. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /** One level of indentation. Default: four spaces. */
  readonly indent?: string | undefined;
  /** The indentation of the line on which the expansion starts. It goes before every line but the first. */
  readonly baseIndent?: string | undefined;
  /** Default: `\n`. */
  readonly newline?: string | undefined;
  /** The contents of a `.flycode.json`. */
  readonly settings?: Settings | undefined;
}

/** A record's own entry, so that a name such as `constructor` finds nothing by accident. */
export function entry<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}
