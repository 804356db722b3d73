// Hears of changes under a folder. Folders are watched, never files, as a save by renaming replaces the file.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '../errors.js';
import { SKIPPED_FOLDERS } from '../project/skipped.js';

/** Elsewhere Node imitates `recursive` with a watch on each file, and loses those that are renamed over. */
const HAS_RECURSIVE_WATCH = process.platform === 'darwin' || process.platform === 'win32';
/** On macOS a watch begins some time after it is asked for, and tells nothing of that time. */
const LATE_START_MS = process.platform === 'darwin' ? [500, 3000] : [];
/** Bun drops an event that is like one of the millisecond before, as when a folder is deleted and made again. */
const SECOND_LOOK_MS = typeof Bun === 'undefined' ? undefined : 20;
const MOST_FOLDERS = 20_000;
/** A folder that is gone or closed to us has nothing to tell. */
const HARMLESS = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM']);

/** `.flycode` has no sources, but it has templates. */
const isUnwatched = (folder: string) => folder !== '.flycode' && SKIPPED_FOLDERS.has(folder);

export interface FolderListener {
  /** A path from the root, with `/`, of a file or folder that was made, changed or removed. Empty for the root. */
  readonly changed: (name: string) => void;
  /** The system will not watch it all. Nothing is heard after this. */
  readonly failed: (reason: string) => void;
}

export function isFolder(file: string): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory() === true;
  } catch {
    return false;
  }
}

export function watchFolders(root: string, { changed, failed }: FolderListener): void {
  const watchers = new Map<string, fs.FSWatcher>();
  let hasFailed = false;

  const fail = (reason: string) => {
    if (hasFailed) return;
    hasFailed = true;
    remove('');
    failed(reason);
  };
  const onError = (error: unknown) => {
    const code = errorCode(error) ?? String(error);
    if (!HARMLESS.has(code)) fail(code === 'ENOSPC' || code === 'EMFILE' ? "the system's limit on watches" : code);
  };

  function remove(folder: string): void {
    for (const [name, watcher] of watchers) {
      if (folder !== '' && name !== folder && !name.startsWith(`${folder}/`)) continue;
      watcher.close();
      watchers.delete(name);
    }
  }

  function add(folder: string): void {
    if (watchers.size >= MOST_FOLDERS) fail(`more than ${MOST_FOLDERS} folders`);
    if (hasFailed) return;
    const absolute = path.join(root, folder);
    // News of a folder can come before that of its parent. In Bun, a deaf watch that is left open deafens the new one.
    watchers.get(folder)?.close();
    try {
      const watcher = fs.watch(absolute, { recursive: HAS_RECURSIVE_WATCH }, (_, entry) => {
        hear(entry ? path.posix.join(folder, entry.replaceAll(path.sep, '/')) : folder);
      });
      watchers.set(folder, watcher.on('error', onError));
      for (const entry of HAS_RECURSIVE_WATCH ? [] : fs.readdirSync(absolute, { withFileTypes: true })) {
        if (entry.isDirectory() && !isUnwatched(entry.name)) add(path.posix.join(folder, entry.name));
      }
    } catch (error) {
      onError(error);
    }
  }

  /**
   * A folder of the same name may be a new one, as after a switch of branch, and the old watch is then deaf.
   * Says whether the name is, or was, a folder's.
   */
  function watchAnew(name: string): boolean {
    const wasWatched = watchers.has(name);
    if (wasWatched) remove(name);
    if (isFolder(path.join(root, name))) add(name);
    return wasWatched || watchers.has(name);
  }

  function lookAgain(folder: string): void {
    if (watchAnew(folder)) changed(folder);
  }

  function hear(name: string): void {
    if (name.split('/').some(isUnwatched)) return;
    const isOfFolder = !HAS_RECURSIVE_WATCH && watchAnew(name);
    if (isOfFolder && SECOND_LOOK_MS !== undefined) setTimeout(lookAgain, SECOND_LOOK_MS, name).unref();
    changed(name);
  }

  add('');
  for (const delay of LATE_START_MS) setTimeout(changed, delay, '').unref();
}
