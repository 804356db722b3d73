// Finds the project that a path belongs to, and the Swift files in it.
import fs from 'node:fs';
import path from 'node:path';
import { workTreeFiles } from '../git/listing.js';
import { SETTINGS_NAME } from './settings.js';
import { isInSkippedFolder, isSwiftSource, isTemplate, SKIPPED_FOLDERS, TEMPLATES_FOLDER } from './skipped.js';

export function* foldersUp(folder: string): Generator<string> {
  for (let at = folder; ; at = path.dirname(at)) {
    yield at;
    if (at === path.dirname(at)) return;
  }
}

export const isRepository = (folder: string) => fs.existsSync(path.join(folder, '.git'));

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

const entriesOf = (folder: string) => {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
};

/** The top of the repository. Without one: the nearest folder that looks like a project's, else the current folder. */
export function rootOf(folder: string): string {
  const above = [...foldersUp(folder)];
  const repository = above.find(isRepository);
  if (repository) return repository;
  const isProject = (each: string) =>
    [SETTINGS_NAME, TEMPLATES_FOLDER, 'Package.swift'].some((name) => fs.existsSync(path.join(each, name)));
  const here = process.cwd();
  const start = isInside(here, folder) && here !== path.dirname(here) ? here : folder;
  return [...foldersUp(start)].find(isProject) ?? start;
}

export interface Listing {
  /** From the root, with `/`. */
  readonly files: readonly string[];
  /** Other repositories inside it, each a project of its own. Submodules are not among them. */
  readonly repositories: readonly string[];
  /** Why git would not list a repository, such as that it distrusts its owner. Ignored files are then listed too. */
  readonly complaint?: string;
}

export function walk(root: string, start = ''): Listing {
  const files: string[] = [];
  const repositories: string[] = [];
  const visit = (prefix: string) => {
    const entries = entriesOf(path.join(root, prefix));
    if (prefix !== start && entries.some(({ name }) => name === '.git')) {
      repositories.push(prefix.slice(0, -1));
      return;
    }
    for (const entry of entries) {
      if (!entry.isDirectory()) {
        if (entry.name.endsWith('.swift')) files.push(prefix + entry.name);
      } else if (!SKIPPED_FOLDERS.has(entry.name)) visit(`${prefix}${entry.name}/`);
    }
  };
  visit(start);
  return { files: files.sort(), repositories };
}

/** The folders that hold these files at any depth, each empty or ending in `/`. */
export function foldersOf(names: readonly string[]): Set<string> {
  const folders = new Set(['']);
  for (const name of names)
    for (let end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) folders.add(name.slice(0, end + 1));
  return folders;
}

export function templatesOnDisk(root: string, folder: string): string[] {
  const inside = path.join(root, folder, TEMPLATES_FOLDER);
  const found = fs.existsSync(inside) ? entriesOf(inside) : [];
  return found.map(({ name }) => folder + TEMPLATES_FOLDER + name).filter(isTemplate);
}

/** The settings and templates that these files may go by. They count even where git ignores them. */
export function configurationFiles(root: string, sources: readonly string[]): string[] {
  return [...foldersOf(sources)].flatMap((folder) => [
    ...(fs.existsSync(path.join(root, folder, SETTINGS_NAME)) ? [folder + SETTINGS_NAME] : []),
    ...templatesOnDisk(root, folder),
  ]);
}

/** In a repository git says which files count, so that every kind of ignore rule holds. */
export async function listSwiftFiles(root: string): Promise<Listing> {
  const names = isRepository(root) ? await workTreeFiles(root) : undefined;
  if (!names) return walk(root);
  if (names instanceof Error) return { ...walk(root), complaint: names.message };
  return {
    files: [...new Set(names.filter(isSwiftSource))].sort(),
    repositories: names
      .filter((name) => name.endsWith('/') && !isInSkippedFolder(name))
      .map((name) => name.slice(0, -1)),
  };
}
