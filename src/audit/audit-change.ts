// Audits a change: the types that it touches, less what their base already had.
import { hash } from 'node:crypto';
import { Key } from '../model/lookup-keys.js';
import { locate, type ProjectFiles, type SourceFile } from '../model/source-file.js';
import { isVariable } from '../swift/bindings.js';
import { lineEnd } from '../swift/lines.js';
import type { Declaration } from '../swift/outline.js';
import { auditTargets, idOf, partsIn, type Target, targetsOf, unlessTooDeep } from './audit-files.js';
import { commentsAbove } from './comments.js';
import { saysStored } from './directives.js';
import { type Found, isAllowed, typeNameOf } from './finding.js';
import { breaksStoredData } from './rules/breaks-stored-data.js';
import { hierarchyOf } from './subject.js';

export interface Change {
  readonly base: ProjectFiles;
  readonly now: ProjectFiles;
  /** The files that were written, made or deleted. */
  readonly paths: readonly string[];
  /** The files of the base that may say `//! stored`. */
  readonly storedPaths: readonly string[];
}

export function auditChange({ base, now, paths, storedPaths }: Change): Found[] {
  const filesIn = (version: ProjectFiles, names: readonly string[]) =>
    names.flatMap((path) => version.file(path) ?? []);
  const [before, after] = [filesIn(base, paths), filesIn(now, paths)];
  const [touchedBefore, touchedAfter] = [touched(before, after, base), touched(after, before, now)];
  // A type that only lost an extension is touched too.
  const targets = [...touchedAfter, ...touchedBefore.flatMap((target) => counterpartIn(now, target, after) ?? [])];
  const found = auditTargets(targets).filter(({ isDoubtful }) => !isDoubtful);
  const earlier =
    found.length === 0
      ? []
      : auditTargets([...touchedBefore, ...targets.flatMap((each) => counterpartIn(base, each, before) ?? [])]);
  const remains = (old: Found) => counterpartIn(now, { type: old.property.holder }, after) !== undefined;
  const introduced = found.filter((each) => !earlier.some((old) => isSameFault(old, each, remains) && !isAllowed(old)));

  const touchedIds = new Set(targets.map(({ type }) => idOf(type)));
  const broken = (
    touchedBefore.length === 0 && targets.length === 0 ? [] : storedIn(filesIn(base, storedPaths), base)
  ).flatMap((old) => {
    const renamed = touchedAfter.filter((each) => saysStored(each.type) && !counterpartIn(base, each, before));
    const current = counterpartIn(now, old, after) ?? (renamed.length === 1 ? renamed[0] : undefined);
    return current
      ? unlessTooDeep(() => breaksStoredData.find(old, current, (type) => touchedIds.has(idOf(type))))
      : [];
  });
  return [...broken, ...introduced];
}

/** With the comments above and beside it, which may allow a rule. */
function textOf(file: SourceFile, declaration: Declaration): string {
  const [first] = commentsAbove({ file, declaration, holder: undefined });
  return file.text.slice(first?.start ?? declaration.start, lineEnd(file.text, declaration.end));
}

/** A constant at file level may be a key of any type in its file. */
const constantsOf = ({ text, outline }: SourceFile) =>
  outline.members
    .flatMap((each) => (isVariable(each) || each.keyword === 'typealias' ? text.slice(each.start, each.end) : []))
    .join('\n');

/** The types that have a part in `files` which is nowhere in `others`. */
function touched(files: readonly SourceFile[], others: readonly SourceFile[], version: ProjectFiles): Target[] {
  const signature = (file: SourceFile, constants: string) => (part: Declaration) =>
    `${'qualified' in part ? String(part.qualified) : ''} ${textOf(file, part)} ${constants}`;
  const signatures = (file: SourceFile) => partsIn(file).map(signature(file, hash('sha1', constantsOf(file))));
  const known = new Set(others.flatMap(signatures));
  return files.flatMap((file) => {
    const own = signatures(file);
    const parts = partsIn(file).filter((_, index) => !known.has(own[index] ?? ''));
    return targetsOf(file, parts, version);
  });
}

/** The type of the same name in the other version: in the same file, or else in one of the changed files. */
function counterpartIn(
  version: ProjectFiles,
  { type }: Pick<Target, 'type'>,
  changed: readonly SourceFile[],
): Target | undefined {
  const { qualified } = type.declaration;
  const paths = new Set(version.pathsWith(Key.declares(qualified)));
  const moved = changed.filter(({ path }) => paths.has(path));
  for (const file of [version.file(type.file.path), ...moved].filter((each) => each !== undefined)) {
    const named = file.outline.types.filter((each) => each.keyword !== 'extension' && each.qualified === qualified);
    const clauses = ({ conditions }: Declaration) => conditions.map((each) => each.clauses.join()).join();
    const declaration = named.find((each) => clauses(each) === clauses(type.declaration)) ?? named[0];
    if (declaration) return { type: locate(file, declaration), hierarchy: hierarchyOf(file, version) };
  }
  return undefined;
}

function storedIn(files: readonly SourceFile[], version: ProjectFiles): Target[] {
  return files.flatMap((file) => {
    const parts = file.outline.types.filter((type) => saysStored(locate(file, type)));
    return targetsOf(file, parts, version);
  });
}

/** A type or a property that is gone is taken to have been renamed, where a new one has its fault. */
function isSameFault(old: Found, found: Found, remains: (old: Found) => boolean): boolean {
  const isSameMember =
    old.member.name === found.member.name || (old.rule.name === 'forgotten-property' && isCodableHalf(old, found));
  if (old.rule !== found.rule || !isSameMember || (found.isOneSided && !old.isOneSided)) return false;
  if (typeNameOf(old) !== typeNameOf(found) && remains(old)) return false;
  if (old.property.name === found.property.name || (old.isOfWholeType && found.isOfWholeType)) return true;
  const typeOf = ({ subject, property }: Found) => subject.properties.get(property.name)?.type?.text;
  const isRenamed =
    !found.subject.properties.has(old.property.name) && !old.subject.properties.has(found.property.name);
  return isRenamed && typeOf(old) === typeOf(found);
}

/** What `CodingKeys` left out of the compiler's coders is no news when a person writes those out, or the reverse. */
const isCodableHalf = (...both: Found[]) =>
  both.some(({ member }) => member.name === 'CodingKeys') &&
  both.every(({ member }) => 'format' in member && member.format === 'codable');
