// Directives that stand where nothing reads them. Only what can hardly be a doc comment counts.
import type { Finding } from '../finding.js';
import type { Context } from '../generators/generator.js';
import { hasGeneratorSigns, REQUIRING_PROTOCOLS } from '../generators/signs.js';
import { conforms, isCodable } from '../model/conformance.js';
import { type Directive, parseDirective } from '../model/directives.js';
import { locate, type Located } from '../model/source-file.js';
import { locator } from '../swift/lines.js';
import type { TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { doubtfulDirectives, isOptOut, type Written } from './doubtful-directives.js';

/** Errors: one for each directive, but only for the first of a type. */
export function ignoredDirectives(context: Context): Finding[] {
  const { file } = context;
  if (!hasGeneratorSigns(file.text)) return [];
  const unread = file.outline.types.filter(hasNoScope);
  const problems = new Map<number, { holder: TypeDeclaration | undefined; problem: SourceProblem }>();
  for (const type of unread) {
    const hasSigns = hasGeneratorSigns(file.text.slice(type.start, type.end));
    const isReportedAlready = context.managing(locate(file, type)).size > 0;
    if (type.flaw && hasSigns && !isReportedAlready) problems.set(type.start, { holder: type, problem: type.flaw });
  }
  for (const written of doubtfulDirectives(context)) {
    const { comment, holder, isInCode } = written;
    const key = (holder ?? comment).start;
    if (problems.has(key) || unread.some(({ start, end }) => start < comment.start && comment.start < end)) continue;
    const message = isInCode ? whyIgnoredInCode(context, written) : whyIgnored(context, written);
    if (message) problems.set(key, { holder, problem: new SourceProblem(comment.start, message) });
  }
  return [...problems.values()].map(({ holder, problem: { offset, message } }) => ({
    file: file.path,
    ...locator(file.text)(offset),
    type: holder?.qualified ?? null,
    verdict: 'error',
    message: holder ? `${holder.qualified}: ${message}` : `A directive is ignored: ${message}`,
    diff: [],
  }));
}

/** Its body is past a limit, so that neither its members nor its comments were read. */
const hasNoScope = ({ flaw, members }: TypeDeclaration) => flaw !== undefined && members.length === 0;

/** Whether a directive would change what is generated or coded for it, and nobody has said otherwise. */
function wouldBeServed(context: Context, type: Located): boolean {
  const { hierarchy } = context;
  if (type.declaration.comments.some((comment) => isOptOut(parseDirective(comment)))) return false;
  const isSaved = isCodable(hierarchy, type) || REQUIRING_PROTOCOLS.some((name) => conforms(hierarchy, type, name));
  return context.managing(type).size > 0 || (isSaved && !hasOwnCoding(context, type));
}

const hasOwnCoding = (context: Context, type: Located) =>
  [...context.handWritten(type).keys()].some(
    ({ isInitializer, protocol }) => isInitializer === true || protocol === 'Encodable',
  );

/** `// !` may be prose, unless it names generators or file options. */
const isCertain = ({ comment }: Written) => comment.text.startsWith('//!');

/** For a directive in a function, an accessor or a closure. */
function whyIgnoredInCode(context: Context, written: Written): string | undefined {
  const {
    holder: local,
    directive: { kind },
  } = written;
  if (kind === 'file')
    return 'a file directive is not read inside a function or closure. Move it to the top of the file';
  const isMeant =
    kind === 'generate' || (isCertain(written) && local && wouldBeServed(context, locate(context.file, local)));
  return isMeant
    ? 'nothing is generated inside a function or closure. Move the type out, or remove the directive'
    : undefined;
}

/** For a directive among declarations. */
function whyIgnored(context: Context, written: Written): string | undefined {
  const { holder } = written;
  const { file, hierarchy } = context;
  const { kind } = written.directive;
  if (kind === 'file') return undefined;
  if (!holder) return kind === 'generate' ? 'it belongs to no type. Put it in one, or directly above one' : undefined;
  const located = locate(file, holder);
  const [type = holder.name] =
    holder.keyword === 'extension' ? hierarchy.resolver.resolve(holder.name, located) : [located];
  const keyword = typeof type === 'string' ? undefined : type.declaration.keyword;
  if (kind === 'generate') {
    if (keyword === 'protocol')
      return 'nothing is generated for a protocol. Put the directive in each type that adopts it';
    const isHere = typeof type !== 'string' && type.file === file;
    return isHere ? undefined : `the type is not declared in this file. Put the directive where it is, or remove it`;
  }
  if (typeof type === 'string' || !isCertain(written) || !wouldBeServed(context, type)) return undefined;
  if (holder.keyword === 'extension' && kind !== 'property')
    return `this directive is not read in an extension. Move it to the type's declaration`;
  if (keyword === 'protocol') return 'a directive in a protocol is not read. Put it in each type that adopts it';
  const isUnservedActor = keyword === 'actor' && !isServedInActor(context, type, written.directive);
  return isUnservedActor
    ? 'no coding is generated for an actor. Write its members by hand, or remove the directive'
    : undefined;
}

/** The generators that serve actors read a default and `ignore`. Anything else is about coding. */
function isServedInActor(context: Context, actor: Located, directive: Directive): boolean {
  if (!isCodable(context.hierarchy, actor) || hasOwnCoding(context, actor)) return true;
  const parts = directive.kind === 'property' ? Object.keys(directive.says) : [directive.kind];
  return context.managing(actor).size > 0 && parts.every((part) => part === 'fallback' || part === 'ignore');
}
