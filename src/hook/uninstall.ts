import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { entryAt, namesIn, readScript, removeIfEmpty, shown, writeScript } from './files.js';
import { keptHook, restoreHook } from './kept-hook.js';
import { unpinLineEnds } from './line-ends.js';
import { belongsToRepository, type Places } from './places.js';
import { recordFile } from './recorded-paths.js';
import {
  callsKeptHook,
  hasCall,
  HOOK_NAMES,
  type HookName,
  isAllOurs,
  isLauncher,
  LAUNCHER,
  withoutCall,
} from './script.js';

/** The last three are those of release 0.1.0. */
const HOOK_CACHES = /^(?:project|code|index|shape|work-tree)-cache/;

/** Takes the hook out of every place that an install may have put it, and gives the lines that say what was done. */
export function uninstallHook(places: Places, global: boolean): string[] {
  const folders = [...new Set([places.hooks, places.husky ?? places.hooks, path.join(places.common, 'hooks')])];
  const shared = folders
    .flatMap((folder) => HOOK_NAMES.flatMap((name) => scriptsWithCall(folder, name)))
    .find((script) => !belongsToRepository(places, script));
  if (shared !== undefined && !global) {
    throw new FlycodeError(
      `${shared} is outside this repository, and others may use it. To remove flycode from it, add --global.`,
    );
  }
  const said = folders.filter((folder) => global || belongsToRepository(places, folder)).flatMap(uninstallFrom);
  const own = path.dirname(recordFile(places));
  fs.rmSync(recordFile(places), { force: true });
  for (const name of namesIn(own).filter((each) => HOOK_CACHES.test(each)))
    fs.rmSync(path.join(own, name), { recursive: true });
  removeIfEmpty(own);
  return said.length > 0 ? said : ['The hook is not installed here.'];
}

/** A hook manager that was installed later has renamed the script, to pre-commit.legacy or pre-commit.old. */
function scriptsWithCall(folder: string, hook: HookName): string[] {
  return namesIn(folder)
    .filter((name) => name.startsWith(hook))
    .map((name) => path.join(folder, name))
    .filter((script) => hasCall(readScript(script)));
}

function uninstallFrom(folder: string): string[] {
  const said = HOOK_NAMES.flatMap((name) => scriptsWithCall(folder, name).map((script) => removeCall(script, name)));
  const launcher = path.join(folder, LAUNCHER);
  if (isLauncher(readScript(launcher))) fs.rmSync(launcher);
  unpinLineEnds(folder);
  return said;
}

function removeCall(script: string, name: HookName): string {
  const text = readScript(script);
  if (!isAllOurs(text)) {
    writeScript(script, withoutCall(text));
    return `Removed flycode's line from ${shown(script)}.`;
  }
  if (callsKeptHook(text) && entryAt(keptHook(path.dirname(script), name))) {
    restoreHook(script, name);
    return `Removed the hook, and put the earlier ${shown(script)} back.`;
  }
  fs.rmSync(script);
  return `Removed ${shown(script)}.`;
}
