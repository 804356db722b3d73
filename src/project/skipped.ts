// Which files are never reported or rewritten.
import path from 'node:path';
import picomatch from 'picomatch';
import { memoized } from '../model/source-file.js';
import type { FoundSettings } from './settings.js';

export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([
  'Pods',
  'Carthage',
  '.build',
  'DerivedData',
  'node_modules',
  '.flycode',
  '.git',
]);

/** Whether a path from the top of a project is a Swift source outside those folders. Other files are not even read. */
export const isSwiftSource = (file: string) =>
  file.endsWith('.swift') && !file.split('/').some((name) => SKIPPED_FOLDERS.has(name));

/** As in .gitignore, a glob also covers what is inside a folder, and one with no slash matches at any depth. */
const matcherOf = memoized((exclude: readonly string[]) => {
  const globs = exclude.flatMap((written) => {
    const glob = written.replace(/\/+$/, '');
    const anchored = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
    return [anchored, `${anchored}/**`];
  });
  return picomatch(globs, { dot: true, nonegate: true });
});

/** An excluded file is still known, as a superclass or a protocol of others. */
export function isExcluded(file: string, { settings: { exclude }, folder }: FoundSettings): boolean {
  return (
    exclude !== undefined &&
    exclude.length > 0 &&
    matcherOf(exclude)(path.relative(folder, file).replaceAll(path.sep, '/'))
  );
}
