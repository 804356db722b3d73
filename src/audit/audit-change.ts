// Audits a change: the types that it touches, less what their base already had.
import { hash } from 'node:crypto';
import { Key } from '../model/lookup-keys.js';
import { keysIn, locate, type Located, type ProjectFiles, type SourceFile } from '../model/source-file.js';
import { isVariable } from '../swift/bindings.js';
import { lineEnd } from '../swift/lines.js';
import { type Declaration, isType } from '../swift/outline.js';
import { auditTargets, partsIn, targetsOf, unlessTooDeep } from './audit-files.js';
import { commentsAbove } from './comments.js';
import { saysStored } from './directives.js';
import { type Found, isAllowed, typeNameOf } from './finding.js';
import { breaksStoredData } from './rules/breaks-stored-data.js';
import { hierarchyOf, idOf, membersOf, type Target } from './reading/subject.js';

export interface Change {
  readonly base: ProjectFiles;
  readonly now: ProjectFiles;
  /** The files that were written, made or deleted. */
  readonly paths: readonly string[];
  /** The files of the base that may say `//! stored`. */
  readonly storedPaths: readonly string[];
}

/** One side of a change. */
interface Side {
  readonly project: ProjectFiles;
  /** Those of the changed files that it has. */
  readonly files: readonly SourceFile[];
}

const filesIn = (project: ProjectFiles, paths: readonly string[]) => paths.flatMap((path) => project.file(path) ?? []);

export function auditChange({ paths, storedPaths, ...projects }: Change): Found[] {
  const sideOf = (project: ProjectFiles): Side => ({ project, files: filesIn(project, paths) });
  const [base, now] = [sideOf(projects.base), sideOf(projects.now)];
  const inSide = (side: Side, targets: readonly Target[]) =>
    targets.flatMap(({ type }) => sameTypeIn(side, type) ?? []);
  const touchedBefore = touched(base, now);
  // A type that only lost an extension is touched too.
  const targets = [...touched(now, base), ...inSide(now, touchedBefore)];

  const isOldInheritance = (each: Found) => isWhollyInherited(each) && !sameTypeIn(base, each.subject.type);
  const found = auditTargets(targets).filter(
    (each) => (!each.isDoubtful || each.isOneOfSeveral) && !isOldInheritance(each),
  );
  // A subclass may repeat a fault that its superclass already had.
  const holders = found.flatMap(({ property }) => sameTypeIn(base, property.holder) ?? []);
  const earlier = found.length === 0 ? [] : auditTargets([...touchedBefore, ...inSide(base, targets), ...holders]);
  const remains = ({ property }: Found) => sameTypeIn(now, property.holder) !== undefined;
  const introduced = found.filter((each) => !earlier.some((old) => isSameFault(old, each, remains) && !isAllowed(old)));
  const weighed = introduced.map((each) =>
    each.isOneOfSeveral && wasComplete(each, base, earlier) ? { ...each, isDoubtful: false } : each,
  );
  return [...storedBreaks(base, now, storedPaths, targets), ...weighed];
}

/** Neither its property nor its members stand in the type whose audit found it. */
const isWhollyInherited = ({ subject, property, member, alsoIn }: Found) =>
  property.holder !== subject.type && !subject.members.some((each) => each === member || each === alsoIn);

/** Whether the base has the member, and it leaves out nothing there but what is plainly meant. */
function wasComplete(found: Found, base: Side, earlier: readonly Found[]): boolean {
  const old = sameTypeIn(base, found.subject.type);
  const isSameMember = ({ name }: Found['member']) => name === found.member.name;
  if (!old || !membersOf(old.hierarchy, old.type).some(isSameMember)) return false;
  return !earlier.some(
    ({ subject, member, isMeant }) =>
      idOf(subject.type) === idOf(old.type) && isSameMember(member) && isMeant === false,
  );
}

function storedBreaks(base: Side, now: Side, storedPaths: readonly string[], targets: readonly Target[]): Found[] {
  const stored = filesIn(base.project, storedPaths).flatMap((file) => {
    const parts = file.outline.types.filter((type) => saysStored(locate(file, type)));
    return targetsOf(file, parts, base.project);
  });
  const touchedIds = new Set(targets.map(({ type }) => idOf(type)));
  const isTouched = (type: Located) => touchedIds.has(idOf(type));
  return stored.flatMap((old) => {
    const isNewName = ({ type }: Target) =>
      saysStored(type) && !sameTypeIn(base, type) && sharesMostNames(type, old.type);
    const current = sameTypeIn(now, old.type) ?? targets.find(isNewName);
    const find = (target: Target) =>
      breaksStoredData.find(old, target, isTouched).map((fault) => ({ ...fault, rule: breaksStoredData }));
    return current ? unlessTooDeep(() => find(current)) : [];
  });
}

function sharesMostNames({ declaration: type }: Located, { declaration: old }: Located): boolean {
  const shared = old.members.filter(({ name }) => type.members.some((member) => member.name === name));
  return shared.length * 2 > old.members.length;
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

/** The types that have a part on one side which is nowhere on the other. */
function touched(side: Side, other: Side): Target[] {
  const signedParts = (file: SourceFile) => {
    const constants = hash('sha1', constantsOf(file));
    return partsIn(file).map((part) => ({
      part,
      signature: `${isType(part) ? part.qualified : ''} ${textOf(file, part)} ${constants}`,
    }));
  };
  const known = new Set(other.files.flatMap(signedParts).map(({ signature }) => signature));
  return side.files.flatMap((file) => {
    const parts = signedParts(file).flatMap(({ part, signature }) => (known.has(signature) ? [] : part));
    return targetsOf(file, parts, side.project);
  });
}

/** The type of the same name: in the same file, or else in one of the changed files. */
function sameTypeIn({ project, files }: Side, { file: { path }, declaration: type }: Located): Target | undefined {
  const clauses = ({ conditions }: Declaration) => conditions.map((each) => each.clauses.join()).join();
  const moved = files.filter((file) => keysIn(file).has(Key.declares(type.qualified)));
  for (const file of [...filesIn(project, [path]), ...moved]) {
    const named = file.outline.types.filter(
      (each) => each.keyword !== 'extension' && each.qualified === type.qualified,
    );
    const declaration = named.find((each) => clauses(each) === clauses(type)) ?? named[0];
    if (declaration) return { type: locate(file, declaration), hierarchy: hierarchyOf(file, project) };
  }
  return undefined;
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
