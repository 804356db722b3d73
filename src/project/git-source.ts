// The files of git's index, or of a commit.
import fs from 'node:fs';
import path from 'node:path';
import { prefetchStaged, readBlobs } from '../git/blobs.js';
import type { Change } from '../git/changes.js';
import { indexListing } from '../git/index-listing.js';
import { mergeVersions } from '../git/unmerged.js';
import { blobId, readIfPresent, unlessUnreadable } from './files.js';
import { SETTINGS_NAME } from './settings.js';
import { isSettings, isSwiftSource, isTemplate, TEMPLATES_FOLDER } from './skipped.js';
import type { Source } from './source.js';
import { LINK_MODE, record, Versions } from './versions.js';

const PATTERNS = ['*.swift', `*${SETTINGS_NAME}`, '*.liquid'];
const FEW_FETCHES = 3;

const onDisk = (file: string) => unlessUnreadable(() => readIfPresent(file));

/** Starting git costs as much as reading a hundred files, so the work tree's copy is taken wherever it is the same. */
function blobSource(root: string, versions: Versions): Source {
  const fetched = new Map<string, Buffer>();
  const expected = new Set<string>();
  const sameOnDisk = (name: string, id: string) => {
    const bytes = onDisk(path.join(root, name));
    return bytes && blobId(bytes) === id ? bytes : undefined;
  };
  const takeExpected = () => {
    const wanted = [...expected].flatMap((name) => {
      const version = versions.get(name);
      return version && !version.isLink && !fetched.has(version.id) && !sameOnDisk(name, version.id) ? [version] : [];
    });
    expected.clear();
    if (wanted.filter(({ isSparse }) => isSparse).length > FEW_FETCHES) prefetchStaged(root, PATTERNS);
    return wanted.map(({ id }) => id);
  };
  return {
    root,
    versions,
    read(name) {
      const version = versions.get(name);
      if (!version || version.isLink) return version && onDisk(path.join(root, name));
      const bytes = fetched.get(version.id) ?? sameOnDisk(name, version.id);
      expected.delete(name);
      if (!bytes) for (const [id, blob] of readBlobs(root, [version.id, ...takeExpected()])) fetched.set(id, blob);
      return bytes ?? fetched.get(version.id);
    },
    templatesIn: (folder) => versions.names(folder + TEMPLATES_FOLDER).filter(isTemplate),
    expect(names) {
      for (const name of names) expected.add(name);
    },
    isChecked: (name) => versions.get(name)?.isLink === false,
    isAsListed: () => true,
  };
}

/** The record of a link, a submodule or an unmerged file. Looking behind last lets the search skip ahead. */
const UNUSUAL = /(?:[A-Z] 1[26]0000 |M 100\d{3} )(?<=(?:^|\0).{9})[^\0]*\0/g;

/**
 * The index as the work tree sees it: no submodules, one version of an unmerged file, and only those links that lead
 * to a file which is not listed itself. Such a file is in no commit, so it is read from disk.
 */
function indexVersions(top: string): Versions {
  const whole = new Versions(indexListing(top, PATTERNS));
  const text = whole.text.replace(UNUSUAL, (listed) => {
    const [, mode = '', , stage] = listed.split(/[ \t]/, 4);
    if (mode.startsWith('100')) return stage === '2' ? listed : '';
    const name = listed.slice(listed.indexOf('\t') + 1, -1);
    const file = path.join(top, name);
    if (mode !== LINK_MODE || Number(stage) % 2 !== 0 || !fs.existsSync(file)) return '';
    const target = path.relative(top, fs.realpathSync(file));
    const bytes = isSwiftSource(target) && whole.get(target) ? undefined : onDisk(file);
    return bytes ? record(name, blobId(bytes), LINK_MODE) : '';
  });
  return new Versions(text);
}

/** Settings that `git add -N` has only announced are an empty file in the index, but are not among the `staged`. */
export function indexSource(top: string, staged: readonly Change[] = []): Source {
  const source = blobSource(top, indexVersions(top));
  const read = (name: string) => {
    const bytes = source.read(name);
    const isAnnounced = bytes?.length === 0 && isSettings(name) && !staged.some((change) => change.path === name);
    return isAnnounced ? undefined : bytes;
  };
  return { ...source, read, mergeVersionsOf: (name) => mergeVersions(top, name) };
}

/** The changed files as they were in the commit that they are compared with. */
export function commitSource(top: string, changes: readonly Change[]): Source {
  const records = changes.map(({ path: name, before }) => (before === undefined ? '' : record(name, before)));
  return blobSource(top, new Versions(records.join('')));
}
