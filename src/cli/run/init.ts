import fs from 'node:fs';
import path from 'node:path';
import { auditSelection } from '../../project/audit.js';
import { managedCount, reviewAll, shownPath } from '../../project/reviews.js';
import { rootOf } from '../../project/listing.js';
import { hasRuntime, RUNTIME_NAME } from '../../project/runtime.js';
import { NameClash, writeRuntime } from '../../project/runtime/write.js';
import { SETTINGS_NAME, settingsFinder } from '../../project/settings.js';
import { SettingsError } from '../../project/settings-format.js';
import { severityCounts } from '../../report/audit-text.js';
import { printable } from '../../report/text.js';
import { counted } from '../../spelling.js';
import { say } from '../progress.js';
import { select } from '../select.js';
import { runInstall } from './install.js';

async function survey() {
  const root = rootOf(process.cwd());
  const { selections, step } = await select([root], 'Checking');
  const found = { types: 0, findings: 0, runtime: undefined as string | undefined };
  const own = selections.filter(({ project }) => project.root === root);
  reviewAll(own, {
    request: {},
    step,
    fail: () => (found.findings += 1),
    visit(review, project, _, file) {
      found.types += managedCount(review);
      found.findings += review.findings.length;
      // Beside a type that needs it, it is in the right target of a Swift package.
      if (review.types.some(({ needsRuntime }) => needsRuntime) && !hasRuntime(project))
        found.runtime ??= path.join(path.dirname(project.absolute(file.path)), RUNTIME_NAME);
    },
  });
  return { ...found, audit: own.flatMap((selection) => auditSelection(selection).findings) };
}

/** Settings that exist, here or in a folder above, are left as they are. */
function writeSettings(): void {
  const root = rootOf(process.cwd());
  const file = path.join(root, SETTINGS_NAME);
  const found = settingsFinder()(root);
  if (found instanceof SettingsError || found.text !== '' || fs.lstatSync(file, { throwIfNoEntry: false })) return;
  fs.writeFileSync(file, `${JSON.stringify({ audit: 'block' }, null, 2)}\n`, { flag: 'wx' });
  say(`Wrote ${printable(shownPath(file))}, so that the hook also stops new errors in hand-written code. Commit it.`);
}

function nextStep({ types, findings }: { types: number; findings: number }): string {
  if (findings > 0)
    return `Next: \`flycode check\` shows ${counted(findings, 'thing')} to mend. Run \`flycode regen\`, review the diff, and commit.`;
  if (types > 0) return `Generated code is up to date, in ${counted(types, 'managed type')}.`;
  return 'Next: nothing is generated yet. `flycode adopt` takes hand-written members over, and `flycode generate` writes new ones.';
}

/** A clash of names is for the person to settle, and does not undo the rest of the setup. */
async function addRuntime(file: string): Promise<string> {
  try {
    return await writeRuntime(shownPath(file));
  } catch (error) {
    if (error instanceof NameClash) return error.message;
    throw error;
  }
}

/** Where the hook cannot be installed, the rest is still done, and the reason is thrown at the end. */
export async function runInit(fix: boolean | undefined): Promise<void> {
  try {
    await runInstall('The hook', { fix });
  } finally {
    writeSettings();
    const found = await survey();
    if (found.runtime !== undefined) say((await addRuntime(found.runtime)).split('\n').map(printable).join('\n'));
    say(nextStep(found));
    const advice = found.audit.length > 0 ? ' Run `flycode audit` for the details.' : '';
    say(`An audit of hand-written code finds ${severityCounts(found.audit)}.${advice}`);
  }
}
