import { type Block, lines, type Part, stack } from '../code.js';
import { entry, type ExpandOptions } from '../options.js';
import type { Language } from '../syntax/marks.js';
import { fail, type Token } from '../syntax/scanner.js';
import { type Counter, numberCode } from '../syntax/unroll.js';

/** Where an item stands, and what was put in it. */
export interface Site {
  readonly source: string;
  readonly lang: Language;
  readonly options: ExpandOptions;
  readonly counter: Counter | undefined;
  /** Whether the item is a member of a type that adopts something, and so may have code generated from it. */
  readonly inModel: boolean;
  readonly children: readonly Block[];
}

export interface Expander {
  readonly languages: readonly Language[];
  /** What `>` puts in it, where it takes children at all. */
  readonly holds?: 'members' | 'statements';
  readonly expand: (list: Token, site: Site) => readonly Block[];
}

export const RESERVED = new Set(
  `Any Self as associatedtype break case catch class continue default defer deinit do else enum extension fallthrough
  false fileprivate for func guard if import in init inout internal is let nil operator precedencegroup private protocol
  public repeat rethrows return self static struct subscript super switch throw throws true try typealias var where
  while`.split(/\s+/),
);

/** A new placeholder, or the value that the caller gave for it. */
export function gap(site: Site, label: string): Part {
  return entry(site.options.values, label) ?? { label };
}

export function numbered(site: Site, code: string): string {
  return numberCode(code, site.counter);
}

/** The name for a declaration: numbered, in backticks where Swift reserves it, and a placeholder where there is none. */
export function declaredName(site: Site, token: Token | undefined): Part {
  const name = token ? numbered(site, token.text) : gap(site, 'name');
  if (token && typeof name === 'string' && /^[\d$]/.test(name)) {
    fail(site, token.start, 'A name cannot start with a number. Put a letter first, as in `item$`.');
  }
  return typeof name === 'string' && site.lang === 'swift' && RESERVED.has(name) ? `\`${name}\`` : name;
}

/** The item's children, or a placeholder for code where it has none. */
export function body(site: Site): Block {
  return site.children.length > 0 ? stack(site.children) : lines(gap(site, 'code'));
}
