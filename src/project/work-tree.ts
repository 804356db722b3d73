// From the paths that a person names to projects and the files to look at in each.
import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { isInside, isRepository, listSwiftFiles, rootOf, walk } from './listing.js';
import { Project } from './project.js';
import { SETTINGS_NAME } from './settings.js';
import { SettingsError } from './settings-format.js';
import { isExcluded, isSwiftSource } from './skipped.js';

export interface Selection {
  readonly project: Project;
  /** From the project's root; none that is excluded. */
  readonly files: readonly string[];
  /** The folders that were named, from the project's root. */
  readonly folders: readonly string[];
}

export interface OpenOptions {
  readonly cache?: boolean;
  /** Only files that may have findings will be reviewed. */
  readonly sparing?: boolean;
  /** Called with the number of files that are about to be read, and gives what to call for each. */
  readonly reading?: (count: number) => () => void;
}

interface Target {
  readonly file: string;
  readonly isFolder: boolean;
}

/** The path with its folder's links resolved, as the current folder's are. The file need not exist. */
export function realPath(given: string): string {
  const file = path.resolve(given);
  const folder = path.dirname(file);
  if (folder === file) return file;
  return path.join(fs.existsSync(folder) ? fs.realpathSync(folder) : realPath(folder), path.basename(file));
}

function targetOf(given: string): Target {
  if (!fs.existsSync(given)) throw new FlycodeError(`${given}: there is no such file or folder.`);
  if (fs.statSync(given).isDirectory()) return { file: fs.realpathSync(given), isFolder: true };
  // Hook managers pass the names of staged files, and new settings bear on all that is under them.
  if (path.basename(given) === SETTINGS_NAME) return targetOf(path.dirname(given));
  if (!given.endsWith('.swift'))
    throw new FlycodeError(`${given} is not a Swift file. Name a .swift file or a folder.`);
  return { file: realPath(given), isFolder: false };
}

/** With no paths, takes the current folder. Every file of each project is known, whichever are selected. */
export async function openWorkTree(paths: readonly string[], options: OpenOptions = {}): Promise<Selection[]> {
  const byRoot = new Map<string, Target[]>();
  const roots = new Map<string, string>();
  const add = (root: string, target: Target) => byRoot.get(root)?.push(target) ?? byRoot.set(root, [target]);
  for (const target of (paths.length > 0 ? paths : ['.']).map(targetOf)) {
    const folder = target.isFolder ? target.file : path.dirname(target.file);
    const root = roots.get(folder) ?? rootOf(folder);
    roots.set(folder, root);
    add(root, target);
  }
  const selections: Selection[] = [];
  for (const [root, targets] of byRoot) {
    const { selection, repositories } = await open(root, targets, options);
    selections.push(selection);
    for (const folder of repositories) add(folder, { file: folder, isFolder: true });
  }
  return selections;
}

async function open(root: string, targets: readonly Target[], { cache = true, sparing, reading }: OpenOptions) {
  const project = new Project(root, cache, sparing);
  const listing = await listSwiftFiles(root);
  const folders = targets.filter(({ isFolder }) => isFolder).map(({ file }) => project.relative(file));
  const named = new Set(
    targets
      .filter(({ isFolder }) => !isFolder)
      .map(({ file }) => project.relative(file))
      .filter(isSwiftSource),
  );
  const isUnder = (folder: string, name: string) => folder === '' || name.startsWith(`${folder}/`);

  // A file or folder that git ignores is taken only where it is named itself.
  const known = new Set([...listing.files, ...named]);
  for (const folder of isRepository(root) ? folders : []) {
    if (folder === '' || listing.files.some((name) => isUnder(folder, name))) continue;
    const { isIgnored } = await import('../git/listing.js');
    if (await isIgnored(root, folder))
      for (const name of walk(root, `${folder}/`).files.filter(isSwiftSource)) known.add(name);
  }
  const isNamed = (name: string) => named.has(name) || folders.some((folder) => isUnder(folder, name));
  const present = await project.index(withoutSecondNames(project, [...known], named, isNamed), reading?.(known.size));
  const isSelected = (name: string) => {
    if (!isNamed(name)) return false;
    const settings = project.settingsOf(name);
    return settings instanceof SettingsError || !isExcluded(project.absolute(name), settings);
  };
  const repositories = listing.repositories
    .filter((name) => isSelected(`${name}/`))
    .map((name) => project.absolute(name));
  return { selection: { project, files: present.filter(isSelected), folders }, repositories };
}

/** Leaves out links to files that are listed under their own names, so that no type is there twice. */
export function withoutSecondNames(
  project: Project,
  names: readonly string[],
  named: Set<string>,
  isNamed: (name: string) => boolean,
): string[] {
  const all = new Set(names);
  return names.filter((name) => {
    const file = project.absolute(name);
    try {
      const target = fs.lstatSync(file).isSymbolicLink() ? fs.realpathSync(file) : undefined;
      if (target === undefined || !isInside(project.root, target) || !all.has(project.relative(target))) return true;
      if (isNamed(name)) named.add(project.relative(target));
      return false;
    } catch {
      return true;
    }
  });
}

/** The project around one file, which need not exist, and the file's name in it. */
export async function openAround(
  given: string,
  options: OpenOptions = {},
): Promise<{ project: Project; name: string }> {
  const file = realPath(given);
  const { selection } = await open(rootOf(path.dirname(file)), [], options);
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  const { project } = selection;
  return { project, name: project.relative(isInside(project.root, target) ? target : file) };
}
