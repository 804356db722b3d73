// Audits the types that some files declare, extend or compare.
import { locate, type Located, type ProjectFiles, type SourceFile } from '../model/source-file.js';
import { isStatic, isVariable, storedNames } from '../swift/bindings.js';
import { type Declaration, isType } from '../swift/outline.js';
import { bare } from '../swift/tokens.js';
import { SourceProblem } from '../swift/problem.js';
import type { Found } from './finding.js';
import { comparedType } from '../swift/signatures.js';
import { keysDeclaredIn } from './reading/keys.js';
import { asMember, mayHaveMembers, type Member } from './reading/members.js';
import { TYPE_RULES } from './rules/index.js';
import { hierarchyOf, idOf, membersOf, subjectOf, type Target } from './reading/subject.js';

/** The declarations that can bear on a type: types, extensions, and `==` at file level. */
export const partsIn = ({ outline }: SourceFile): Declaration[] => [
  ...outline.types.filter(({ keyword }) => keyword !== 'protocol'),
  ...outline.members.filter((declaration) => comparedType(declaration) !== undefined),
];

/** The types of the project that some parts of a file belong to. */
export function targetsOf(file: SourceFile, parts: readonly Declaration[], projectFiles: ProjectFiles): Target[] {
  if (parts.length === 0) return [];
  const hierarchy = hierarchyOf(file, projectFiles);
  return parts.flatMap((part) => {
    const written = file.outline.types.find((type) => type === part);
    const name = written?.keyword === 'extension' ? written.name : comparedType(part);
    const [type] =
      name === undefined
        ? [written && locate(file, written)]
        : hierarchy.resolver.resolve(name, { file, parent: undefined });
    return typeof type === 'object' ? { type, hierarchy } : [];
  });
}

/** Doubtful and allowed faults too. `audited` holds the types that need no second audit. */
export function auditTargets(targets: readonly Target[], audited = new Set<string>()): Found[] {
  return targets.flatMap(({ type, hierarchy }) => {
    if (audited.has(idOf(type)) || !/^(?:class|struct|actor)$/.test(type.declaration.keyword)) return [];
    audited.add(idOf(type));
    return unlessTooDeep(() => {
      if (hasNoState(type)) return [];
      const members = membersOf(hierarchy, type);
      if (members.every(({ isGenerated }) => isGenerated) || hasOnlyCompleteKeys(type, members)) return [];
      const subject = subjectOf(hierarchy, type, members);
      if (subject.isDamaged) return [];
      return TYPE_RULES.flatMap((rule) => rule.find(subject).map((fault) => ({ ...fault, rule, subject })));
    });
  });
}

/** Source that is past a limit on nesting, or whose helpers nest deeper than the stack, gives no finding. */
export function unlessTooDeep(find: () => Found[]): Found[] {
  try {
    return find();
  } catch (problem) {
    if (problem instanceof SourceProblem || problem instanceof RangeError) return [];
    throw problem;
  }
}

export const auditFile = (file: SourceFile, projectFiles: ProjectFiles, audited?: Set<string>, parts = partsIn(file)) =>
  auditTargets(targetsOf(file, parts, projectFiles), audited);

/** Where every file of a project is audited, each type that can have a finding is reached through one of these. */
export const partsWithMembers = (file: SourceFile) =>
  partsIn(file).filter((part) => {
    if (!isType(part)) return true;
    if (part.keyword === 'enum' || !mayHaveMembers(file.text.slice(part.start, part.end))) return false;
    const holder = locate(file, part);
    return part.members.some(
      (declaration) => asMember({ file, declaration, holder }, () => true)?.isGenerated === false,
    );
  });

/** A type with no property and no supertype that could have one. */
const hasNoState = ({ declaration: { keyword, members } }: Located) =>
  keyword !== 'class' && !members.some((member) => isVariable(member) && !isStatic(member));

/** Most Codable types have only `CodingKeys`, with a case for each property. That shows without resolving any type. */
function hasOnlyCompleteKeys({ file, declaration }: Located, members: readonly Member[]): boolean {
  const [keys, ...others] = members;
  if (keys?.does !== 'keys' || others.length > 0 || !isType(keys.declaration)) return false;
  const cases = new Set(keysDeclaredIn(locate(keys.file, keys.declaration)).map(({ name }) => name));
  return declaration.members.every((member) =>
    storedNames(file.text, member).every(({ text }) => cases.has(bare(text))),
  );
}
