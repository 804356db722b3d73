import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { packageFile } from '../package-file.js';
import { entryAt, isExecutable, physical, readScript, shown, writeScript } from './files.js';
import { keptFolder, keptHook, setHookAside } from './kept-hook.js';
import { pinLineEnds } from './line-ends.js';
import { managerAdvice } from './managers.js';
import { belongsToRepository, isShared, type Places } from './places.js';
import { recordPaths } from './recorded-paths.js';
import {
  callFixes,
  hasCall,
  HOOK_NAMES,
  type HookName,
  isLauncher,
  isShell,
  LAUNCHER,
  newScript,
  withCall,
  withUnixLineEnds,
} from './script.js';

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
  const written = HOOK_NAMES.map((name) => path.join(folder, name)).map((script) =>
    folder === places.husky ? script : mustMove(script) ? keptFolder(folder) : folder,
  );
  const outside = [folder, ...written].find((file) => !belongsToRepository(places, file));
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

/** One hook may be a link to the other, which then has the call for both. */
function isLinkToPreCommit(folder: string, name: HookName): boolean {
  return name !== 'pre-commit' && physical(path.join(folder, name)) === physical(path.join(folder, 'pre-commit'));
}

interface Outcome {
  readonly changed: boolean;
  /** Where the hook that was there has gone. */
  readonly movedTo: string | undefined;
}

function addCall(places: Places, folder: string, name: HookName, fix: boolean): Outcome {
  const script = path.join(folder, name);
  // husky 9 runs its scripts with sh, whatever their mode or first line.
  const runsWithSh = folder === places.husky && folder !== places.hooks;
  const moves = !runsWithSh && mustMove(script);
  if (moves) setHookAside(folder, name);
  const text = entryAt(script) ? withUnixLineEnds(readScript(script)) : newScript(name, moves);
  const rewritten = writeScript(script, withCall(text, fix));
  const wasOff = !runsWithSh && !isExecutable(script);
  if (wasOff) fs.chmodSync(script, 0o755);
  return { changed: rewritten || wasOff, movedTo: moves ? keptHook(folder, name) : undefined };
}

function installIn(places: Places, folder: string, options: InstallOptions): string[] {
  const script = path.join(folder, 'pre-commit');
  const launcher = path.join(folder, LAUNCHER);
  if (entryAt(launcher) && !isLauncher(readScript(launcher))) {
    throw new FlycodeError(`${shown(launcher)} is not flycode's, so it was left alone. Rename it and run this again.`);
  }
  const fix = options.fix ?? callFixes(readScript(script));
  const launcherChanged = writeScript(launcher, readScript(packageFile(`hooks/${LAUNCHER}`)).replaceAll('\r\n', '\n'));
  // A fix would not reach a merge, whose content git has settled by then. The `git commit` that finishes it fixes.
  const hooks = HOOK_NAMES.flatMap((name) =>
    isLinkToPreCommit(folder, name) ? [] : [addCall(places, folder, name, fix && name === 'pre-commit')],
  );
  const pinned = isShared(places, folder) && pinLineEnds(folder);

  const does = fix ? 'regenerates stale code as you commit' : 'blocks commits with stale generated code';
  const hasChanged = launcherChanged || pinned || hooks.some(({ changed }) => changed);
  if (!hasChanged) return [`The hook is already in ${shown(script)}. It ${does}.`];
  const moved = hooks.flatMap(({ movedTo }) => movedTo ?? []);
  const shared = [folder, ...(moved.length > 0 ? [keptFolder(folder)] : [])];
  return [
    `Installed the hook in ${shown(script)}. It ${does}.`,
    ...moved.map((kept) => `The hook that was there is now ${shown(kept)}, and runs as before.`),
    ...(isShared(places, folder) ? [`Commit ${shared.map(shown).join(' and ')} to share it with your team.`] : []),
  ];
}
