import { type OpenOptions, openWorkTree } from '../project/work-tree.js';
import { progress } from './progress.js';

/** Opens the work tree with a count on the terminal, and gives what to call after each selected file. */
export async function select(paths: readonly string[], label: string, options: OpenOptions = {}) {
  const selections = await openWorkTree(paths, { ...options, progress });
  return {
    selections,
    step: progress(
      label,
      selections.reduce((count, { files }) => count + files.length, 0),
    ),
  };
}
