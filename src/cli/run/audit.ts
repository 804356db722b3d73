import { changesSince, mergeBase } from '../../git/changes.js';
import { workTreeTop } from '../../git/repository.js';
import { auditIndex, openStaged } from '../../hook/audit-index.js';
import { selector } from '../../hook/index-paths.js';
import { auditChanges, type Audited, auditSelection } from '../../project/audit.js';
import { shownPath } from '../../project/reviews.js';
import { AUDIT_FORMATTERS } from '../../report/audit-formats.js';
import { findingText, printable } from '../../report/text.js';
import { Exit } from '../exit.js';
import { clearProgress, progress, say } from '../progress.js';
import { select } from '../select.js';
import type { CheckArguments } from './check.js';

interface AuditArguments extends CheckArguments {
  readonly staged?: boolean | undefined;
  readonly since?: string | undefined;
  readonly strict?: boolean | undefined;
}

export async function runAudit(paths: readonly string[], options: AuditArguments): Promise<number> {
  const outcomes = await (options.staged ? auditStaged(paths, options) : auditOnDisk(paths, options));
  const findings = outcomes.flatMap(({ project, findings: own }) =>
    own.map((finding) => ({ ...finding, file: shownPath(project.absolute(finding.file)) })),
  );
  const faults = outcomes.flatMap((outcome) => outcome.faults);
  const total = (part: 'files' | 'unreadable') => outcomes.reduce((count, outcome) => count + outcome[part], 0);
  clearProgress();
  for (const fault of faults) say(findingText(fault), process.stderr);
  process.stdout.write(
    AUDIT_FORMATTERS[options.format]({ files: total('files'), unreadable: total('unreadable'), findings }),
  );
  if (faults.length > 0) return Exit.failed;
  return findings.some(({ severity }) => options.strict === true || severity === 'error') ? Exit.drift : Exit.clean;
}

async function auditStaged(paths: readonly string[], { cache }: AuditArguments): Promise<Audited[]> {
  const top = await workTreeTop('`audit --staged`');
  const selects = selector(top, paths);
  const staged = openStaged(top, cache, progress);
  return staged ? [await auditIndex(staged, selects)] : [];
}

async function auditOnDisk(paths: readonly string[], { since, cache }: AuditArguments): Promise<Audited[]> {
  const base = since === undefined ? undefined : await changesFrom(since);
  const { selections, step } = await select(paths, 'Auditing', { cache });
  return selections.map((selection) => {
    // Another repository does not have the commit, and is audited in full.
    if (selection.project.root !== base?.top) return auditSelection(selection, step);
    const selected = new Set(selection.files);
    return auditChanges(selection.project, base.changes, (name) => selected.has(name));
  });
}

async function changesFrom(ref: string) {
  const top = await workTreeTop('`audit --since`');
  const base = await mergeBase(top, ref);
  if ('commit' in base) return { top, changes: await changesSince(top, base.commit) };
  say(`flycode: ${printable(base.lacking)}, so every file is audited.`, process.stderr);
  return undefined;
}
