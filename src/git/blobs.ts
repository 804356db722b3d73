import { FlycodeError } from '../errors.js';
import { git, lineOf, readGit } from './git.js';

/** The contents of blobs by id, as they are stored: no filter is applied and no line end converted. */
export function readBlobs(top: string, ids: Iterable<string>): Map<string, Buffer> {
  const wanted = [...new Set(ids)];
  const blobs = new Map<string, Buffer>();
  if (wanted.length === 0) return blobs;
  const output = readGit(top, ['cat-file', '--batch', '--buffer'], Buffer.from(`${wanted.join('\n')}\n`));
  let offset = 0;
  for (const id of wanted) {
    const start = output.indexOf('\n', offset) + 1;
    const [, kind, size] = output.toString('latin1', offset, start - 1).split(' ');
    if (kind !== 'blob') throw new FlycodeError(`git cannot read the object ${id}. Run \`git fsck\` to see why.`);
    blobs.set(id, output.subarray(start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
  return blobs;
}

/** Stores blobs byte for byte and gives their ids. fast-import does it in one process, with no temporary files. */
export async function writeBlobs(top: string, contents: readonly Buffer[]): Promise<string[]> {
  if (contents.length === 0) return [];
  const commands = contents.flatMap((content, index) => [
    Buffer.from(`blob\nmark :${index + 1}\ndata ${content.length}\n`),
    content,
    Buffer.from(`\nget-mark :${index + 1}\n`),
  ]);
  return lineOf(await git(top, ['fast-import', '--quiet'], Buffer.concat(commands))).split('\n');
}
