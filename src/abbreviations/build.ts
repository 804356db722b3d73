import type { Block } from './code.js';
import { COMMANDS } from './commands.js';
import { AbbreviationError, attempt, suggest } from './error.js';
import type { Expander, Site } from './expanders/expander.js';
import { objcProperty } from './expanders/objc-property.js';
import { hasBlock, swiftProperty } from './expanders/swift-property.js';
import { entry, type ExpandOptions } from './options.js';
import { findSnippet } from './recognise.js';
import { isAbbreviation, type Snippet, snippetFor } from './snippets.js';
import { type Command, parseAbbreviation, type Property } from './syntax/parse.js';
import { fail } from './syntax/scanner.js';
import { headsOf, MAX_DEPTH, TOO_DEEP } from './syntax/tree.js';
import { type Budget, type Instance, spend, unroll } from './syntax/unroll.js';
import { hasSlot, snippetText } from './textmate.js';

const MAX_CHARACTERS = 20_000_000;
const LANGUAGE_NAMES = { swift: 'Swift', objc: 'Objective-C' };
const NO_CHILDREN = 'Nothing can go inside this. Use `+` to put an item after it.';

type Occurrence = Instance<Property | Command>;

/** What is shared by an abbreviation and the snippets that it calls. */
interface Tally extends Budget {
  characters: number;
}

interface Scope extends Omit<Site, 'children'> {
  readonly tally: Tally;
  readonly depth: number;
  /** The snippets being expanded, outermost first. */
  readonly calls: readonly string[];
  /** Where the outermost of them is called. */
  readonly callAt?: number;
}

/** The code that an abbreviation stands for. `content` goes inside its last item that can hold something. */
export function build(source: string, options: ExpandOptions, content: readonly Block[] = []): readonly Block[] {
  const { lang = 'swift' } = options;
  const tally = { items: 0, characters: 0 };
  return buildSource(
    { source, lang, options, counter: undefined, inModel: false, tally, depth: 0, calls: [] },
    content,
  );
}

function buildSource(scope: Scope, content: readonly Block[]): readonly Block[] {
  const { nodes } = parseAbbreviation(scope.source, scope);
  return buildAll(unroll(scope.source, nodes, scope.tally, scope.counter), scope, content);
}

function buildAll(items: readonly Occurrence[], scope: Scope, content: readonly Block[]): readonly Block[] {
  const holder = content.length > 0 ? (items.findLast(({ head }) => holds(head, scope)) ?? items.at(-1)) : undefined;
  return items.flatMap((item) => buildItem(item, scope, item === holder ? content : []));
}

/** Whether `>` can put something in an item. `seen` keeps snippets that call each other from being followed twice. */
function holds(head: Property | Command, scope: Scope, seen = new Set<string>()): boolean {
  if (head.kind === 'property') return scope.lang === 'swift' && hasBlock(head);
  const snippet = findSnippet(head.name.text, scope.options);
  if (snippet === undefined) return entry(COMMANDS, head.name.text)?.holds !== undefined;
  if (!isAbbreviation(snippet, scope.options)) return hasSlot(snippet);
  if (seen.has(snippet) || seen.size > MAX_DEPTH) return false;
  seen.add(snippet);
  const parsed = attempt(() => parseAbbreviation(snippet, scope));
  // A snippet with a mistake is let through, so that the mistake is what gets reported.
  return parsed instanceof AbbreviationError || headsOf(parsed.nodes).some((inner) => holds(inner, scope, seen));
}

