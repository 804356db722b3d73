import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { fieldsOf, tryGit, withVariables } from './git.js';

/** A hook's variables name one repository, and must not lead git away from another that is asked about. */
function inRepository<Result>(top: string, work: () => Promise<Result>): Promise<Result> {
  const isOwn = !process.env.GIT_DIR && !process.env.GIT_INDEX_FILE;
  if (isOwn || path.resolve(top) === process.cwd()) return work();
  return withVariables({ GIT_DIR: undefined, GIT_INDEX_FILE: undefined, GIT_WORK_TREE: undefined }, work);
}

async function ask(top: string, args: readonly string[]) {
  try {
    return await inRepository(top, () => tryGit(top, args));
  } catch (error) {
    if (error instanceof FlycodeError) return undefined;
    throw error;
  }
}

/** Every file that git tracks or would; a nested repository's name ends in `/`. Undefined where git cannot say. */
export async function workTreeFiles(top: string): Promise<string[] | undefined> {
  const outcome = await ask(top, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  return outcome?.status === 0 ? fieldsOf(outcome.output) : undefined;
}

export async function isIgnored(top: string, folder: string): Promise<boolean> {
  return (await ask(top, ['check-ignore', '--', `./${folder}`]))?.status === 0;
}
