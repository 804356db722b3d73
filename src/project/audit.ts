// `audit`, of selected files or of what some changes introduce, on any source.
import { auditChange } from '../audit/audit-change.js';
import { auditFile, partsWithMembers } from '../audit/audit-files.js';
import { mayHaveAllow } from '../audit/directives.js';
import { type AuditFinding, badDirectivesIn, byPlace, idOfFinding, reported } from '../audit/finding.js';
import { mayHaveMembers } from '../audit/reading/members.js';
import type { Finding } from '../finding.js';
import type { Change } from '../git/changes.js';
import type { SourceFile } from '../model/source-file.js';
import { SAYS_STORED } from './file-keys.js';
import { compare } from './changes.js';
import { unlessUnreadable } from './files.js';
import type { Project } from './project.js';
import { shownPath, withSettings } from './reviews.js';
import { isSwiftSource } from './skipped.js';
import type { Selection } from './work-tree.js';

export interface Audited {
  readonly project: Project;
  readonly files: number;
  readonly unreadable: number;
  /** With paths from the project's root. */
  readonly findings: readonly AuditFinding[];
  /** Bad settings and unknown rules, with paths from the current folder. */
  readonly faults: readonly Finding[];
}

/** Gives `visit` each selected file that can be read, and whose text passes `test`. */
function readAll(
  selection: Selection,
  test: (text: string) => boolean,
  visit?: (file: SourceFile) => void,
  step?: () => void,
) {
  const { project } = selection;
  const faults: Finding[] = [];
  let unreadable = 0;
  for (const { name } of withSettings([selection], { step, fail: (fault) => faults.push(fault) })) {
    const text = unlessUnreadable(() => project.text(name));
    const file = text !== undefined && test(text) ? project.file(name) : undefined;
    if (text === undefined || file?.outline.damage || file?.outline.conflicts.length) unreadable += 1;
    else if (file) {
      for (const fault of badDirectivesIn(file)) faults.push({ ...fault, file: shownPath(project.absolute(name)) });
      visit?.(file);
    }
  }
  return { project, files: selection.files.length, unreadable, faults };
}

/** A finding belongs to the file of its property and to that of its member. */
const isAmong = ({ file, propertyPlace, memberPlace }: AuditFinding, selects: (name: string) => boolean) =>
  [file, propertyPlace.file, memberPlace?.file ?? file].some(selects);

export function auditSelection(selection: Selection, step?: () => void): Audited {
  const { project, files } = selection;
  const [selected, audited] = [new Set(files), new Set<string>()];
  // Each subclass, in whichever file, may show a fault that it inherits.
  const found = new Map<string, AuditFinding>();
  const isWhole = selection.folders.includes('');
  const visit = (file: SourceFile) => {
    for (const each of reported(auditFile(file, project, audited, isWhole ? partsWithMembers(file) : undefined)))
      found.set(idOfFinding(each), each);
  };
  const read = readAll(selection, (text) => !isWhole || mayHaveMembers(text) || mayHaveAllow(text), visit, step);
  const findings = [...found.values()].filter(
    (each) => project.isChecked(each.file) && isAmong(each, (name) => selected.has(name)),
  );
  return { ...read, findings: findings.sort(byPlace) };
}

export function auditChanges(
  project: Project,
  changes: readonly Change[],
  selects: (name: string) => boolean,
): Audited {
  const sources = changes.filter(({ path, isUnmerged }) => isSwiftSource(path) && !isUnmerged);
  const paths = [...new Set(sources.map(({ path }) => path))];
  const files = paths.filter((name) => selects(name) && project.isChecked(name));
  project.source.expect?.(paths);
  const { before } = compare(project, sources);
  const found = auditChange({ base: before, now: project, paths, storedPaths: before.pathsWith(SAYS_STORED) });
  const findings = reported(found).filter((each) => project.isChecked(each.file) && isAmong(each, selects));
  return { ...readAll({ project, files, folders: [] }, () => true), findings };
}
