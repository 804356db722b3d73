import { type OpenOptions, openWorkTree } from '../project/work-tree.js';
import { printable } from '../report/text.js';
import { progress, say } from './progress.js';

function warn(message: string): void {
  say(`flycode: ${message.split('\n').map(printable).join('\n')}`, process.stderr);
}

/** Opens the work tree with a count on the terminal, and gives what to call after each selected file. */
export async function select(paths: readonly string[], label: string, options: OpenOptions = {}) {
  const selections = await openWorkTree(paths, { ...options, progress, warn });
  return {
    selections,
    step: progress(
      label,
      selections.reduce((count, { files }) => count + files.length, 0),
    ),
  };
}
