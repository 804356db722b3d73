// Reviews a file that has no conflict markers.
import type { Finding } from '../finding.js';
import { withZcodeLinesUpdated, withZcodeStyle, zcodeLines } from '../fingerprint/zcode/fingerprints.js';
import { contextOf, contextWith, typesIn } from '../generators/context.js';
import type { Context } from '../generators/generator.js';
import { showsGeneratedCode } from '../generators/signs.js';
import { markerOf } from '../model/markers.js';
import type { Options } from '../model/options.js';
import { type Located, type ProjectFiles, type SourceFile, sourceFile } from '../model/source-file.js';
import { isWrittenByTemplate } from '../model/template-regions.js';
import { applyEdits } from '../swift/edits.js';
import { locator } from '../swift/lines.js';
import type { Declaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { ignoredDirectives } from './ignored-directives.js';
import { reviewType, type TypeReview } from './review-type.js';

export interface Request {
  /** The project's settings. */
  readonly options?: Options;
  /** Work out the new text too. */
  readonly write?: boolean;
  readonly all?: boolean;
  readonly force?: boolean;
  readonly refresh?: boolean;
  /** Generators to opt a type of this file into. */
  readonly optIn?: (type: Located) => readonly string[];
  /** The types whose generated code is a mixture of two branches', with no hand edit. No stamp describes it. */
  readonly isMixed?: (type: Located) => boolean;
  /** The types to review. Take their edits and not the new text, where Zcode's fingerprint vouches for all types. */
  readonly only?: (type: Located) => boolean;
}

export interface Warning {
  readonly line: number;
  readonly message: string;
}

export interface Review {
  readonly file: SourceFile;
  readonly context: Context;
  /** The options in effect in the file. */
  readonly options: Options;
  /** Every class, struct, enum and actor, managed or not. */
  readonly types: readonly TypeReview[];
  /** What `check` reports. */
  readonly findings: readonly Finding[];
  /** Those that the new text does not mend. */
  readonly remaining: readonly Finding[];
  /** The file's own text, unless `write` was asked for and something changes. */
  readonly text: string;
  readonly warnings: readonly Warning[];
  /** The keys of `lookup-keys.ts` that were looked up. Files that have none of them had no part in this review. */
  readonly asked: ReadonlySet<string>;
}

export function fileFinding(file: SourceFile, { offset, message }: SourceProblem): Finding {
  return {
    file: file.path,
    ...locator(file.text)(offset),
    type: null,
    verdict: 'error',
    message: `The file was left alone: ${message}`,
    diff: [],
  };
}

/** The generators that `--all` opts a type into. */
export const takingOver = (context: Context, type: Located, options: Options): string[] =>
  context.managing(type).size > 0
    ? []
    : context.generators.filter(({ takesOver }) => takesOver?.(context, type, options)).map(({ name }) => name);

function withAllTakenOver(context: Context, options: Options): Context {
  const taken = new Map(typesIn(context.file).map((type) => [type, takingOver(context, type, options)]));
  return contextWith({ ...context, asked: (type) => [...context.asked(type), ...(taken.get(type) ?? [])] });
}

function findingsOf({ path, text }: SourceFile, reviews: readonly TypeReview[]): Finding[] {
  const position = locator(text);
  return reviews.flatMap(({ type, verdict, offset, message, diff }) => {
    if (!verdict || verdict === 'fresh') return [];
    const { qualified } = type.declaration;
    const { line, column } = position(offset);
    return {
      file: path,
      line,
      ...(verdict === 'error' && { column }),
      type: qualified,
      verdict,
      message: qualified + message,
      diff,
    };
  });
}

/** For a text with no conflict markers. `reviewFile` takes any. */
export function reviewWhole(file: SourceFile, projectFiles: ProjectFiles, request: Request): Review {
  const { damage } = file.outline;
  const zcode = zcodeLines(file);
  const plain = contextOf(file, projectFiles, request.optIn);
  const options = { ...withZcodeStyle(request.options ?? {}, zcode), ...plain.hierarchy.directivesOf(file).options };
  const context = request.all && !damage ? withAllTakenOver(plain, options) : plain;
  const isMixed = request.isMixed ?? (() => false);
  const refresh = (type: Located) => request.refresh === true || isMixed(type) || context.asked(type).length > 0;
  const task = {
    context,
    options,
    zcode,
    write: request.write === true && !damage,
    force: request.force === true,
    refresh,
    isMixed,
  };
  const types = typesIn(file)
    .filter(request.only ?? Boolean)
    .map((type) => reviewType(type, task));
  const unchanged: Review = {
    file,
    context,
    options,
    types,
    findings: [],
    remaining: [],
    text: file.text,
    warnings: [],
    asked: context.hierarchy.resolver.asked,
  };

  if (damage) {
    const matters =
      damage.message.includes('limit') || types.some(({ verdict }) => verdict) || showsGeneratedCode(file.text);
    const findings = matters ? [fileFinding(file, damage)] : [];
    const failed = types.map((each) => (each.verdict ? { ...each, verdict: 'error' as const } : each));
    return { ...unchanged, types: failed, findings, remaining: findings };
  }
  const stray = context.generators.map(({ strayRequest }) => strayRequest?.(context)).find(Boolean);
  const strayFindings = [
    ...(stray ? [{ ...fileFinding(file, stray), message: stray.message }] : []),
    ...ignoredDirectives(context),
  ];
  const findings = [...findingsOf(file, types), ...strayFindings];
  const unmended = types.filter((each) => each.edits.length === 0);
  const remaining = [...findingsOf(file, unmended), ...strayFindings];
  const edits = types.flatMap((each) => each.edits);
  const text = applyEdits(file.text, edits);
  // Who asks about some types only takes their edits, and writes no file from this text.
  if (text === file.text || request.only) return { ...unchanged, findings, remaining, text };

  const result = afterTemplates(sourceFile(file.path, text), types, projectFiles, request);
  if (!keepsDeclarations(file, result)) {
    const cause =
      'regenerating it would leave braces unpaired. See that each custom-code comment stands directly inside its member';
    return {
      ...unchanged,
      findings,
      remaining: [...findings, fileFinding(file, new SourceProblem(edits[0]?.start ?? 0, cause))],
    };
  }
  const position = locator(file.text);
  const warnings = types.flatMap((each) =>
    each.warnings.map((message) => ({ line: position(each.offset).line, message })),
  );
  // Zcode's fingerprint vouches for all unstamped code in the file, so it may be current only where all of that is.
  const leavesUnstampedDrift = types.some(
    (each) => each.verdict && each.verdict !== 'fresh' && !each.stamped && each.edits.length === 0,
  );
  return {
    ...unchanged,
    findings,
    remaining,
    warnings,
    text: leavesUnstampedDrift || zcode.length === 0 ? result.text : withZcodeLinesUpdated(result),
  };
}

/** A member that a template has just written, such as an initializer, takes the place of a built-in generator's. */
function afterTemplates(file: SourceFile, reviews: readonly TypeReview[], files: ProjectFiles, { options }: Request) {
  const templates = new Set(files.templatesOf?.(file.path).map(({ name }) => name));
  const mayOverlap = ({ edits, generators }: TypeReview) =>
    edits.length > 0 && generators.length > 1 && generators.some((name) => templates.has(name));
  const names = new Set(reviews.filter(mayOverlap).map(({ type }) => type.declaration.qualified));
  if (names.size === 0) return file;
  const only = ({ declaration }: Located) => names.has(declaration.qualified);
  return sourceFile(file.path, reviewWhole(file, files, { ...(options && { options }), write: true, only }).text);
}

/** The result must parse to the same types, but for generated ones, with nothing unreadable that was not there before. */
function keepsDeclarations(before: SourceFile, after: SourceFile): boolean {
  const summary = (file: SourceFile) => {
    const isCounted = (member: Declaration) =>
      /^(?:let|case|)$/.test(member.keyword) && !isWrittenByTemplate(file, member);
    const isPersons = (type: Declaration) => !markerOf(file, type) && !isWrittenByTemplate(file, type);
    return file.outline.types
      .filter((type) => type.keyword !== 'extension' && isPersons(type))
      .map(({ qualified, members }) => `${qualified} ${members.filter(isCounted).length}`)
      .join();
  };
  return !after.outline.damage && summary(before) === summary(after);
}
