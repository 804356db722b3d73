import { type Block, indent, type Line, type Part, type Placeholder, stack } from './code.js';
import { type Site } from './expanders/expander.js';
import { entry } from './options.js';

/** An escape, `${1:label}` with one level of nesting, `${1|a,b|}`, `${1}`, `${name}` or `$1`. */
const TOKEN = /\\([$\\}])|\$\{(\w+)(?::((?:\\.|\$\{[^{}]*\}|[^\\}])*)|\|([^|,]*)[^|]*\|)?\}|\$(\d+)/g;

interface TabStop extends Placeholder {
  readonly key: string;
}

/** What a snippet's caller gave for its tab stops, by number or by label. */
export type Fillings = Readonly<Record<string, string>>;

export function hasTabStops(snippet: string): boolean {
  return /\$\{\d/.test(snippet);
}

/** A snippet's text as a block. Tabs that start a line become levels, and children go where `$0` stands alone. */
export function snippetText(snippet: string, fillings: Fillings, site: Site): Block {
  const stops = tabStops(snippet);
  const resolve = (stop: TabStop): Part =>
    entry(fillings, stop.label) ?? entry(fillings, stop.key) ?? entry(site.options.values, stop.label) ?? stop;
  return snippet
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .flatMap((line): Block => {
      const depth = /^(?:\t| {4})*/.exec(line)?.[0].replaceAll('    ', '\t').length ?? 0;
      if (site.children.length > 0 && isSlot(line)) return indent(stack(site.children), depth);
      return [{ depth, parts: partsOf(line.replace(/^(?:\t| {4})*/, ''), stops, resolve) } satisfies Line];
    });
}

const isSlot = (line: string) => /^\$(?:0|\{0(?::[^}]*)?\})$/.test(line.trim());

export function hasSlot(snippet: string): boolean {
  return snippet.split('\n').some(isSlot);
}

/** The tab stops that are written with braces. The first label given for a number is used at all of its places. */
function tabStops(snippet: string): Map<string, TabStop> {
  const stops = new Map<string, TabStop>();
  for (const [, , key, written, choice] of snippet.matchAll(TOKEN)) {
    if (key === undefined || stops.get(key)?.label) continue;
    const label = (written ?? choice ?? (/^\d/.test(key) ? '' : key)).replace(TOKEN, '$1$3$4');
    stops.set(key, { key, label, isFinal: key === '0' });
  }
  return stops;
}

function partsOf(line: string, stops: Map<string, TabStop>, resolve: (stop: TabStop) => Part): Part[] {
  const parts: Part[] = [];
  let done = 0;
  for (const match of line.matchAll(TOKEN)) {
    const [whole, escaped, braced, , , bare = ''] = match;
    const key = braced ?? bare;
    parts.push(line.slice(done, match.index));
    done = match.index + whole.length;
    if (escaped) parts.push(escaped);
    else if (!stops.has(key) && isClosureArgument(line.slice(0, match.index), line.slice(done))) parts.push(whole);
    else {
      const stop = stops.get(key) ?? { key, label: '', isFinal: key === '0' };
      if (key !== '0') stops.set(key, stop);
      parts.push(resolve(stop));
    }
  }
  return [...parts, line.slice(done)];
}

/** `$0.name` and `{ $0 > $1 }` are Swift, though TextMate would have them escaped. */
function isClosureArgument(before: string, after: string): boolean {
  const fillsBraces = before.trimEnd().endsWith('{') && after.trimStart().startsWith('}');
  return /^[?!]?\./.test(after) || (before.lastIndexOf('{') > before.lastIndexOf('}') && !fillsBraces);
}
