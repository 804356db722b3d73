import { AbbreviationError, attempt } from './error.js';
import { numbered, type Site } from './expanders/expander.js';
import { parseMake } from './expanders/make.js';
import type { ExpandOptions } from './options.js';
import { findSnippet, startsLikeAbbreviation } from './recognise.js';
import { type Command, parseAbbreviation } from './syntax/parse.js';
import { splitList } from './syntax/scanner.js';
import { type Fillings, hasTabStops } from './textmate.js';

/** The words after `#` that belong to Swift or the C preprocessor, and to macros in common use. */
const DIRECTIVE =
  /^\s*#(?:if|ifn?def|else|elseif|endif|warning|error|available|unavailable|selector|keyPath|file\w*|line|function|sourceLocation|\w+Literal|expect|require|pragma|import|include|define|undef|Preview|Predicate)\b/;

export interface Snippet {
  readonly name: string;
  readonly text: string;
  readonly fillings: Fillings;
}

/** The snippet that a command calls: the one of its name, or for `#make(View)` the one that replaces that view. */
export function snippetFor(command: Command, site: Site): Snippet | undefined {
  const name = command.name.text;
  const own = findSnippet(name, site.options);
  if (own !== undefined) {
    const given = splitList(site.source, command.arguments).map(({ text }, index) => [index + 1, numbered(site, text)]);
    return { name, text: own, fillings: Object.fromEntries(given.filter(([, value]) => value !== '')) as Fillings };
  }
  const view = name === 'make' ? parseMake(site.source, command.arguments) : undefined;
  if (!view?.type) return undefined;
  const type = view.type.text;
  const text = [type, `make(${type})`, `make:${type}`].map((key) => findSnippet(key, site.options)).find(Boolean);
  if (text === undefined) return undefined;
  const slot = /\$\{(?:\d+:)?name\}/.test(text) ? 'name' : '1';
  return { name: type, text, fillings: view.name ? { [slot]: numbered(site, view.name.text) } : {} };
}

/** Whether a snippet stands for another abbreviation, and not for text. */
export function isAbbreviation(snippet: string, options: ExpandOptions): boolean {
  if (hasTabStops(snippet) || DIRECTIVE.test(snippet)) return false;
  if (startsLikeAbbreviation(snippet, options)) return true;
  // A lone unknown command is more likely a misspelt snippet than text, and gets its error when it is expanded.
  return snippet.startsWith('#') && !(attempt(() => parseAbbreviation(snippet, options)) instanceof AbbreviationError);
}
