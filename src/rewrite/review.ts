// The pure function at the heart of flycode: from one file and what is known of the others, findings and new text.
import { whyNotAdopted } from '../entities/adoption.js';
import { Entities } from '../entities/entities.js';
import type { GeneratorName } from '../entities/entity.js';
import { canBeManaged, Managers } from '../entities/managed.js';
import type { Options } from '../entities/options.js';
import { Profiles } from '../entities/profile.js';
import { Resolver } from '../entities/resolver.js';
import { locate, type Located, notesOf, type SourceFile, sourceFile, type World } from '../entities/world.js';
import type { Finding } from '../finding.js';
import type { Merge } from '../fingerprint/merge.js';
import { type ZcodeLine, zcodeLines } from '../fingerprint/zcode.js';
import { locator } from '../swift/lines.js';
import type { SourceProblem } from '../swift/problem.js';
import { applyEdits } from './edits.js';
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

export interface Notice {
  readonly line: number;
  readonly message: string;
}

export interface Review {
  readonly file: SourceFile;
  readonly entities: Entities;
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
  readonly notices: readonly Notice[];
  /** The keys of `names.ts` that were looked up. Files that have none of them had no part in this review. */
  readonly asked: ReadonlySet<string>;
}

export function entitiesOf(file: SourceFile, world: World, optIn?: Request['optIn']): Entities {
  const profiles = new Profiles(new Resolver(file, world));
  return new Entities(new Managers(profiles, (type) => (type.file === file ? (optIn?.(type) ?? []) : [])));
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
export function reviewWhole(file: SourceFile, world: World, request: Request): Review {
  const zcode = zcodeLines(file);
  const style = request.options?.style ?? (zcode.some(({ kind }) => kind === 'properties') ? 'zcode' : undefined);
  const options = { ...request.options, style, ...notesOf(file).options };
  const { damage } = file.outline;
  const first = entitiesOf(file, world, request.optIn);
  const isAdoptable = (type: Located) =>
    first.managers.of(type).size === 0 && whyNotAdopted(first, type, options) === undefined;
  const adopted = new Set(request.all && !damage ? typesIn(file).filter(isAdoptable) : []);
  const entities =
    adopted.size === 0
      ? first
      : new Entities(
          new Managers(first.profiles, (type) => (adopted.has(type) ? ['codable'] : first.managers.asked(type))),
        );
  const merging = request.merging ?? (() => undefined);
  const refresh = (type: Located) =>
    request.refresh === true || merging(type) !== undefined || entities.managers.asked(type).length > 0;
  const task = {
    entities,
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
    entities,
    options,
    types,
    text: file.text,
    notices: [],
    asked: entities.profiles.resolver.asked,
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
  const notices = types.flatMap(({ offset, notices: own }) =>
    own.map((message) => ({ line: position(offset).line, message })),
  );
  const vouchesForOld = types.some(
    ({ verdict, stamped, edits: own }) => verdict && verdict !== 'fresh' && !stamped && own.length === 0,
  );
  return {
    ...unchanged,
    findings,
    remaining,
    notices,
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
