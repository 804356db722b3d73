// While git changes the work tree, its files belong to two commits, and a write could stop git halfway.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cachePath } from '../project/cache-file.js';
import { shownPath } from '../project/reviews.js';

const POLL_MS = 20;
const PATIENCE_MS = 2000;
/** A rebase lets go of the index between its commits. It is taken to have stopped after this long without a step. */
const BETWEEN_STEPS_MS = 1000;
const SEQUENCES = ['rebase-merge', 'rebase-apply', 'sequencer'];

export interface GitActivity {
  readonly isBusy: () => boolean;
  /** Waits until git is done. */
  readonly done: () => Promise<void>;
}

export function gitActivity(root: string, warn: (message: string) => void): GitActivity {
  const cache = cachePath(root, '');
  if (cache === undefined) return { isBusy: () => false, done: () => Promise.resolve() };
  const inGit = (name: string) => path.join(path.dirname(cache), name);
  const lock = inGit('index.lock');
  const hasJustChanged = (name: string) => {
    const changed = fs.statSync(inGit(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    return Math.abs(Date.now() - changed) < BETWEEN_STEPS_MS;
  };
  const isBusy = () => fs.existsSync(lock) || SEQUENCES.some(hasJustChanged);
  return {
    isBusy,
    async done() {
      for (let waited = 0; isBusy(); waited += POLL_MS) {
        if (waited === PATIENCE_MS) warn(`Waiting for git. If none is running, delete ${shownPath(lock)}.`);
        await sleep(POLL_MS);
      }
    },
  };
}
