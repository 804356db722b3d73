// From the paths that a person names to projects and the files to look at in each.
import fs from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { isIgnored } from '../git/listing.js';
import { cacheFile } from './cache.js';
import { diskSource } from './disk-source.js';
import { listedNames } from './listed-name.js';
import { foldersOf, isInside, isRepository, listSwiftFiles, rootOf, walk } from './listing.js';
import { type Progress, Project } from './project.js';
import { SETTINGS_NAME } from './settings.js';
import { configuredFolder, isSwiftSource, isTemplate } from './skipped.js';

export interface Selection {
  readonly project: Project;
  /** From the project's root; none that is excluded. */
  readonly files: readonly string[];
  /** The folders that were named, from the project's root. */
  readonly folders: readonly string[];
}

export interface OpenOptions {
  readonly cache?: boolean;
  readonly progress?: Progress | undefined;
  /** Is told why other files are selected than a person would expect. */
  readonly warn?: (message: string) => void;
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
  return path.join(fs.existsSync(folder) ? fs.realpathSync.native(folder) : realPath(folder), path.basename(file));
}

function targetOf(given: string): Target {
  if (!fs.existsSync(given)) throw new FlycodeError(`${given}: there is no such file or folder.`);
  if (fs.statSync(given).isDirectory()) return { file: fs.realpathSync.native(given), isFolder: true };
  // Hook managers pass the names of staged files, and settings or a template bear on all that is under them.
  if (path.basename(given) === SETTINGS_NAME) return targetOf(path.dirname(given));
  if (isTemplate(given)) return targetOf(configuredFolder(given) || '.');
  if (!given.endsWith('.swift'))
    throw new FlycodeError(`${given} is not a Swift file. Name a .swift file or a folder.`);
  return { file: realPath(given), isFolder: false };
}

/** With no paths, takes the current folder. Every file of each project can be built on, whichever are selected. */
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

export const isUnder = (folder: string, name: string) => folder === '' || name.startsWith(`${folder}/`);

const nameIn = (root: string, file: string) => path.relative(root, file).replaceAll(path.sep, '/');

/** The project of these Swift files on disk. */
export async function openOnDisk(
  root: string,
  sources: readonly string[],
  { cache = true, progress }: OpenOptions = {},
) {
  const file = cacheFile(root, cache);
  return new Project(await diskSource(root, sources, file !== undefined), { cache: file, progress });
}

function selectsNothing({ file, isFolder }: Target): string {
  const shown = path.relative('.', file) || '.';
  return isFolder
    ? `${shown} selects nothing: it has no Swift file, or only those that are ignored, excluded or in a skipped folder.`
    : `${shown} selects nothing: it is excluded, or in a skipped folder.`;
}

async function open(root: string, targets: readonly Target[], options: OpenOptions) {
  const listing = await listSwiftFiles(root);
  if (listing.complaint !== undefined)
    options.warn?.(
      `git did not list the files of ${root}, so those that it ignores are read too. ${listing.complaint}`,
    );
  const listedName = listedNames(root, () => [...listing.files, ...listing.repositories]);
  const nameOf = ({ file }: Target) => listedName(nameIn(root, file));
  const folders = targets.filter(({ isFolder }) => isFolder).map(nameOf);
  const named = new Set(
    targets
      .filter(({ isFolder }) => !isFolder)
      .map(nameOf)
      .filter(isSwiftSource),
  );

  // A file or folder that git ignores is taken only where it is named itself.
  const listed = new Set([...listing.files, ...named]);
  for (const folder of isRepository(root) ? folders : []) {
    if (folder === '' || listing.files.some((name) => isUnder(folder, name)) || !(await isIgnored(root, folder)))
      continue;
    for (const name of walk(root, `${folder}/`).files.filter(isSwiftSource)) listed.add(name);
  }
  const isNamed = (name: string) => named.has(name) || folders.some((folder) => isUnder(folder, name));
  const links = secondNames(root, listed);
  for (const [link, target] of links) if (isNamed(link)) named.add(target);
  const sources = [...listed].filter((name) => !links.has(name));
  const project = await openOnDisk(root, sources, options);
  const repositories = listing.repositories
    .filter((name) => isNamed(`${name}/`) && !project.isExcluded(`${name}/`))
    .map((name) => project.absolute(name));
  const files = sources.filter((name) => isNamed(name) && project.isChecked(name));
  const selected = new Set([
    ...files,
    ...links.keys(),
    ...foldersOf([...files, ...repositories.map((each) => `${nameIn(root, each)}/`)]),
  ]);
  for (const target of targets) {
    const name = nameOf(target);
    if (name !== '' && !selected.has(target.isFolder ? `${name}/` : name)) options.warn?.(selectsNothing(target));
  }
  return { selection: { project, files, folders }, repositories };
}

/** The links to files that are listed under their own names, with those names. Taken in, a type would be there twice. */
export function secondNames(root: string, names: ReadonlySet<string>): Map<string, string> {
  const links = new Map<string, string>();
  for (const name of names) {
    const file = path.join(root, name);
    try {
      const target = fs.lstatSync(file).isSymbolicLink() && nameIn(root, fs.realpathSync(file));
      if (target && names.has(target)) links.set(name, target);
    } catch {
      // A file that is missing, or a link that leads nowhere, is no second name.
    }
  }
  return links;
}

/** The name by which a project knows a file, or the file that it is a link to. */
export function nameInProject(project: Project, file: string): string {
  const target = fs.existsSync(file) ? fs.realpathSync.native(file) : file;
  const name = project.relative(isInside(project.root, target) ? target : file);
  const { versions } = project.source;
  return versions.get(name) ? name : listedNames(project.root, () => versions.names())(name);
}

/** The project around one file, which need not exist, and the file's name in it. */
export async function openAround(
  given: string,
  options: OpenOptions = {},
): Promise<{ project: Project; name: string }> {
  const file = realPath(given);
  const { selection } = await open(rootOf(path.dirname(file)), [], options);
  const { project } = selection;
  return { project, name: nameInProject(project, file) };
}
