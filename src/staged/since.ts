// `check --since`: the work tree's findings, less those that the changes since a commit have no part in.
import type { Finding } from '../finding.js';
import { readBlobs } from '../git/blobs.js';
import { changesSince } from '../git/changes.js';
import { checkSelections } from '../project/check.js';
import { managedCount, reviewAll, settingsFinding, shownPath } from '../project/reviews.js';
import { requestOf, SettingsError } from '../project/settings-format.js';
import type { Selection } from '../project/work-tree.js';
import type { Report } from '../report/report.js';
import { blobsBefore, matters, Reach } from './reach.js';
import { isSettings } from './view.js';

/** Another repository among the selections does not have the commit, and is checked in full. */
export async function checkSince(
  top: string,
  commit: string,
  selections: readonly Selection[],
  step?: () => void,
): Promise<Report> {
  const reports: Report[] = [];
  for (const selection of selections) {
    const isOwn = selection.project.root === top;
    reports.push(isOwn ? await checkChanges(selection, commit, step) : checkSelections([selection], step));
  }
  return {
    files: reports.reduce((count, { files }) => count + files, 0),
    types: reports.reduce((count, { types }) => count + types, 0),
    findings: reports.flatMap(({ findings }) => findings),
  };
}

async function checkChanges(
  { project, files, folders }: Selection,
  commit: string,
  step?: () => void,
): Promise<Report> {
  const changes = (await changesSince(project.root, commit)).filter(matters);
  const blobs = readBlobs(project.root, blobsBefore(changes));
  const reach = new Reach(changes, {
    top: project.root,
    projectFiles: project,
    keysOf: (name) => project.keysOf(name),
    blob: (id) => blobs.get(id),
  });
  const held = new Set(files.filter((name) => reach.holds(name, project.settingsOf(name))));
  const report = checkSelections([{ project, files: [...held], folders: [] }], step);

  const findings: Finding[] = [...report.findings];
  const isSelected = (name: string) => folders.some((folder) => folder === '' || name.startsWith(`${folder}/`));
  for (const { path: name } of changes.filter(({ path }) => isSettings(path) && isSelected(path))) {
    const settings = project.settingsOf(name);
    if (settings instanceof SettingsError && !findings.some(({ file }) => file === shownPath(settings.file)))
      findings.push(settingsFinding(settings));
  }

  let [fileCount, typeCount] = [report.files, report.types];
  const others = reach.keys.size === 0 ? [] : files.filter((name) => !held.has(name));
  const isQuiet = project.quietFiles();
  reviewAll([{ project, files: others, folders: [] }], {
    request: {},
    step,
    skip: (_, name, settings) =>
      project.cleanTypes(name, settings) !== undefined || (!requestOf(settings.settings).all && isQuiet(name)),
    visit(review, _, settings, file) {
      if (review.findings.length === 0) project.markClean(file.path, settings, managedCount(review), review.asked);
      if (!reach.causes(review, settings, file)) return;
      fileCount += 1;
      typeCount += managedCount(review);
      for (const finding of review.findings) findings.push(finding);
    },
    // A file that cannot be read, and has not changed, could not be read before either.
    fail: () => undefined,
  });
  findings.sort((a, b) => (a.file < b.file ? -1 : Number(a.file > b.file)));
  return { files: fileCount, types: typeCount, findings };
}
