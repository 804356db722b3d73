// What the directives of one type say, all together.
import { isVariable, storedNames } from '../swift/bindings.js';
import { splitOutside } from '../swift/groups.js';
import { lineEnd } from '../swift/lines.js';
import type { Declaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';
import { type CaseCoding, type TypeCoding, valueWordsIn } from './coding-directive.js';
import type { Directive } from './directives.js';
import type { PropertyDirective } from './property-directive.js';

/** A word of coding-directive.ts, or a case's `"name"`, where it was written. */
export interface CodingWord {
  readonly word: string;
  readonly offset: number;
  /** In `// ! try` it may be prose, so it counts only in a type that is managed anyway. */
  readonly isSpaced: boolean;
}

export interface TypeDirectives {
  readonly generate: string[];
  readonly generateComments: Token[];
  superKey?: { readonly key: string; readonly offset: number };
  nolog?: boolean;
  /** By the offset of the property's name. */
  readonly properties: Map<number, PropertyDirective>;
  /** What each comment on a property says, but for those with a spaced `CodingWord`. */
  readonly certain: PropertyDirective[];
  /** By the offset of the case's name. */
  readonly cases: Map<number, CaseCoding>;
  coding: TypeCoding;
  readonly codingWords: CodingWord[];
  /** Each is an error in a managed type. `when` names the other types in which it is one. */
  readonly problems: { readonly problem: SourceProblem; readonly when?: 'always' | 'codable' }[];
}

export const noDirectives = (): TypeDirectives => ({
  generate: [],
  generateComments: [],
  properties: new Map(),
  certain: [],
  cases: new Map(),
  coding: {},
  codingWords: [],
  problems: [],
});

export interface Place {
  readonly comment: Token;
  /** The declaration that the comment trails, stands in, or stands directly above. */
  readonly member: Declaration | undefined;
  readonly trails: boolean;
}

const isSpaced = ({ comment }: Place) => !comment.text.startsWith('//!');

const repeats = (says: object, earlier: object) =>
  Object.keys(says).some((part) => part !== 'ignore' && part in earlier);

const twice = (what: string) => `this ${what} has two directives that say the same kind of thing. Keep one`;

function noteWords(directives: TypeDirectives, place: Place, words: readonly string[]): void {
  for (const word of words)
    directives.codingWords.push({ word, offset: place.comment.start, isSpaced: isSpaced(place) });
}

/** `isCertain` where it is an error also in a Codable type that nothing manages. */
function complain({ problems }: TypeDirectives, { comment }: Place, message: string, isCertain: boolean): void {
  problems.push({ problem: new SourceProblem(comment.start, message), when: isCertain ? 'codable' : undefined });
}

export function record(
  text: string,
  directives: TypeDirectives,
  directive: Exclude<Directive, { kind: 'file' }>,
  place: Place,
): void {
  const { comment, member, trails } = place;
  switch (directive.kind) {
    case 'generate':
      directives.generate.push(...directive.names);
      directives.generateComments.push(comment);
      return;
    case 'super':
      directives.superKey = { key: directive.key, offset: comment.start };
      return;
    case 'nolog':
      directives.nolog = true;
      return;
    case 'coding':
      if (repeats(directive.says, directives.coding)) complain(directives, place, twice('type'), !isSpaced(place));
      directives.coding = { ...directives.coding, ...directive.says };
      noteWords(directives, place, Object.keys(directive.says));
      return;
    case 'case':
      recordOnCase(text, directives, directive.says, place);
      return;
    case 'property':
      recordOnProperty(text, directives, directive.says, place);
      return;
    case 'bad': {
      const isForCoding = directive.meant === 'coding' || (trails && member && storedNames(text, member).length > 0);
      const when = directive.meant === 'generate' ? 'always' : isForCoding ? 'codable' : undefined;
      directives.problems.push({ problem: directive.problem, when });
    }
  }
}

function recordOnCase(text: string, directives: TypeDirectives, says: CaseCoding, place: Place): void {
  const names = splitOutside(place.member?.tokens.slice(1) ?? []).flatMap(([name]) => name ?? []);
  const targets = targetsOf(text, place, names);
  if (targets.length > 1)
    complain(directives, place, 'one directive cannot serve several cases. Put each on its own line', !isSpaced(place));
  for (const { start } of targets) {
    const earlier = directives.cases.get(start) ?? {};
    if (repeats(says, earlier)) complain(directives, place, twice('case'), !isSpaced(place));
    directives.cases.set(start, { ...earlier, ...says });
  }
  noteWords(directives, place, [...(says.name ? ['"name"'] : []), ...(says.other ? ['other'] : [])]);
}

function recordOnProperty(text: string, directives: TypeDirectives, says: PropertyDirective, place: Place): void {
  const { member } = place;
  const words = valueWordsIn(says);
  const isCertain = words.length === 0 || !isSpaced(place);
  if (!member || !isVariable(member)) {
    const message = 'this directive belongs to no property. Put it after one, or on the line above one';
    if (!isSpaced(place)) complain(directives, place, message, words.length > 0);
    return;
  }
  const targets = targetsOf(text, place, storedNames(text, member));
  if (targets.length === 0) {
    const message = `\`${words[0] ?? ''}\` is for a stored instance property, which this is not. Remove it`;
    if (words.length > 0 && isCertain) complain(directives, place, message, true);
    return;
  }
  if (targets.length > 1 && says.paths)
    complain(directives, place, 'one key cannot serve several properties. Declare each on its own line', isCertain);
  for (const { start } of targets) {
    const earlier = directives.properties.get(start) ?? {};
    if (repeats(says, earlier)) complain(directives, place, twice('property'), isCertain);
    const ignore = [...new Set([...(earlier.ignore ?? []), ...(says.ignore ?? [])])];
    directives.properties.set(start, { ...earlier, ...says, ...(ignore.length > 0 && { ignore }) });
  }
  if (isCertain) directives.certain.push(says);
  noteWords(directives, place, words);
}

/** Above a declaration, a comment is about all its names. Inside, about those on the last line that has any. */
function targetsOf(text: string, { comment }: Place, names: readonly Token[]): readonly Token[] {
  const last = names.findLast(({ start }) => start < comment.start);
  if (!last) return names;
  const end = lineEnd(text, last.start);
  return names.filter(({ start }) => start <= last.start && lineEnd(text, start) === end);
}
