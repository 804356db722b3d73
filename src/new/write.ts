import { closeSync, lstatSync, mkdirSync, openSync, realpathSync, rmdirSync, statSync } from 'node:fs';
import { unlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { errorMessage, FlycodeError } from '../errors.js';
import type { NewFile } from './templates.js';

/** The files less the folders that are already there. Refuses anything that would overwrite, or land outside `root`. */
export function stillToMake(root: string, files: readonly NewFile[]): NewFile[] {
  return files.filter((file) => {
    const target = path.join(root, file.path);
    if (!lstatSync(target, { throwIfNoEntry: false })) return true;
    if (file.content || !statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
      throw new FlycodeError(`${file.path} already exists, so nothing was made. Choose another name, or move it away.`);
    }
    if (path.relative(realpathSync(root), realpathSync(target)).split(path.sep)[0] === '..') {
      const remedy = 'Go to the folder that it leads to, and run this there.';
      throw new FlycodeError(`${file.path} is a link that leads outside the current folder. ${remedy}`);
    }
    return false;
  });
}

/** Makes all of the files, or takes back those that it made. */
export function makeAll(root: string, files: readonly NewFile[]): void {
  // With a listener, Ctrl-C waits for this work to end, and so cannot leave half of the files.
  process.once('SIGINT', () => process.exit(130));
  const made: NewFile[] = [];
  for (const file of files) {
    try {
      make(path.join(root, file.path), file, () => made.push(file));
    } catch (error) {
      for (const { path: name, content } of made.reverse()) (content ? unlinkSync : rmdirSync)(path.join(root, name));
      throw new FlycodeError(`${file.path} could not be made, so nothing was: ${errorMessage(error)}`);
    }
  }
}

/** Calls `onCreated` before writing, so that a file that fills the disk is taken back too. */
function make(target: string, { content, isExecutable }: NewFile, onCreated: () => void): void {
  if (!content) {
    mkdirSync(target);
    onCreated();
    return;
  }
  const descriptor = openSync(target, 'wx', isExecutable ? 0o777 : 0o666);
  onCreated();
  try {
    writeFileSync(descriptor, content);
  } finally {
    closeSync(descriptor);
  }
}
