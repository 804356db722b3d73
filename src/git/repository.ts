import { existsSync } from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { git, lineOf, tryGit } from './git.js';

/** The top of the work tree that holds the current folder. `purpose` names what needs it, for the error. */
export async function workTreeTop(purpose: string): Promise<string> {
  const { status, output, complaint } = await tryGit(startingFolder(), ['rev-parse', '--show-toplevel']);
  if (status === 0) return lineOf(output);
  // The name of the setting is the same in every language that git speaks.
  if (complaint.includes('safe.directory'))
    throw new FlycodeError(`${purpose} cannot run, because git does not trust this repository.\n${complaint}`);
  throw new FlycodeError(`${purpose} needs a git repository. Run it inside one, or run \`git init\`.\n${complaint}`);
}

/** Whether this is plainly the top of a work tree, as it is where git starts a hook. That saves asking. */
export function isAtTop(): boolean {
  return !process.env.GIT_WORK_TREE && existsSync('.git');
}

/** In the hooks of a linked work tree git sets GIT_DIR, and then takes any folder that a hook moves to for the top. */
function startingFolder(): string {
  const here = process.cwd();
  if (!path.isAbsolute(process.env.GIT_DIR ?? '') || process.env.GIT_WORK_TREE) return here;
  for (let folder = here; folder !== path.dirname(folder); folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, '.git'))) return folder;
  }
  return here;
}

/** The directory that all work trees of a repository share. */
export async function commonDirectory(top: string): Promise<string> {
  return path.resolve(top, lineOf(await git(top, ['rev-parse', '--git-common-dir'])));
}

/** Where git keeps one of its own files, such as `hooks` or `index`, after settings and variables. */
export async function gitPath(top: string, name: string): Promise<string> {
  return path.resolve(top, lineOf(await git(top, ['rev-parse', '--git-path', name])));
}
