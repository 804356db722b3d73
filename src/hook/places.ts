import { existsSync } from 'node:fs';
import path from 'node:path';
import { commonDirectory, gitPath, workTreeTop } from '../git/repository.js';
import { isInside, physical } from './files.js';

export interface Places {
  readonly top: string;
  /** The git directory that all work trees share. */
  readonly common: string;
  /** Where git looks for hooks. */
  readonly hooks: string;
  /** The folder of husky's scripts, if the repository has one. */
  readonly husky: string | undefined;
  /** Whether git's hooks are husky's. In a new clone they are not, until `npm install` has run. */
  readonly huskyIsActive: boolean;
}

export async function findPlaces(purpose: string): Promise<Places> {
  const top = physical(await workTreeTop(purpose));
  const [common, asked] = await Promise.all([commonDirectory(top), gitPath(top, 'hooks')]);
  const hooks = physical(asked);
  const active = huskyFolder(hooks);
  const husky = active ?? [path.join(top, '.husky')].find((folder) => existsSync(folder));
  return { top, common: physical(common), hooks, husky, huskyIsActive: active !== undefined };
}

/** husky 9 points git at `.husky/_`, where it keeps its runner, and earlier versions at `.husky`. */
function huskyFolder(hooks: string): string | undefined {
  const parent = path.dirname(hooks);
  if (path.basename(hooks) === '.husky') return hooks;
  const isRunner = path.basename(parent) === '.husky' || existsSync(path.join(hooks, 'h'));
  return path.basename(hooks) === '_' && isRunner ? parent : undefined;
}

export function belongsToRepository({ top, common }: Places, file: string): boolean {
  return [top, common].some((folder) => isInside(folder, physical(file)));
}

/** Whether a folder of hooks is in the work tree, from where it is committed for the team. */
export function isShared({ top, common }: Places, folder: string): boolean {
  return isInside(top, folder) && !isInside(common, folder);
}
