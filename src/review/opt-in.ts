// `flycode generate`: which types a generator fits, and opting them in.
import { conforms, isCodable, lineOf } from '../model/conformance.js';
import { defaultKeysOf } from '../generators/defaults/keys.js';
import type { Context } from '../generators/context.js';
import { GENERATOR_NAMES, type GeneratorName } from '../model/entity.js';
import { type Located, type SourceFile, sourceFile, type ProjectFiles } from '../model/source-file.js';
import { FlycodeError } from '../errors.js';
import { GENERATORS } from '../generators/index.js';
import { SAVE_STATE, saveStateIn } from '../generators/save-state.js';
import { nearest, quoted } from '../spelling.js';
import { locator } from '../swift/lines.js';
import { reviewFile } from './review-file.js';
import { applyEdits, removal } from '../swift/edits.js';
import { atEndOf } from './insert.js';
import { layoutOf, onNewLines } from '../model/layout.js';
import { requireReadable } from './readable.js';
import { contextOf, type Request, type Review, typesIn } from './review-whole.js';

export const OPT_INS = [...GENERATOR_NAMES, 'save-state'] as const;
export type OptIn = (typeof OPT_INS)[number];

export function parseOptIns(list: string): OptIn[] {
  return list.split(',').map((written) => {
    const name = OPT_INS.find((each) => each === written.trim().toLowerCase());
    if (name) return name;
    throw new FlycodeError(
      `\`${written}\` is not a generator. Did you mean \`${nearest(written, OPT_INS)}\`? They are: ${OPT_INS.join(', ')}.`,
    );
  });
}

const canServe = (name: OptIn, { declaration }: Located) =>
  (name === 'save-state' ? ['class'] : GENERATORS[name].kinds).includes(declaration.keyword);

/** Whether a type's own declaration calls for a generator. */
export function fits(context: Context, name: OptIn, type: Located): boolean {
  const { hierarchy, managers } = context;
  if (!canServe(name, type)) return false;
  const adopts = (protocol: string, generator: GeneratorName) =>
    conforms(hierarchy, type, protocol) ||
    lineOf(hierarchy, type).some((each) => managers.of(each.type).has(generator));
  switch (name) {
    case 'cast':
    case 'read':
    case 'multipart':
      return adopts('DictionaryConvertible', 'cast');
    case 'nscoding':
      return adopts('NSCoding', name);
    case 'nscopying':
      return adopts('NSCopying', name);
    case 'codable':
      // An enum's JSON would change, so with other types in the file it has to be named.
      return isCodable(hierarchy, type) && type.declaration.keyword !== 'enum';
    case 'init':
      return context.properties(type).all.length > 0 || context.properties(type).damage !== undefined;
    case 'outlets':
      return context.properties(type).all.some(({ outlet }) => outlet);
    case 'defaults':
      return defaultKeysOf(hierarchy.of(type)).length > 0;
    case 'save-state':
      return lineOf(hierarchy, type).some((each) => each.type.declaration.inherits[0]?.name.endsWith('Controller'));
  }
}

export interface Choice {
  readonly type?: string | undefined;
  readonly line?: number | undefined;
}

