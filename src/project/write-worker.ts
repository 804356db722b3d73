// The thread that `Writer` hands files to.
import { parentPort } from 'node:worker_threads';
import { FileError, replaceFile } from './files.js';
import type { Failure, Replacement } from './writer.js';

const failures: Failure[] = [];

parentPort?.on('message', (replacement: Replacement | null) => {
  if (replacement === null) {
    parentPort?.postMessage(failures);
    parentPort?.close();
    return;
  }
  try {
    replaceFile(replacement.file, replacement.before, replacement.after);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    failures.push({ file: replacement.file, reason: error.reason });
  }
});
