import { FlycodeError } from '../errors.js';
import { git, lineOf, readGit } from './git.js';

/** Node holds a command's output twice over while it collects it. */
const BATCH = 2000;

/** The contents of blobs by id, as they are stored: no filter is applied and no line end converted. */
export function readBlobs(top: string, ids: Iterable<string>): Map<string, Buffer> {
  const wanted = [...new Set(ids)];
  const blobs = new Map<string, Buffer>();
  for (let at = 0; at < wanted.length; at += BATCH) readBatch(top, wanted.slice(at, at + BATCH), blobs);
  return blobs;
}

function readBatch(top: string, ids: readonly string[], blobs: Map<string, Buffer>): void {
  const output = readGit(top, ['cat-file', '--batch', '--buffer'], Buffer.from(`${ids.join('\n')}\n`));
  let offset = 0;
  for (const id of ids) {
    const start = output.indexOf('\n', offset) + 1;
    const [, kind, size] = output.toString('latin1', offset, start - 1).split(' ');
    if (kind !== 'blob') throw new FlycodeError(`git cannot read the object ${id}. Run \`git fsck\` to see why.`);
    blobs.set(id, output.subarray(start, start + Number(size)));
    offset = start + Number(size) + 1;
  }
}

/** A partial clone fetches missing blobs one at a time for cat-file, and all at once for a diff. */
export function prefetchStaged(top: string, patterns: readonly string[]): void {
  if (!/^(?:remote\..*\.promisor|extensions\.partialclone)=/m.test(readGit(top, ['config', '--list']).toString()))
    return;
  const emptyTree = lineOf(readGit(top, ['hash-object', '-t', 'tree', '--stdin'], Buffer.alloc(0)));
  readGit(top, ['diff', '--cached', '--shortstat', '--no-renames', emptyTree, '--', ...patterns]);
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
