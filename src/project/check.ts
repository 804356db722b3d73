// `check`, of selected files or of what some changes answer for, on any source.
import path from 'node:path';
import type { Finding, Report } from '../finding.js';
import type { Change } from '../git/changes.js';
import { isStillEncrypted } from '../git/filters.js';
import type { Review } from '../review/review-whole.js';
import { bearsOnReviews, compare, isCausedBy, reconfiguredFiles } from './changes.js';
import { FileError } from './files.js';
import type { Progress, Project } from './project.js';
import { fileErrorFinding, managedCount, reviewIn, shownFrom, shownPath, withSettings } from './reviews.js';
import type { FoundSettings } from './settings.js';
import { isSettings } from './skipped.js';
import type { Selection } from './work-tree.js';

export interface CheckedFile {
  readonly name: string;
  readonly types: number;
  /** With paths from the current folder. */
  readonly findings: readonly Finding[];
  /** Whether it could be reviewed at all. */
  readonly isReadable: boolean;
}

export interface Checked {
  readonly files: readonly CheckedFile[];
  /** Bad settings, each once. */
  readonly faults: readonly Finding[];
}

export function unreadableFile(project: Project, name: string, error: FileError): CheckedFile {
  return { name, types: 0, findings: [fileErrorFinding(shownPath(project.absolute(name)), error)], isReadable: false };
}

/** Reviews a file, unless the table shows that it has nothing to report. */
function checkFile(project: Project, name: string, settings: FoundSettings): { checked: CheckedFile; review?: Review } {
  const cleanTypes = project.dependencies.cleanTypes(name);
  if (cleanTypes !== undefined) return { checked: { name, types: cleanTypes, findings: [], isReadable: true } };
  try {
    const review = shownFrom(project, reviewIn(project, project.read(name), settings));
    const [types, { findings }] = [managedCount(review), review];
    project.record(name, review.asked, findings.length === 0 ? types : undefined);
    project.release(name);
    return { checked: { name, types, findings, isReadable: true }, review };
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    project.record(name, []);
    if (isStillEncrypted(project.root, name)) return { checked: { name, types: 0, findings: [], isReadable: true } };
    return { checked: unreadableFile(project, name, error) };
  }
}

export function checkSelections(selections: readonly Selection[], step?: () => void): Checked {
  const faults: Finding[] = [];
  const usable = withSettings(selections, { step, fail: (finding) => faults.push(finding) });
  return {
    files: Array.from(usable, ({ project, name, settings }) => checkFile(project, name, settings).checked),
    faults,
  };
}

export interface ChangeOptions {
  /** Narrows what is reported, by paths from the root. */
  readonly selects?: ((name: string) => boolean) | undefined;
  /** Files to check whether or not they changed. */
  readonly also?: readonly string[] | undefined;
  readonly progress?: Progress | undefined;
}

/** Checks the files that changed or whose settings did, and reports on any other that the changes made stale. */
export function checkChanges(project: Project, changes: readonly Change[], options: ChangeOptions): Checked {
  const { selects = () => true, also = [], progress } = options;
  const { dependencies } = project;
  const comparison = compare(project, changes.filter(bearsOnReviews));
  const inOrder = (names: readonly string[]) =>
    [...new Set(names)].filter((name) => selects(name) && project.isChecked(name)).sort();
  const changed = new Set(inOrder([...comparison.changed, ...also, ...reconfiguredFiles(comparison)]));
  const reported = dependencies.reported();
  const affected = reported.length > 0 ? dependencies.affectedBy(comparison.keys()) : undefined;
  const others = inOrder([...dependencies.due(), ...reported.filter((name) => affected?.has(name))]).filter(
    (name) => !changed.has(name),
  );
  project.source.expect?.([...changed, ...others]);
  const step = progress?.('Checking', changed.size + others.length);

  const dependents: CheckedFile[] = [];
  // Settings that are bad, and have not changed, were bad before too.
  for (const { name, settings } of withSettings([{ project, files: others, folders: [] }], {
    step,
    fail: () => undefined,
  })) {
    const { checked, review } = checkFile(project, name, settings);
    if (review && isCausedBy(comparison, name, settings, review)) dependents.push(checked);
  }
  // Changed settings are read even where no Swift file goes by them yet.
  const folders = changes
    .filter(({ path: name, isFile }) => isFile && isSettings(name) && selects(name))
    .map(({ path: name }) => path.dirname(name));
  const { files, faults } = checkSelections([{ project, files: [...changed], folders }], step);
  return { files: [...files, ...dependents].sort((a, b) => (a.name < b.name ? -1 : 1)), faults };
}

export function reportOf(...outcomes: readonly Checked[]): Report {
  const files = outcomes.flatMap((each) => each.files);
  return {
    files: files.length,
    types: files.reduce((count, { types }) => count + types, 0),
    findings: [...outcomes.flatMap(({ faults }) => faults), ...files.flatMap(({ findings }) => findings)],
  };
}
