// A project before some changes, and which findings the changes answer for. Older drift is not reported with them.
import path from 'node:path';
import type { Change } from '../git/changes.js';
import { lineOf } from '../model/conformance.js';
import { memoized, type ProjectFiles } from '../model/source-file.js';
import type { Review } from '../review/review-whole.js';
import { commitSource } from './git-source.js';
import { Project } from './project.js';
import { reviewIn } from './reviews.js';
import type { FoundSettings } from './settings.js';
import { SettingsError } from './settings-format.js';
import { configuredFolder, isSettings, isSwiftSource } from './skipped.js';

export const bearsOnReviews = ({ path: name }: Change) => isSwiftSource(name) || configuredFolder(name) !== undefined;

export interface Comparison {
  readonly after: Project;
  /** The paths that changed. */
  readonly changed: ReadonlySet<string>;
  /** Has its own copies of the changed files only, and reads them when it is first asked for anything. */
  readonly before: ProjectFiles;
  /** Every key that a changed file has, or had. */
  readonly keys: () => ReadonlySet<string>;
}

export function compare(after: Project, changes: readonly Change[]): Comparison {
  const changed = new Set(changes.map(({ path: name }) => name));
  const earlier = memoized(() => new Project(commitSource(after.root, changes)));
  const keys = memoized(() => {
    const sources = [...changed].filter(isSwiftSource);
    return new Set(sources.flatMap((name) => [...earlier(changes).keysOf(name), ...after.keysOf(name)]));
  });
  const before: ProjectFiles = {
    pathsWith: (key) =>
      [...after.pathsWith(key).filter((name) => !changed.has(name)), ...earlier(changes).pathsWith(key)].sort(),
    file: (name) => (changed.has(name) ? earlier(changes) : after).file(name),
    templatesOf: (name) => after.templatesOf(name),
  };
  return { after, changed, before, keys: () => keys(changes) };
}

/** The files that go by settings or a template that changed. Nearer settings hide a change to those above them. */
export function reconfiguredFiles({ after, changed }: Comparison): string[] {
  return [...changed].flatMap((configuration) => {
    const folder = configuredFolder(configuration);
    if (folder === undefined) return [];
    return after.source.versions.names(folder).filter((name) => {
      const settings = after.settingsOf(name);
      const nearest = settings instanceof SettingsError ? path.dirname(settings.file) : settings.folder;
      return !isSettings(configuration) || nearest.length <= path.resolve(after.root, folder).length;
    });
  });
}

/**
 * Whether the findings of an unchanged file are the changes' to answer for. They are where one of its types is built
 * on a changed declaration. A file that merely looked up one of the names must also have fared differently before.
 */
export function isCausedBy(
  { after, changed, before, keys }: Comparison,
  name: string,
  settings: FoundSettings,
  review: Review,
): boolean {
  if (review.findings.length === 0 || ![...review.asked].some((key) => keys().has(key))) return false;
  const isBuiltOnChange = review.types
    .filter(({ verdict }) => verdict && verdict !== 'fresh')
    .flatMap(({ type }) => lineOf(review.context.hierarchy, type))
    .flatMap(({ parts, protocols }) => [...parts, ...protocols.keys()])
    .some((part) => typeof part !== 'string' && changed.has(part.file.path));
  const said = ({ findings }: Review) => JSON.stringify(findings.map(({ message, diff }) => [message, diff]));
  return isBuiltOnChange || said(reviewIn(before, after.read(name), settings)) !== said(review);
}
