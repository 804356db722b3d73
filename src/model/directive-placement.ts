// Which declaration each directive belongs to.
import { isVariable, storedNames } from '../swift/bindings.js';
import { lineEnd, startsLine } from '../swift/lines.js';
import { type Declaration, isType, type Scope, type TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';
import { type Directive, parseDirective } from './directives.js';
import type { PropertyDirective } from './property-directive.js';
import { perFile, type SourceFile } from './source-file.js';
import type { Options } from './options.js';

export interface TypeDirectives {
  readonly generate: string[];
  readonly generateComments: Token[];
  superKey?: { readonly key: string; readonly offset: number };
  nolog?: boolean;
  /** By the offset of the property's name. */
  readonly properties: Map<number, PropertyDirective>;
  /** Each is an error in a managed type. `when` names the other types in which it is one. */
  readonly problems: { readonly problem: SourceProblem; readonly when?: 'always' | 'codable' }[];
}

export interface FileDirectives {
  options: Options;
  /** A file directive that cannot be read. */
  problem?: SourceProblem;
  readonly types: Map<TypeDeclaration, TypeDirectives>;
}

export const noDirectives = (): TypeDirectives => ({
  generate: [],
  generateComments: [],
  properties: new Map(),
  problems: [],
});

const readings = perFile(() => new WeakMap<readonly string[], FileDirectives>());

/** `generators` are the names that `//! generate` can have. */
export function directivesOf(file: SourceFile, generators: readonly string[]): FileDirectives {
  const directives = readings(file).get(generators) ?? readDirectives(file, generators);
  readings(file).set(generators, directives);
  return directives;
}

function readDirectives({ text, outline }: SourceFile, generators: readonly string[]): FileDirectives {
  const directives: FileDirectives = { options: {}, types: new Map() };
  if (!/\/\/ ?!/.test(text)) return directives;
  const of = (type: TypeDeclaration) =>
    directives.types.get(type) ?? directives.types.set(type, noDirectives()).get(type) ?? noDirectives();
  for (const scope of [outline, ...outline.types]) {
    const owner = 'qualified' in scope ? scope : undefined;
    for (const place of placesOf(text, scope)) {
      const directive = parseDirective(place.comment, generators);
      if (!directive) continue;
      if (directive.kind === 'file') directives.options = { ...directives.options, ...directive.options };
      else if (directive.kind === 'bad' && directive.meant === 'file') directives.problem ??= directive.problem;
      else {
        const aboutType = directive.kind !== 'property' && (directive.kind !== 'bad' || directive.meant);
        const type = aboutType && place.member && isType(place.member) ? place.member : owner;
        if (type) record(text, of(type), directive, place);
      }
    }
  }
  return directives;
}

interface Place {
  readonly comment: Token;
  /** The declaration that the comment trails, stands in, or stands directly above. */
  readonly member: Declaration | undefined;
  readonly trails: boolean;
}

const AFTER_BRACE = /[ \t]*(?=\/\/)/y;

function placesOf(text: string, { comments, members }: Scope): Place[] {
  const places: Place[] = [];
  let index = members.length;
  let below: Declaration | undefined;
  let edge = Infinity;
  for (const comment of comments.toReversed()) {
    for (let member; (member = members[index - 1]) && member.start > comment.start; index -= 1) {
      [below, edge] = [member, member.start];
    }
    const before = members[index - 1];
    const trails = !startsLine(text, comment.start);
    const gap = edge === Infinity ? 'none' : text.slice(comment.end, edge);
    if (!/^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(gap)) below = undefined;
    edge = comment.start;
    const isInside = before && (before.end > comment.start || (trails && lineEnd(text, before.end) > comment.start));
    places.push({ comment, member: isInside ? before : trails ? undefined : below, trails });
  }
  // The first line of `var level: Int { //! "Level"` ends inside the braces of its observers.
  for (const member of members) {
    const block = isVariable(member) ? member.tokens.find((token) => token.kind === 'block') : undefined;
    AFTER_BRACE.lastIndex = (block?.start ?? 0) + 1;
    if (!block || !AFTER_BRACE.test(text)) continue;
    const [start, end] = [AFTER_BRACE.lastIndex, lineEnd(text, block.start)];
    const comment: Token = {
      kind: 'comment',
      text: text.slice(start, end),
      start,
      end,
      startsLine: false,
      spaced: true,
    };
    places.push({ comment, member, trails: true });
  }
  return places.sort((a, b) => a.comment.start - b.comment.start);
}

function record(
  text: string,
  directives: TypeDirectives,
  directive: Exclude<Directive, { kind: 'file' }>,
  place: Place,
): void {
  const { comment, member, trails } = place;
  const names = member ? storedNames(text, member) : [];
  const complain = (message: string, when?: 'codable') =>
    directives.problems.push({ problem: new SourceProblem(comment.start, message), when });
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
    case 'bad': {
      const when = directive.meant ? 'always' : trails && names.length > 0 ? 'codable' : undefined;
      directives.problems.push({ problem: directive.problem, when });
      return;
    }
  }
  if (!member || !isVariable(member)) {
    const isStrict = comment.text.startsWith('//!');
    if (isStrict) complain('this directive belongs to no property. Put it after one, or on the line above one');
    return;
  }
  const targets = names.length > 1 && comment.start > member.start ? onLineOf(text, comment, names) : names;
  if (targets.length > 1 && directive.says.paths) {
    complain('one key cannot serve several properties. Declare each on its own line', 'codable');
  }
  for (const { start } of targets) {
    const earlier = directives.properties.get(start) ?? {};
    if (Object.keys(directive.says).some((part) => part !== 'ignore' && part in earlier)) {
      complain('this property has two directives that say the same kind of thing. Keep one', 'codable');
    }
    const ignore = [...new Set([...(earlier.ignore ?? []), ...(directive.says.ignore ?? [])])];
    directives.properties.set(start, { ...earlier, ...directive.says, ...(ignore.length > 0 && { ignore }) });
  }
}

/** The names on the last line, at or above a comment, that has any. */
function onLineOf(text: string, comment: Token, names: readonly Token[]): Token[] {
  const last = names.findLast(({ start }) => start < comment.start);
  if (!last) return [...names];
  const end = lineEnd(text, last.start);
  return names.filter(({ start }) => start <= last.start && lineEnd(text, start) === end);
}
