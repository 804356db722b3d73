import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { readBlobs } from './blobs.js';
import { fieldsOf, readGit, tryGit, withVariables } from './git.js';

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

/** Every file that git tracks or would; a nested repository's name ends in `/`. Or why git cannot say. */
export async function workTreeFiles(top: string): Promise<string[] | FlycodeError> {
  const args = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  try {
    return await inRepository(top, () => Promise.resolve(fieldsOf(readGit(top, args))));
  } catch (error) {
    if (error instanceof FlycodeError) return error;
    throw error;
  }
}

/** The index's text for those of `names` that a sparse checkout leaves off the disk. */
export async function leftOutFiles(top: string, names: ReadonlySet<string>): Promise<Map<string, Buffer>> {
  const outcome = await ask(top, ['ls-files', '-z', '-t', '--stage', '--', '*.swift']);
  const entries = fieldsOf(outcome?.output ?? Buffer.alloc(0)).flatMap((entry) => {
    const [, id, name] = /^S 100\d+ (\w+) 0\t(.*)$/s.exec(entry) ?? [];
    return id !== undefined && name !== undefined && names.has(name) ? [{ id, name }] : [];
  });
  const blobs = await inRepository(top, () =>
    Promise.resolve(
      readBlobs(
        top,
        entries.map(({ id }) => id),
      ),
    ),
  );
  return new Map(entries.map(({ id, name }) => [name, blobs.get(id) ?? Buffer.alloc(0)]));
}

export async function isIgnored(top: string, folder: string): Promise<boolean> {
  return (await ask(top, ['check-ignore', '--', `./${folder}`]))?.status === 0;
}