/** The types with that name, or the innermost one around that line. An extension stands for its type. */
export function chooseTypes(file: SourceFile, { type: name, line }: Choice): Located[] | undefined {
  const types = typesIn(file);
  const names = types.map(({ declaration }) => declaration.qualified);
  if (name !== undefined) {
    const exact = types.filter(({ declaration }) => declaration.qualified === name);
    const found =
      exact.length > 0 ? exact : types.filter(({ declaration }) => declaration.qualified.endsWith(`.${name}`));
    const distinct = [...new Set(found.map(({ declaration }) => declaration.qualified))];
    if (distinct.length > 1) throw new FlycodeError(`there is more than one ${name}. Name one of ${quoted(distinct)}.`);
    if (found.length > 0) return found;
    throw new FlycodeError(
      `there is no type named ${name}.${names.length > 0 ? ` Did you mean \`${nearest(name, names)}\`?` : ''}`,
    );
  }
  if (line === undefined) return undefined;
  const position = locator(file.text);
  const around = file.outline.types.filter(
    ({ start, end }) => position(start).line <= line && line <= position(end).line,
  );
  for (const holder of around.toReversed()) {
    const found = types.find(
      ({ declaration }) =>
        declaration === holder || (holder.keyword === 'extension' && declaration.qualified === holder.name),
    );
    if (found && holder.name !== 'CodingKeys') return [found];
  }
  throw new FlycodeError(`line ${line} is not inside a type that this file declares. Give another, or use --type.`);
}

function targetsOf(context: Context, name: OptIn, file: SourceFile, chosen: readonly Located[] | undefined): Located[] {
  if (chosen) {
    const misfit = chosen.find((type) => !canServe(name, type))?.declaration;
    if (misfit)
      throw new FlycodeError(`${name} cannot serve ${misfit.qualified}, which is of the kind \`${misfit.keyword}\`.`);
    return [...chosen];
  }
  const isOptedOut = (type: Located) => context.hierarchy.of(type).directives.generate.includes('none');
  const candidates = typesIn(file).filter((type) => canServe(name, type) && type.declaration.name !== 'CodingKeys');
  const fitting = candidates.filter((type) => fits(context, name, type) && !isOptedOut(type));
  if (fitting.length > 0) return fitting;
  const declared = candidates.filter(
    (type) => name === 'codable' && isCodable(context.hierarchy, type) && !isOptedOut(type),
  );
  if (declared.length > 0) return declared;
  if (candidates.length === 1 && name !== 'defaults' && name !== 'outlets') return candidates;
  throw new FlycodeError(
    `no type here calls for ${name}.${candidates.length > 0 ? ' Choose one with --type Name or --line N.' : ''}`,
  );
}

function saveState(type: Located) {
  if (type.declaration.members.some(({ name }) => name === 'saveState')) return [];
  const lines = saveStateIn(type.declaration.modifiers).slice(
    type.declaration.members.some(({ name }) => name === 'CodingKeys') ? SAVE_STATE.indexOf('') + 1 : 0,
  );
  return atEndOf(type, [onNewLines(lines, layoutOf(type.file, type.declaration)).trimStart()]);
}

export interface OptedIn {
  /** Of the text with `//! generate none` removed and save-state inserted. Its own text is the whole result. */
  readonly review: Review;
  /** The qualified names of the chosen types. */
  readonly types: readonly string[];
}

/** Throws a `FlycodeError`, whose message wants the file's name before it, where no type can be chosen. */
export function optIn(
  file: SourceFile,
  projectFiles: ProjectFiles,
  names: readonly OptIn[],
  choice: Choice,
  request: Request,
): OptedIn {
  const context = contextOf(file, projectFiles);
  requireReadable(file);
  const chosen = chooseTypes(file, choice);
  const targets = names.map((name) => ({ name, types: targetsOf(context, name, file, chosen) }));
  const all = new Set(targets.flatMap(({ types }) => types));
  const generating = new Set(targets.flatMap(({ name, types }) => (name === 'save-state' ? [] : types)));
  const edits = [
    ...[...generating]
      .flatMap((type) => context.hierarchy.of(type).directives.generateComments)
      .filter(({ text }) => /generate\s+none\b/i.test(text))
      .map(({ start, end }) => removal(file.text, start, end)),
    ...(targets.find(({ name }) => name === 'save-state')?.types ?? []).flatMap(saveState),
  ];
  const prepared = edits.length > 0 ? sourceFile(file.path, applyEdits(file.text, edits)) : file;
  // Save-state adds a type, so places in the list would not do to find the chosen ones again.
  const identity = ({ file: { outline }, declaration }: Located) =>
    `${declaration.qualified} ${outline.types.filter((each) => each.qualified === declaration.qualified).indexOf(declaration)}`;
  const asked = new Map<string, GeneratorName[]>();
  for (const { name, types } of targets) {
    for (const type of name === 'save-state' ? [] : types)
      asked.set(identity(type), [...(asked.get(identity(type)) ?? []), name as GeneratorName]);
  }
  const review = reviewFile(prepared, projectFiles, {
    ...request,
    write: true,
    optIn: (type) => asked.get(identity(type)) ?? [],
  });
  return { review, types: [...all].map(({ declaration }) => declaration.qualified) };
}