function buildItem(item: Occurrence, outer: Scope, content: readonly Block[]): readonly Block[] {
  const { head, counter, start } = item;
  if (outer.depth > MAX_DEPTH) fail(outer, start, TOO_DEEP);
  const scope = { ...outer, counter, depth: outer.depth + 1 };
  const inner = { ...scope, inModel: head.kind === 'command' && head.arguments.text.includes(':') && isType(head) };
  const last = item.children.at(-1);
  const children =
    last && content.length > 0 && holds(last.head, scope)
      ? buildAll(item.children, inner, content)
      : [...buildAll(item.children, inner, []), ...content];
  if (children.length > 0 && !holds(head, scope)) {
    if (head.kind === 'command' && findSnippet(head.name.text, scope.options) === undefined) expanderFor(head, scope);
    fail(scope, start, NO_CHILDREN);
  }

  const site = { ...scope, children };
  const snippet = head.kind === 'command' ? snippetFor(head, site) : undefined;
  if (snippet && isAbbreviation(snippet.text, scope.options)) return buildSnippet(snippet, start, scope, children);
  const blocks = snippet ? [snippetText(snippet.text, snippet.fillings, site)] : expandHead(head, site);
  spend(scope.tally, blocks.length - 1, scope.source, start);
  const characters = size(blocks) - size(children);
  scope.tally.characters += characters;
  // The first of many copies already shows whether they will fit.
  if (Math.max(scope.tally.characters, characters * (counter?.count ?? 1)) > MAX_CHARACTERS) {
    fail(scope, start, 'This would make more than 20 MB of code, which is the limit. Use a smaller count.');
  }
  return blocks.map((block) => block.map((line) => ({ origin: scope.callAt ?? start, ...line })));
}

const isType = (command: Command) => entry(COMMANDS, command.name.text)?.holds === 'members';

function size(blocks: readonly Block[]): number {
  let total = 0;
  for (const block of blocks) {
    for (const { parts } of block)
      for (const part of parts) total += (typeof part === 'string' ? part : part.label).length;
  }
  return total;
}

function expandHead(head: Property | Command, site: Site): readonly Block[] {
  if (head.kind === 'command') return expanderFor(head, site).expand(head.arguments, site);
  return [site.lang === 'swift' ? swiftProperty(head, site) : objcProperty(head, site)];
}

function expanderFor({ name }: Command, site: Omit<Site, 'children'>): Expander {
  const { lang, options } = site;
  const expander = entry(COMMANDS, name.text);
  if (expander?.languages.includes(lang)) return expander;
  const at = /[#@]/.test(site.source.charAt(name.start - 1)) ? name.start - 1 : name.start;
  const other = expander?.languages[0];
  if (other) {
    const reason = `\`#${name.text}\` is for ${LANGUAGE_NAMES[other]}, and this is ${LANGUAGE_NAMES[lang]}.`;
    fail(site, at, `${reason} Use \`--lang ${other}\`, or another command.`);
  }
  const builtIn = Object.keys(COMMANDS).filter((key) => COMMANDS[key]?.languages.includes(lang));
  const known = [...builtIn, ...Object.keys(options.settings?.abbreviations?.snippets?.[lang] ?? {})];
  fail(site, at, `\`#${name.text}\` is not a command. ${suggest(name.text, known, '#')}`);
}

function buildSnippet(snippet: Snippet, at: number, scope: Scope, children: readonly Block[]): readonly Block[] {
  const calls = [...scope.calls, snippet.name];
  if (scope.calls.includes(snippet.name)) {
    const cycle = calls.map((name) => `#${name}`).join(' → ');
    fail(scope, at, `The snippets form a cycle: ${cycle}. Break it in .flycode.json.`);
  }
  const { 1: name = snippet.fillings.name } = snippet.fillings;
  const values = name === undefined ? scope.options.values : { ...scope.options.values, name };
  const inner = {
    ...scope,
    source: snippet.text,
    calls,
    callAt: scope.callAt ?? at,
    options: { ...scope.options, values },
  };
  // The call is not an item of its own: it stands for those that it makes.
  scope.tally.items -= 1;
  const built = attempt(() => buildSource(inner, children));
  if (!(built instanceof AbbreviationError)) return built;
  const isPlaced = /^(?:In the snippet|The snippets)/.test(built.reason);
  fail(
    scope,
    at,
    isPlaced ? built.reason : `In the snippet \`#${snippet.name}\`, column ${built.column}: ${built.reason}`,
  );
}
