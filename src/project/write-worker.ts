// The thread that `Writer` hands files to.
import { parentPort } from 'node:worker_threads';
import { FileError, replaceFile } from './files.js';
import type { Failure, Replacement } from './writer.js';

const failures: Failure[] = [];

function replace({ file, before, after }: Replacement): void {
  try {
    replaceFile(file, before, after);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    failures.push({ file, reason: error.reason });
  }
}

parentPort?.on('message', (replacements: readonly Replacement[] | null) => {
  if (replacements) replacements.forEach(replace);
  else {
    parentPort?.postMessage(failures);
    parentPort?.close();
  }
});
