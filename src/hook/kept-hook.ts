// A hook that cannot take a line of sh is moved to a folder beside the hooks. There it has the same name, the same
// depth and links to the same neighbours, so one that looks at its own path, or is a relative link, works as before.
import fs from 'node:fs';
import path from 'node:path';
import { entryAt, namesIn, removeIfEmpty } from './files.js';
import { ATTRIBUTES } from './line-ends.js';
import { type HookName, KEPT_FOLDER } from './script.js';

export const keptFolder = (hooks: string) => path.join(hooks, '..', KEPT_FOLDER);
export const keptHook = (hooks: string, name: HookName) => path.join(keptFolder(hooks), name);

const linkTo = (hooks: string, name: string) => path.join('..', path.basename(hooks), name);

function removeNeighbourLink(hooks: string, name: string): void {
  const link = path.join(keptFolder(hooks), name);
  if (entryAt(link)?.isSymbolicLink() && fs.readlinkSync(link) === linkTo(hooks, name)) fs.unlinkSync(link);
}

export function setHookAside(hooks: string, name: HookName): void {
  const kept = keptHook(hooks, name);
  fs.mkdirSync(keptFolder(hooks), { recursive: true });
  removeNeighbourLink(hooks, name);
  // A set-up script may have copied its hook over flycode's since the last install. The one kept then is not lost.
  if (entryAt(kept)) fs.renameSync(kept, `${kept}-replaced-${Date.now()}`);
  fs.renameSync(path.join(hooks, name), kept);
  // Git warns of an attributes file that is a link.
  for (const neighbour of namesIn(hooks).filter((each) => !each.endsWith('.sample') && each !== ATTRIBUTES)) {
    const link = path.join(keptFolder(hooks), neighbour);
    if (!entryAt(link)) fs.symlinkSync(linkTo(hooks, neighbour), link);
  }
}

/** Moves the kept hook back over `script`. */
export function restoreHook(script: string, name: HookName): void {
  const hooks = path.dirname(script);
  fs.renameSync(keptHook(hooks, name), script);
  for (const neighbour of namesIn(keptFolder(hooks))) removeNeighbourLink(hooks, neighbour);
  removeIfEmpty(keptFolder(hooks));
}
