import fs from 'node:fs';
import path from 'node:path';

/** A script's bytes, one to a character, so that any encoding is written back as it was. Empty if there is none. */
export function readScript(file: string): string {
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'latin1') : '';
}

/** Replaces a script in one step, since a commit may be running it, and says whether it differed. */
export function writeScript(file: string, script: string): boolean {
  const exists = fs.existsSync(file);
  if (exists && readScript(file) === script) return false;
  const target = exists ? fs.realpathSync(file) : file;
  const temporary = `${target}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(temporary, script, 'latin1');
  fs.chmodSync(temporary, exists ? fs.statSync(target).mode : 0o755);
  fs.renameSync(temporary, target);
  return true;
}

export function entryAt(file: string): fs.Stats | undefined {
  return fs.lstatSync(file, { throwIfNoEntry: false });
}

export function isExecutable(file: string): boolean {
  return (fs.statSync(file).mode & 0o100) !== 0;
}

export function namesIn(folder: string): string[] {
  return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : [];
}

export function removeIfEmpty(folder: string): void {
  if (entryAt(folder)?.isDirectory() && namesIn(folder).length === 0) fs.rmdirSync(folder);
}

/** A path with its symbolic links resolved, as far as it exists. */
export function physical(file: string): string {
  if (fs.existsSync(file)) return fs.realpathSync(file);
  return path.join(physical(path.dirname(file)), path.basename(file));
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(path.join(folder, path.sep));
}

/** A path as messages give it: from the current folder where it lies below that. */
export function shown(file: string): string {
  return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file;
}
