// Which files bear on a review, and which are never reported or rewritten.
import path from 'node:path';
import picomatch from 'picomatch';
import { memoized } from '../model/source-file.js';
import { type FoundSettings, SETTINGS_NAME } from './settings.js';

export const SKIPPED_FOLDERS: ReadonlySet<string> = new Set([
  'Pods',
  'Carthage',
  '.build',
  'DerivedData',
  'node_modules',
  '.flycode',
  '.git',
]);

export const TEMPLATES_FOLDER = '.flycode/generators/';

const SKIPPED = new RegExp(`(?:^|/)(?:${[...SKIPPED_FOLDERS].join('|').replaceAll('.', '\\.')})(?:/|$)`);

export const isInSkippedFolder = (name: string) => SKIPPED.test(name);

/** Whether a path from the top of a project is a Swift source outside those folders. Other files are not even read. */
export const isSwiftSource = (name: string) => name.endsWith('.swift') && !isInSkippedFolder(name);

/** For settings or a generator's template, the folder whose files go by it. It is empty or ends in `/`. */
export function configuredFolder(name: string): string | undefined {
  if (!name.includes('.flycode')) return undefined;
  const folder = /^(|.*\/)\.flycode(?:\.json|\/generators\/[^/]+\.liquid)$/s.exec(name)?.[1];
  return folder === undefined || isInSkippedFolder(folder) ? undefined : folder;
}

export const isSettings = (name: string) => name.endsWith(SETTINGS_NAME) && configuredFolder(name) !== undefined;
export const isTemplate = (name: string) => name.endsWith('.liquid') && configuredFolder(name) !== undefined;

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
