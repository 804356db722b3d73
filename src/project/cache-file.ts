// A file under git's own directory that is either whole and of this build, or ignored.
import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

/** Undefined where the project is not a repository. */
export function cachePath(root: string, name: string): string | undefined {
  const dotGit = path.join(root, '.git');
  try {
    const linked = fs.statSync(dotGit).isFile() ? /^gitdir: (.*)/.exec(fs.readFileSync(dotGit, 'utf8'))?.[1] : '.git';
    return linked && path.resolve(root, linked, 'flycode', name);
  } catch {
    return undefined;
  }
}

/** `context` is whatever else the content is true of. */
const headerOf = (body: Buffer, context: string) => `${FLYCODE_BUILD} ${hash('sha1', context)} ${hash('sha1', body)}`;

export function readCache(file: string | undefined, context: string): Buffer | undefined {
  try {
    const bytes = file === undefined ? undefined : fs.readFileSync(file);
    const end = bytes?.indexOf('\n') ?? 0;
    const body = bytes?.subarray(end + 1);
    return body && bytes?.toString('latin1', 0, end) === headerOf(body, context) ? body : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(file: string | undefined, body: Buffer, context: string): void {
  if (file === undefined) return;
  const temporary = `${file}.${process.pid}`;
  try {
    if (!fs.existsSync(path.dirname(file))) fs.mkdirSync(path.dirname(file));
    fs.writeFileSync(temporary, Buffer.concat([Buffer.from(`${headerOf(body, context)}\n`), body]));
    fs.renameSync(temporary, file);
  } catch {
    // A cache that cannot be written costs only time.
    if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
  }
}
