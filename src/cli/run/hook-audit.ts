// The hook's audit of a commit, under the setting `audit`.
import type { AuditFinding } from '../../audit/finding.js';
import { errorMessage } from '../../errors.js';
import { auditIndex, type Staged } from '../../hook/audit-index.js';
import { auditMode, SettingsError } from '../../project/settings-format.js';
import { say } from '../progress.js';

/** Prints what the commit introduces, and gives the findings that stop it. */
export async function auditCommit(staged: Staged): Promise<AuditFinding[]> {
  const modeOf = (name: string) => {
    const found = staged.project.settingsOf(name);
    // The check has already stopped the commit for bad settings, if they bear on it.
    return found instanceof SettingsError ? 'off' : auditMode(found.settings);
  };
  const isOn = (name: string) => modeOf(name) !== 'off';
  if (!staged.changes.some(({ path }) => isOn(path))) return [];
  try {
    const { findings, faults } = await auditIndex(staged, isOn);
    const shown = findings.filter(({ file }) => isOn(file));
    if (faults.length + shown.length === 0) return [];
    const { findingText } = await import('../../report/text.js');
    const { auditFindingText } = await import('../../report/audit-text.js');
    for (const text of [...faults.map(findingText), ...shown.map(auditFindingText)]) say(text);
    const stopping = shown.filter(
      ({ file, severity }) => modeOf(file) === 'strict' || (modeOf(file) === 'block' && severity === 'error'),
    );
    const [first] = stopping;
    if (first) {
      const advice = `Mend it and \`git add\` the file, or if it is meant, mark the property \`//! allow ${first.rule}\`.`;
      say(`The commit was stopped, because \`audit\` is "${modeOf(first.file)}" in the settings. ${advice}`);
    }
    return stopping;
  } catch (error) {
    // Where no finding could stop the commit, neither does a failure to look for one.
    if (staged.changes.some(({ path }) => isOn(path) && modeOf(path) !== 'warn')) throw error;
    const { printable } = await import('../../report/text.js');
    say(`flycode: this commit was not audited. ${printable(errorMessage(error))}`, process.stderr);
    return [];
  }
}
