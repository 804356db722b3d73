// `flycode generate`: which types a generator fits, and opting them in.
import { FlycodeError } from '../errors.js';
import { typesIn } from '../generators/context.js';
import type { Context, Generator } from '../generators/generator.js';
import { SNIPPETS } from '../generators/index.js';
import { isKeysType } from '../model/frameworks.js';
import { layoutOf, onNewLines } from '../model/layout.js';
import { type Located, type ProjectFiles, type SourceFile, sourceFile } from '../model/source-file.js';
import { nearest } from '../spelling.js';
import { applyEdits, removal } from '../swift/edits.js';
import { type Choice, chooseTypes } from './choose-types.js';
import { identityOf } from './identity.js';
import { atEndOf } from './insert.js';
import { requireReadable } from './readable.js';
import { reviewFile } from './review-file.js';
import type { Request, Review } from './review-whole.js';

/** A generator, or a snippet with its lines. */
export type OptIn = Pick<Generator, 'name' | 'kinds' | 'fits' | 'whySkipped'> & {
  readonly lines?: (type: Located) => readonly string[];
};

export const optInsOf = ({ generators }: Context): readonly OptIn[] => [...generators, ...SNIPPETS];

function optInNamed(context: Context, written: string): OptIn {
  const found = optInsOf(context).find(({ name }) => name.toLowerCase() === written.trim().toLowerCase());
  if (found) return found;
  const names = optInsOf(context).map(({ name }) => name);
  throw new FlycodeError(
    `\`${written}\` is not a generator. Did you mean \`${nearest(written, names)}\`? They are: ${names.join(', ')}.`,
  );
}

function targetsOf(
  context: Context,
  { name, kinds, fits }: OptIn,
  chosen: readonly Located[] | undefined,
): readonly Located[] {
  const canServe = ({ declaration }: Located) => kinds.includes(declaration.keyword);
  if (chosen) {
    const misfit = chosen.find((type) => !canServe(type))?.declaration;
    if (!misfit) return chosen;
    throw new FlycodeError(`${name} cannot serve ${misfit.qualified}, which is of the kind \`${misfit.keyword}\`.`);
  }
  const isOptedOut = (type: Located) => context.hierarchy.of(type).directives.generate.includes('none');
  const candidates = typesIn(context.file).filter((type) => canServe(type) && !isKeysType(type.declaration.name));
  for (const fit of ['fits', 'whenChosen']) {
    const fitting = candidates.filter((type) => fits(context, type) === fit && !isOptedOut(type));
    if (fitting.length > 0) return fitting;
  }
  if (candidates.length === 1 && candidates.every((type) => fits(context, type) !== 'no')) return candidates;
  throw new FlycodeError(
    `no type here calls for ${name}.${candidates.length > 0 ? ' Choose one with --type Name or --line N.' : ''}`,
  );
}

const snippetIn = (type: Located, lines: readonly string[]) =>
  lines.length === 0 ? [] : atEndOf(type, [onNewLines(lines, layoutOf(type.file, type.declaration)).trimStart()]);

/** A type that a generator cannot take safely. */
export interface Skipped {
  readonly type: Located;
  readonly generator: string;
  /** A clause that can follow a colon. */
  readonly reason: string;
}

export interface OptedIn {
  /** Of the text with `//! generate none` removed and snippets inserted. Its own text is the whole result. */
  readonly review: Review;
  /** By the qualified name of each type that was opted in, its generators. */
  readonly taken: ReadonlyMap<string, readonly string[]>;
  readonly skipped: readonly Skipped[];
}

/** Throws a `FlycodeError`, whose message wants the file's name before it, where no type can be chosen. */
export function optIn(
  file: SourceFile,
  projectFiles: ProjectFiles,
  names: readonly string[],
  choice: Choice,
  request: Request,
): OptedIn {
  requireReadable(file);
  const { context, options } = reviewFile(file, projectFiles, { ...request, only: () => false });
  const chosen = chooseTypes(file, choice);
  const candidates = names
    .map((name) => optInNamed(context, name))
    .flatMap((each) => targetsOf(context, each, chosen).map((type) => ({ ...each, type })));
  const targets: typeof candidates = [];
  const skipped: Skipped[] = [];
  for (const candidate of candidates) {
    const { name, type, whySkipped } = candidate;
    const reason = context.managing(type).has(name) ? undefined : whySkipped?.(context, type, options);
    if (reason === undefined) targets.push(candidate);
    else skipped.push({ type, generator: name, reason });
  }
  const generating = targets.filter(({ lines }) => !lines);
  const edits = [
    ...[...new Set(generating.map(({ type }) => type))]
      .flatMap((type) => context.hierarchy.of(type).directives.generateComments)
      .filter(({ text }) => /generate\s+none\b/i.test(text))
      .map(({ start, end }) => removal(file.text, start, end)),
    ...targets.flatMap(({ type, lines }) => snippetIn(type, lines?.(type) ?? [])),
  ];
  const prepared = edits.length > 0 ? sourceFile(file.path, applyEdits(file.text, edits)) : file;
  // A snippet may add a type, so places in the list would not do to find the chosen ones again.
  const asked = new Map<string, string[]>();
  for (const { name, type } of generating) asked.set(identityOf(type), [...(asked.get(identityOf(type)) ?? []), name]);
  const review = reviewFile(prepared, projectFiles, {
    ...request,
    write: true,
    optIn: (type) => asked.get(identityOf(type)) ?? [],
  });
  const taken = new Map<string, string[]>();
  for (const { name, type } of targets) {
    const { qualified } = type.declaration;
    taken.set(qualified, [...new Set([...(taken.get(qualified) ?? []), name])]);
  }
  return { review, taken, skipped };
}
