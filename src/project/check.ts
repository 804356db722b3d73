import { memoized } from '../model/source-file.js';
import type { Finding } from '../finding.js';
import type { Report } from '../report/report.js';
import type { Project } from './project.js';
import { managedCount, reviewAll } from './reviews.js';
import { requestOf } from './settings-format.js';
import type { Selection } from './work-tree.js';

export function checkSelections(selections: readonly Selection[], step?: () => void): Report {
  const findings: Finding[] = [];
  const quietIn = memoized((project: Project) => project.quietFiles());
  let types = 0;
  reviewAll(selections, {
    request: {},
    step,
    skip(project, name, settings) {
      const known = project.cleanTypes(name, settings);
      types += known ?? 0;
      return known !== undefined || (!requestOf(settings.settings).all && quietIn(project)(name));
    },
    visit(review, project, settings) {
      types += managedCount(review);
      for (const finding of review.findings) findings.push(finding);
      if (review.findings.length === 0)
        project.markClean(review.file.path, settings, managedCount(review), review.asked);
    },
    fail: (finding) => findings.push(finding),
  });
  return { files: selections.reduce((count, { files }) => count + files.length, 0), types, findings };
}
