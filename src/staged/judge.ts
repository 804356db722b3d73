// What is wrong with the next commit: the staged files, and those that depend on them.
import type { Finding } from '../finding.js';
import { type Change, stagedChanges } from '../git/changes.js';
import { filteredPaths } from '../git/index-listing.js';
import { FileError } from '../project/files.js';
import { fileErrorFinding, managedCount, settingsFinding, shownPath } from '../project/reviews.js';
import { parseSettings, requestOf, SettingsError } from '../project/settings-format.js';
import type { Report } from '../report/report.js';
import { reviewFile } from '../review/review-file.js';
import { askersOf, condensed } from './lookups.js';
import { filesUnder, openIndex, type Progress } from './open.js';
import { blobsBefore, matters, Reach, settingsFolders } from './reach.js';
import { isSettings, type StagedView } from './view.js';

export interface Scope {
  readonly top: string;
  readonly cache: boolean;
  /** Narrows what is reported, by paths from the top. */
  readonly selects?: ((name: string) => boolean) | undefined;
  /** Files to judge whether or not they are staged. */
  readonly also?: readonly string[] | undefined;
  /** Brings the cache up to date even where nothing is staged. */
  readonly warms?: boolean;
  readonly progress?: Progress | undefined;
}

/** A file that the commit answers for. */
export interface Judged {
  readonly name: string;
  readonly types: number;
  /** With paths from the current folder. */
  readonly findings: readonly Finding[];
  /** Whether it could be reviewed at all. */
  readonly isReadable: boolean;
}

export interface Judgement {
  /** Undefined where nothing is staged that matters. */
  readonly view: StagedView | undefined;
  readonly files: readonly Judged[];
  /** Bad settings, each once. */
  readonly faults: readonly Finding[];
}

interface Outcome {
  readonly asked?: ReadonlySet<string>;
  readonly judged?: Judged;
  readonly fault?: SettingsError;
}

const UNMERGED = new FileError(
  'it is still unmerged. Run `flycode regen`, resolve any other conflicts, and `git add` it',
);

export async function judgeIndex(scope: Scope): Promise<Judgement> {
  const { top, cache, selects = () => true, also = [], progress } = scope;
  const changes = stagedChanges(top).filter(matters);
  const names = [...changes.map(({ path }) => path), ...also];
  if (names.length === 0 && !scope.warms) return { view: undefined, files: [], faults: [] };
  const { view, asks, unknown, save } = openIndex(top, { cache, progress, names, blobs: blobsBefore(changes) });
  const reach = new Reach(changes, {
    top,
    projectFiles: view,
    keysOf: (name) => view.keysOf(name),
    blob: (id) => view.blob(id),
  });
  const named = new Set(also);
  const unmerged = new Set(changes.filter(({ isUnmerged }) => isUnmerged).map(({ path }) => path));
  const unreadable = (name: string, error: FileError): Judged => {
    return { name, types: 0, findings: [fileErrorFinding(shownPath(view.absolute(name)), error)], isReadable: false };
  };

  const judge = (name: string): Outcome => {
    const settings = view.settingsToJudge(name);
    if (!settings) return {};
    const isHeld = named.has(name) || reach.holds(name, settings);
    if (settings instanceof SettingsError) return isHeld ? { fault: settings } : {};
    const file = view.read(name);
    if (!file || file instanceof FileError) return file && isHeld ? { judged: unreadable(name, file) } : {};
    const review = reviewFile(file, view, requestOf(settings.settings));
    const asked = condensed(review.asked, file);
    if (!isHeld && !reach.causes(review, settings, file)) return { asked };
    const findings = review.findings.map((finding) => ({ ...finding, file: shownPath(view.absolute(name)) }));
    return { asked, judged: { name, types: managedCount(review), findings, isReadable: true } };
  };

  const candidates = new Set([
    ...unknown,
    ...names,
    ...askersOf(asks, reach.keys),
    ...filesUnder(view, settingsFolders(names)),
  ]);
  const files = [...unmerged].filter(selects).map((name) => unreadable(name, UNMERGED));
  const selected = changes.filter(({ path }) => selects(path));
  const faults = new Map(badSettings(view, selected).map((fault) => [fault.file, fault]));
  const step = progress?.('Checking', candidates.size);
  view.each(candidates, judge, ({ asked = [], judged, fault }, name) => {
    if (unknown.has(name)) asks.set(name, asked);
    if (judged && selects(name) && !unmerged.has(name)) files.push(judged);
    if (fault && selects(name)) faults.set(fault.file, fault);
    step?.();
  });
  save();

  // What a filter such as git-crypt has stored is not the source, and nothing is wrong with it.
  const opaque = files.filter(({ name, isReadable }) => !isReadable && !unmerged.has(name)).map(({ name }) => name);
  const filtered = await filteredPaths(top, opaque);
  return {
    view,
    files: files.filter(({ name }) => !filtered.has(name)).sort((a, b) => (a.name < b.name ? -1 : 1)),
    faults: [...faults.values()].sort((a, b) => (a.file < b.file ? -1 : 1)).map(settingsFinding),
  };
}

/** Changed settings are read even where no Swift file goes by them yet. */
function badSettings(view: StagedView, changes: readonly Change[]): SettingsError[] {
  return changes.flatMap(({ path: name, isFile }) => {
    if (!isFile || !isSettings(name)) return [];
    try {
      parseSettings(view.absolute(name), view.settingsText(name) ?? '');
      return [];
    } catch (error) {
      if (error instanceof SettingsError) return [error];
      throw error;
    }
  });
}

export function reportOf({ files, faults }: Judgement): Report {
  return {
    files: files.length,
    types: files.reduce((count, { types }) => count + types, 0),
    findings: [...faults, ...files.flatMap(({ findings }) => findings)],
  };
}
