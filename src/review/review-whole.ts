// The pure function at the heart of flycode: from one file and what is known of the others, findings and new text.
import { whyNotAdopted } from '../generators/codable/takeover.js';
import { Context } from '../generators/context.js';
import type { GeneratorName } from '../model/entity.js';
import { canBeManaged, Managers } from '../generators/selection.js';
import type { Options } from '../model/options.js';
import { TypeHierarchy } from '../model/type-hierarchy.js';
import { Resolver } from '../model/resolver.js';
import {
  locate,
  type Located,
  directivesOf,
  type SourceFile,
  sourceFile,
  type ProjectFiles,
} from '../model/source-file.js';
import type { Finding } from '../finding.js';
import type { Merge } from './merge/edited-side.js';
import { type ZcodeLine, zcodeLines } from '../fingerprint/zcode/fingerprints.js';
import { locator } from '../swift/lines.js';
import type { SourceProblem } from '../swift/problem.js';
import { applyEdits } from '../swift/edits.js';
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
  readonly optIn?: (type: Located) => readonly GeneratorName[];
  /** The types that had conflict markers, where the text is one side of a merge. */
  readonly merging?: (type: Located) => Merge | undefined;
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
  /** The keys of `names.ts` that were looked up. Files that have none of them had no part in this review. */
  readonly asked: ReadonlySet<string>;
}

export function contextOf(file: SourceFile, projectFiles: ProjectFiles, optIn?: Request['optIn']): Context {
  const hierarchy = new TypeHierarchy(new Resolver(file, projectFiles));
  return new Context(new Managers(hierarchy, (type) => (type.file === file ? (optIn?.(type) ?? []) : [])));
}

export const typesIn = (file: SourceFile) => file.outline.types.filter(canBeManaged).map((type) => locate(file, type));

const SIGNS =
  /\{[ \t]*\/\/ Generated(?: Init.*)?\s*$|flycode fingerprint =|\/\/!\s*generate (?!none)|\/\/ Begin outlet asserts/im;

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

/** For a text with no conflict markers. `reviewFile` takes any. */
export function reviewWhole(file: SourceFile, projectFiles: ProjectFiles, request: Request): Review {
  const zcode = zcodeLines(file);
  const style = request.options?.style ?? (zcode.some(({ kind }) => kind === 'properties') ? 'zcode' : undefined);
  const options = { ...request.options, style, ...directivesOf(file).options };
  const { damage } = file.outline;
  const first = contextOf(file, projectFiles, request.optIn);
  const isAdoptable = (type: Located) =>
    first.managers.of(type).size === 0 && whyNotAdopted(first, type, options) === undefined;
  const adopted = new Set(request.all && !damage ? typesIn(file).filter(isAdoptable) : []);
  const context =
    adopted.size === 0
      ? first
      : new Context(
          new Managers(first.hierarchy, (type) => (adopted.has(type) ? ['codable'] : first.managers.asked(type))),
        );
  const merging = request.merging ?? (() => undefined);
  const refresh = (type: Located) =>
    request.refresh === true || merging(type) !== undefined || context.managers.asked(type).length > 0;
  const task = {
    context,
    options,
    zcode,
    write: request.write === true && !damage,
    force: request.force === true,
    refresh,
    merging,
  };
  const types = typesIn(file)
    .filter(request.only ?? Boolean)
    .map((type) => reviewType(type, task));
  const unchanged = {
    file,
    context,
    options,
    types,
    text: file.text,
    warnings: [],
    asked: context.hierarchy.resolver.asked,
  };

  if (damage) {
    const matters = damage.message.includes('limit') || types.some(({ verdict }) => verdict) || SIGNS.test(file.text);
    const findings = matters ? [fileFinding(file, damage)] : [];
    const failed = types.map((each) => (each.verdict ? { ...each, verdict: 'error' as const } : each));
    return { ...unchanged, types: failed, findings, remaining: findings };
  }
  const position = locator(file.text);
  const findingsOf = (reviews: readonly TypeReview[]) =>
    reviews.flatMap(({ type, verdict, offset, message, diff }): Finding[] => {
      if (!verdict || verdict === 'fresh') return [];
      const { qualified } = type.declaration;
      const { line, column } = position(offset);
      return [
        {
          file: file.path,
          line,
          ...(verdict === 'error' && { column }),
          type: qualified,
          verdict,
          message: qualified + message,
          diff,
        },
      ];
    });
  const findings = findingsOf(types);
  const edits = types.flatMap((each) => each.edits);
  const text = applyEdits(file.text, edits);
  const remaining = findingsOf(types.filter((each) => each.edits.length === 0));
  if (text === file.text) return { ...unchanged, findings, remaining };

  // Who asks about some types only takes their edits, and writes no file from this text.
  if (request.only) return { ...unchanged, findings, remaining, text };

  const result = sourceFile(file.path, text);
  if (!isSound(file, result)) {
    const message =
      'The file was left alone: regenerating it would leave braces unpaired. See that each custom-code comment stands directly inside its member';
    const refusal: Finding = {
      file: file.path,
      line: position(edits[0]?.start ?? 0).line,
      type: null,
      verdict: 'error',
      message,
      diff: [],
    };
    return { ...unchanged, findings, remaining: [...findings, refusal] };
  }
  const warnings = types.flatMap(({ offset, warnings: own }) =>
    own.map((message) => ({ line: position(offset).line, message })),
  );
  const vouchesForOld = types.some(
    ({ verdict, stamped, edits: own }) => verdict && verdict !== 'fresh' && !stamped && own.length === 0,
  );
  return {
    ...unchanged,
    findings,
    remaining,
    warnings,
    text: vouchesForOld || zcode.length === 0 ? text : withZcodeLines(result),
  };
}

/** The result must parse to the same types, but for generated ones, with nothing unreadable that was not there before. */
function isSound(before: SourceFile, after: SourceFile): boolean {
  const summary = ({ outline }: SourceFile) =>
    outline.types
      .filter(({ name, keyword }) => name !== 'CodingKeys' && keyword !== 'extension')
      .map(
        ({ qualified, members }) =>
          `${qualified} ${members.filter(({ keyword }) => /^(?:let|case|)$/.test(keyword)).length}`,
      )
      .join();
  return !after.outline.damage && summary(before) === summary(after);
}

/** A current MD5 vouches for all unstamped code in the file, so it is brought up to date only where that code is. */
function withZcodeLines(file: SourceFile): string {
  const update = ({ start, written, current }: ZcodeLine) => ({ start, end: start + written.length, text: current });
  return applyEdits(
    file.text,
    zcodeLines(file)
      .filter(({ matches }) => !matches)
      .map(update),
  );
}
