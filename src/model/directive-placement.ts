// Which declaration each directive belongs to.
import { isVariable } from '../swift/bindings.js';
import { lineEnd, startsLine } from '../swift/lines.js';
import { type Declaration, isType, type Scope, type TypeDeclaration } from '../swift/outline.js';
import type { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';
import { parseDirective } from './directives.js';
import { perFile, type SourceFile } from './source-file.js';
import type { Options } from './options.js';
import { noDirectives, type Place, record, type TypeDirectives } from './type-directives.js';

export { noDirectives, type TypeDirectives };

export interface FileDirectives {
  options: Options;
  /** A file directive that cannot be read. */
  problem?: SourceProblem;
  readonly types: Map<TypeDeclaration, TypeDirectives>;
}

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
      const directive = parseDirective(place.comment, generators, place.member?.keyword === 'case');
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
