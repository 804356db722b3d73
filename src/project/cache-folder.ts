// `--cache-path`. It holds for the whole run, so that no command, whichever projects it opens, writes elsewhere.
import fs from 'node:fs';
import path from 'node:path';
import { errorMessage, FlycodeError } from '../errors.js';

let chosen: string | undefined;

export const chosenCacheFolder = () => chosen;

export function keepCachesIn(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new FlycodeError(`--cache-path needs a folder, and "${folder}" cannot be one (${errorMessage(error)}).`);
  }
  chosen = path.resolve(folder);
}
