// What the next commit introduces, according to an audit.
import { idOfFinding } from '../audit/finding.js';
import { type Change, stagedChanges } from '../git/changes.js';
import { askGit } from '../git/git.js';
import { auditChanges, type Audited } from '../project/audit.js';
import { cacheFile } from '../project/cache.js';
import { bearsOnReviews } from '../project/changes.js';
import { indexSource } from '../project/git-source.js';
import { type Progress, Project } from '../project/project.js';

export interface Staged {
  readonly project: Project;
  readonly changes: readonly Change[];
}

/** Undefined where nothing is staged that matters. */
export function openStaged(top: string, cache: boolean, progress?: Progress): Staged | undefined {
  const changes = stagedChanges(top).filter(bearsOnReviews);
  if (changes.length === 0) return undefined;
  return { changes, project: new Project(indexSource(top, changes), { cache: cacheFile(top, cache), progress }) };
}

/** A merge has two bases, and introduces only what neither of them has. */
export async function auditIndex({ project, changes }: Staged, selects: (name: string) => boolean): Promise<Audited> {
  const audited = auditChanges(project, changes, selects);
  const merged =
    audited.findings.length > 0 && (await askGit(project.root, ['rev-parse', '-q', '--verify', 'MERGE_HEAD']));
  if (!merged) return audited;
  const newToBoth = new Set(
    auditChanges(project, stagedChanges(project.root, merged), selects).findings.map(idOfFinding),
  );
  return { ...audited, findings: audited.findings.filter((finding) => newToBoth.has(idOfFinding(finding))) };
}
