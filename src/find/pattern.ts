import { COMMANDS } from '../abbreviations/commands.js';
import { AbbreviationError, attempt, sentenceOf, suggest } from '../abbreviations/error.js';
import { entry, type ExpandOptions } from '../abbreviations/options.js';
import { findSnippet } from '../abbreviations/recognise.js';
import { isAbbreviation } from '../abbreviations/snippets.js';
import { parseCases, parseFunctionHeader, parseTypeHeader } from '../abbreviations/syntax/declarations.js';
import { MODIFIER_MARKS, wordsFor } from '../abbreviations/syntax/marks.js';
import { type Command, parseAbbreviation, type Property } from '../abbreviations/syntax/parse.js';
import { fail, type Token } from '../abbreviations/syntax/scanner.js';
import { MAX_DEPTH, TOO_DEEP } from '../abbreviations/syntax/tree.js';
import { type Budget, type Counter, type Instance, numberCode, unroll } from '../abbreviations/syntax/unroll.js';
import { parsePropertyDirective } from '../model/property-directive.js';
import { SourceProblem } from '../swift/problem.js';
import { trait } from './traits.js';

/** A trait that a pattern asks for, and what is said of a type that does not have it. */
export interface Want {
  readonly trait: string;
  readonly otherwise?: string;
}

/** What one item of an abbreviation asks of a declaration. What the item leaves out is not asked. */
export interface Pattern {
  /** The item as it would be written alone. */
  readonly text: string;
  readonly name: string | undefined;
  readonly isType: boolean;
  readonly wants: readonly Want[];
  readonly children: readonly Pattern[];
}

interface Reading {
  readonly source: string;
  readonly options: ExpandOptions;
  readonly budget: Budget;
  readonly counter?: Counter | undefined;
  readonly depth: number;
}

const KEYWORDS: Readonly<Record<string, string>> = { struct: 'struct', class: 'class', enum: 'enum', ext: 'extension' };
const SEARCHABLE = [...Object.keys(KEYWORDS), 'func', 'f', 'case'];

/** The patterns of which a type has to match one. Members with no type around them ask for any type that has them. */
export function parsePatterns(source: string, options: ExpandOptions = {}): readonly Pattern[] {
  const items = read({ source, options, budget: { items: 0 }, depth: 0 });
  if (items.every(({ isType }) => isType)) return items;
  return [{ text: source, name: undefined, isType: true, wants: [{ trait: trait.kind('type') }], children: items }];
}

function read(reading: Reading): Pattern[] {
  const { source, budget, counter } = reading;
  return unroll(source, parseAbbreviation(source).nodes, budget, counter).flatMap((item) => patternsOf(item, reading));
}

function patternsOf(item: Instance<Property | Command>, outer: Reading): Pattern[] {
  const { head, counter, start } = item;
  if (outer.depth > MAX_DEPTH) fail(outer, start, TOO_DEEP);
  const reading = { ...outer, counter, depth: outer.depth + 1 };
  const own = head.kind === 'property' ? [property(head, reading)] : command(head, start, reading);
  if (item.children.length === 0) return own;
  if (!own.every(({ isType }) => isType)) fail(outer, start, 'Only a type can be searched inside. Use `+` after this.');
  const children = item.children.flatMap((child) => patternsOf(child, reading));
  return own.map((pattern) => ({ ...pattern, children: [...pattern.children, ...children] }));
}

const numbered = (token: Token | undefined, { counter }: Reading) => token && numberCode(token.text, counter);

function member(kind: string, text: string, name: string | undefined, traits: readonly (string | false)[]): Pattern {
  const all = [trait.kind(kind), name !== undefined && trait.name(name), ...traits];
  return { text, name, isType: false, wants: all.flatMap((each) => (each ? { trait: each } : [])), children: [] };
}

