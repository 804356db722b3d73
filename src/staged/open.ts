// Opens the index, and brings what the cache knows of its files up to date.
import path from 'node:path';
import { prefetchStaged } from '../git/blobs.js';
import { indexListing } from '../git/index-listing.js';
import { SETTINGS_NAME, settingsFinder } from '../project/settings.js';
import { SettingsError } from '../project/settings-format.js';
import { isSwiftSource } from '../project/skipped.js';
import { noKnowledge, recall, recallShapes, remember } from './cache.js';
import type { KeyTable } from './key-table.js';
import { listingOf } from './listing.js';
import { askersOf } from './lookups.js';
import { settingsFolders } from './reach.js';
import { isSettings, StagedView } from './view.js';

/** Called with a label and a number of steps, and gives what to call after each. */
export type Progress = (label: string, total: number) => () => void;

export interface OpenIndex {
  readonly view: StagedView;
  /** The keys that each file's review looks up. */
  readonly asks: KeyTable;
  /** The files of which `asks` may be wrong. */
  readonly unknown: ReadonlySet<string>;
  /** To be called once `asks` has been set for each of those. */
  readonly save: () => void;
}

interface Options {
  readonly cache: boolean;
  readonly progress?: Progress | undefined;
  /** Blobs and files that will be needed, so that one call to git fetches them all. */
  readonly blobs?: readonly string[];
  readonly names?: readonly string[];
}

const PATTERNS = ['*.swift', `*${SETTINGS_NAME}`];
const FEW_FETCHES = 3;

/** Reviewing one file again costs about as much as saving the cache of this much listing, or a thousand files. */
const LISTING_PER_REVIEW = 80_000;

export function openIndex(top: string, options: Options): OpenIndex {
  const above = settingsFinder()(path.dirname(top));
  const outer = above instanceof SettingsError ? above.message : JSON.stringify([top, above.folder, above.text]);
  const { listing: earlier, has, asks } = options.cache ? recall(top, outer) : noKnowledge();
  const saveShapes = options.cache ? recallShapes(top) : undefined;
  const { listing, linked } = listingOf(top, indexListing(top, PATTERNS));
  const view = new StagedView(top, listing, has, linked);

  const differing = [...listing.differences(earlier)].filter((name) => isSwiftSource(name) || isSettings(name));
  if (differing.filter((name) => listing.get(name)?.isSparse).length > FEW_FETCHES) prefetchStaged(top, PATTERNS);
  const idsOf = (names: readonly string[]) => names.flatMap((name) => listing.get(name)?.id ?? []);
  const names = [...new Set([...differing, ...(options.names ?? [])])];
  // What these files consulted last time, they will most likely consult again.
  const consulted = [...new Set(names.flatMap((name) => asks.keysOf(name)))].flatMap((key) => has.pathsWith(key));
  view.load([...(options.blobs ?? []), ...idsOf([...names, ...consulted, SETTINGS_NAME])]);

  const touched = new Set<string>();
  const step = options.progress?.('Reading', differing.length);
  for (const name of differing) {
    const keys = view.keysOf(name);
    for (const key of [...has.set(name, keys), ...keys]) touched.add(key);
    step?.();
  }
  const unknown = new Set([...differing, ...askersOf(asks, touched), ...filesUnder(view, settingsFolders(differing))]);
  const save = () => {
    saveShapes?.();
    const isWorthIt = earlier.text === '' || unknown.size * LISTING_PER_REVIEW > listing.text.length;
    if (options.cache && differing.length > 0 && isWorthIt) remember(top, outer, { listing, has, asks });
  };
  return { view, asks, unknown, save };
}

export function filesUnder({ listing }: StagedView, folders: readonly string[]): string[] {
  return folders.length === 0 ? [] : listing.paths().filter((name) => folders.some((each) => name.startsWith(each)));
}
