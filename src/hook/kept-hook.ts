// A hook that cannot take a line of sh is moved to a folder beside the hooks. There it has the same name, the same
// depth and links to the same neighbours, so one that looks at its own path, or is a relative link, works as before.
import fs from 'node:fs';
import path from 'node:path';
import { entryAt, namesIn, removeIfEmpty } from './files.js';
import { KEPT_FOLDER } from './script.js';

export function keptHook(hooks: string): string {
  return path.join(hooks, '..', KEPT_FOLDER, 'pre-commit');
}

const linkTo = (hooks: string, name: string) => path.join('..', path.basename(hooks), name);

export function setHookAside(hooks: string): void {
  const kept = keptHook(hooks);
  fs.mkdirSync(path.dirname(kept), { recursive: true });
  // A set-up script may have copied its hook over flycode's since the last install. The one kept then is not lost.
  if (entryAt(kept)) fs.renameSync(kept, `${kept}-replaced-${Date.now()}`);
  fs.renameSync(path.join(hooks, 'pre-commit'), kept);
  for (const name of namesIn(hooks).filter((name) => !name.endsWith('.sample'))) {
    const link = path.join(path.dirname(kept), name);
    if (!entryAt(link)) fs.symlinkSync(linkTo(hooks, name), link);
  }
}

/** Moves the kept hook back over `script`. */
export function restoreHook(script: string): void {
  const hooks = path.dirname(script);
  const folder = path.dirname(keptHook(hooks));
  fs.renameSync(keptHook(hooks), script);
  for (const name of namesIn(folder)) {
    const link = path.join(folder, name);
    if (entryAt(link)?.isSymbolicLink() && fs.readlinkSync(link) === linkTo(hooks, name)) fs.unlinkSync(link);
  }
  removeIfEmpty(folder);
}