function property(head: Property, reading: Reading): Pattern {
  const marks = head.marks?.text ?? '';
  const [type, name, directive] = [head.type, head.name, head.directive].map((token) => numbered(token, reading));
  const value = head.value?.text;
  const keywords = marks.includes('v') ? ['var'] : marks.includes('l') ? ['let'] : [];
  if (/l.*v|v.*l/.test(marks) && !marks.includes('s')) keywords.push('lazy');
  const parts = [
    head.marks && `${marks}.`,
    type,
    head.value && `{${head.value.text}}`,
    name && `/${name}`,
    directive && `[${directive}]`,
  ];
  return member('property', parts.join(''), name, [
    ...[...wordsFor(marks, MODIFIER_MARKS), ...keywords].map(trait.word),
    type !== undefined && trait.type(type),
    value !== undefined && trait.value(value),
    marks.includes('b') && trait.initialiser('closure'),
    marks.includes('F') && trait.initialiser('then'),
    ...(directive?.trim() ? directiveTraits(directive, head.directive?.start ?? 0, reading) : []),
  ]);
}

function directiveTraits(directive: string, start: number, reading: Reading): string[] {
  try {
    return trait.directives(parsePropertyDirective(directive, start));
  } catch (problem) {
    if (!(problem instanceof SourceProblem)) throw problem;
    fail(reading, Math.min(problem.offset, reading.source.length), sentenceOf(problem.message));
  }
}

function command(head: Command, start: number, reading: Reading): Pattern[] {
  const { source, options } = reading;
  const called = head.name.text;
  const snippet = findSnippet(called, options);
  if (snippet !== undefined && isAbbreviation(snippet, options)) {
    const inner = attempt(() => read({ ...reading, source: snippet }));
    if (!(inner instanceof AbbreviationError)) return inner;
    fail(reading, start, `In the snippet \`#${called}\`: ${inner.reason.replace(/^In the snippet \S+ /, '')}`);
  }
  if (snippet !== undefined || !SEARCHABLE.includes(called)) {
    const fault = (snippet ?? entry(COMMANDS, called)) ? 'cannot be searched for' : 'is not a command';
    fail(reading, start, `\`#${called}\` ${fault}. ${suggest(called, SEARCHABLE, '#')}`);
  }
  if (called === 'case') return cases(head, reading);
  const text = `#${called}(${numbered(head.arguments, reading) ?? ''})`;
  const keyword = entry(KEYWORDS, called);
  if (keyword) return [type(keyword, text, head, reading)];
  const { marks, name, parameters, results } = parseFunctionHeader(source, head.arguments, 'swift');
  return [
    member('func', text, numbered(name, reading), [
      ...wordsFor(marks, MODIFIER_MARKS).map(trait.word),
      parameters > 0 && trait.parameters(parameters),
      results > 0 && trait.results(results),
    ]),
  ];
}

function cases(head: Command, reading: Reading): Pattern[] {
  const headers = parseCases(reading.source, head.arguments);
  if (headers.length === 0) return [member('case', '#case', undefined, [])];
  return headers.map(({ name: token, payload, rawValue }) => {
    const [name, raw] = [numbered(token, reading), rawValue && numberCode(rawValue, reading.counter)];
    const traits = [payload !== '' && trait.type(payload), raw !== undefined && trait.value(raw)];
    return member('case', `#case(${name ?? ''}${payload}${raw ? `=${raw}` : ''})`, name, traits);
  });
}

function type(keyword: string, text: string, head: Command, reading: Reading): Pattern {
  const header = parseTypeHeader(reading.source, head.arguments);
  const withoutGenerics = (code: string) => code.replace(/<.*/s, '').trim();
  const name = header.name && withoutGenerics(numberCode(header.name.text, reading.counter));
  const adopted = header.inherited.flatMap(({ text: code }) => numberCode(code, reading.counter).split('&'));
  const clause = header.requirements;
  const wants = [
    { trait: trait.kind(keyword), otherwise: `is not ${keyword.startsWith('e') ? 'an' : 'a'} ${keyword}` },
    ...(name ? [{ trait: trait.name(name), otherwise: `is not named \`${name}\`` }] : []),
    ...wordsFor(header.marks, MODIFIER_MARKS).map((word) => ({ trait: trait.word(word), otherwise: `is not ${word}` })),
    ...adopted.map(withoutGenerics).map((each) => ({ trait: trait.adopts(each), otherwise: `lacks \`:${each}\`` })),
    ...(clause ? [{ trait: trait.requirements(clause.slice('where'.length)), otherwise: `lacks \`${clause}\`` }] : []),
  ];
  return { text, name, isType: true, wants, children: [] };
}
