// Replaces many files. A third of a large regeneration is spent waiting for the file system, which a thread can do.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../package-file.js';
import { replaceFile } from './files.js';

export interface Replacement {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

export interface Failure {
  readonly file: string;
  readonly reason: string;
}

/** Fewer files than this are written in less time than a thread takes to start. */
const WRITTEN_DIRECTLY = 50;

/** Each message wakes the thread, which costs as much as handing over several files. */
const FILES_PER_MESSAGE = 25;

export class Writer {
  #count = 0;
  #worker: Worker | undefined;
  readonly #waiting: Replacement[] = [];

  /** Throws a `FileError`, or else leaves the failure for `finish` to give. */
  replace(replacement: Replacement): void {
    this.#count += 1;
    if (this.#count <= WRITTEN_DIRECTLY) replaceFile(replacement.file, replacement.before, replacement.after);
    else if (this.#waiting.push(replacement) === FILES_PER_MESSAGE) this.#handOver();
  }

  #handOver(): void {
    this.#worker ??= new Worker(packageFile('dist/write-worker.js'), {
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    this.#worker.postMessage(this.#waiting.splice(0));
  }

  async finish(): Promise<readonly Failure[]> {
    if (this.#waiting.length > 0) this.#handOver();
    if (!this.#worker) return [];
    this.#worker.postMessage(null);
    const [failures] = (await once(this.#worker, 'message')) as [Failure[]];
    return failures;
  }
}
