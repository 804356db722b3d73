import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { packageFile } from '../package-file.js';
import { entryAt, isExecutable, isInside, physical, readScript, shown, writeScript } from './files.js';
import { keptHook, setHookAside } from './kept-hook.js';
import { managerAdvice } from './managers.js';
import { belongsToRepository, recordFile, type Places } from './places.js';
import { callFixes, hasCall, isLauncher, isShell, LAUNCHER, newScript, withCall } from './script.js';

export interface InstallOptions {
  /** Whether the hook regenerates. Left out, an installed hook stays as it is and a new one only checks. */
  readonly fix?: boolean | undefined;
  /** Allows writing to a hooks folder outside the repository. */
  readonly global?: boolean | undefined;
}

const hasCallIn = (folder: string) => hasCall(readScript(path.join(folder, 'pre-commit')));

export const isInstalled = ({ hooks, husky }: Places) => hasCallIn(hooks) || (husky !== undefined && hasCallIn(husky));

/** Installs the hook, and gives the lines that say what was done. */
export function installHook(places: Places, options: InstallOptions): string[] {
  const { hooks, husky, huskyIsActive } = places;
  const advice = hasCallIn(hooks) ? undefined : managerAdvice(places, options.fix ?? false);
  if (advice !== undefined) return [advice];

  // Where husky has not been set up yet, a plain hook guards commits until it takes over.
  const folders = [...(huskyIsActive ? [] : [hooks]), ...(husky === undefined ? [] : [husky])];
  for (const folder of folders) refuseUnfit(places, folder, options);
  const said = folders.flatMap((folder) => installIn(places, folder, options));
  recordPaths(places);
  if (huskyIsActive && !fs.existsSync(path.join(hooks, 'pre-commit'))) {
    said.push('husky is not set up in this work tree, so git runs no hook yet. Run `npm install` here.');
  }
  return said;
}

function refuseUnfit(places: Places, folder: string, { global }: InstallOptions): void {
  if (entryAt(physical(folder))?.isDirectory() === false) {
    throw new FlycodeError(
      `Git looks for hooks in ${shown(folder)}, which is not a folder. ` +
        'Mend that, or the setting that `git config --show-origin core.hooksPath` shows, and run this again.',
    );
  }
  const script = path.join(folder, 'pre-commit');
  const written = folder === places.husky ? script : mustMove(script) ? path.dirname(keptHook(folder)) : folder;
  const outside = [folder, written].find((file) => !belongsToRepository(places, file));
  if (global || outside === undefined) return;
  throw new FlycodeError(
    `The hook would be written to ${outside}, outside this repository, where others may share it ` +
      '(see `git config --show-origin core.hooksPath`). Nothing was written.\n' +
      'To install it there, run `flycode hook install --global`.\n' +
      `To give this repository hooks of its own instead, run \`git config core.hooksPath .git/hooks\` first.`,
  );
}

/** A link's target is not ours to edit, and a hook that is turned off must stay off. */
function mustMove(script: string): boolean {
  const entry = entryAt(script);
  if (!entry || hasCall(readScript(script))) return false;
  return !entry.isFile() || !isExecutable(script) || !isShell(readScript(script));
}

function installIn(places: Places, folder: string, options: InstallOptions): string[] {
  const script = path.join(folder, 'pre-commit');
  const launcher = path.join(folder, LAUNCHER);
  if (entryAt(launcher) && !isLauncher(readScript(launcher))) {
    throw new FlycodeError(`${shown(launcher)} is not flycode's, so it was left alone. Rename it and run this again.`);
  }
  // husky 9 runs its scripts with sh, whatever their mode or first line.
  const runsWithSh = folder === places.husky && folder !== places.hooks;
  const moves = !runsWithSh && mustMove(script);
  const fix = options.fix ?? callFixes(readScript(script));

  const launcherChanged = writeScript(launcher, readScript(packageFile(`hooks/${LAUNCHER}`)));
  if (moves) setHookAside(folder);
  const scriptChanged = writeScript(script, withCall(entryAt(script) ? readScript(script) : newScript(moves), fix));
  const wasOff = !runsWithSh && !isExecutable(script);
  if (wasOff) fs.chmodSync(script, 0o755);

  const does = fix ? 'regenerates stale code as you commit' : 'blocks commits with stale generated code';
  if (!launcherChanged && !scriptChanged && !wasOff) return [`The hook is already in ${shown(script)}. It ${does}.`];
  const isShared = isInside(places.top, folder) && !isInside(places.common, folder);
  const shared = [script, launcher, ...(moves ? [path.dirname(keptHook(folder))] : [])];
  return [
    `Installed the hook in ${shown(script)}. It ${does}.`,
    ...(moves ? [`The hook that was there is now ${shown(keptHook(folder))}, and runs as before.`] : []),
    ...(isShared ? [`Commit ${shared.map(shown).join(' and ')} to share it with your team.`] : []),
  ];
}

/** GUI clients run hooks with a bare PATH. The paths go in git's directory, never in a file that could be committed. */
function recordPaths(places: Places): void {
  const file = recordFile(places);
  const record = `${process.execPath}\n${path.dirname(packageFile('package.json'))}\n`;
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === record) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, record);
}
