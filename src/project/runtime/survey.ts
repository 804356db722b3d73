// What a project already has that bears on the runtime: other copies of it, names that it uses, and build settings.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { locator } from '../../swift/lines.js';
import { outline } from '../../swift/outline.js';
import { SourceProblem } from '../../swift/problem.js';
import { FileError, readSource } from '../files.js';
import { foldersUp, isInside, listSwiftFiles } from '../listing.js';
import { PARTS, type PartName } from './parts.js';

export interface Source {
  /** An absolute path. */
  readonly file: string;
  readonly text: string;
}

export interface Clash {
  readonly name: string;
  readonly part: PartName;
  readonly file: string;
  readonly line: number;
}

const NAMES = Object.values(PARTS).flatMap(({ declares }) => declares);
const BEARS_ON_RUNTIME = new RegExp(`\\b(?:FlycodeRuntime|FlycodeArchive|flycode fingerprint|${NAMES.join('|')})\\b`);

/** `check` reports a file that cannot be read, and such a file should not stop the runtime from being written. */
function unlessUnreadable<Item>(read: () => readonly Item[]): readonly Item[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError || error instanceof SourceProblem) return [];
    throw error;
  }
}

/** The project's files that mention the runtime, one of its names or a stamp. */
export async function relevantSources(root: string): Promise<Source[]> {
  const { files } = await listSwiftFiles(root);
  return files.flatMap((name) => {
    const file = path.join(root, name);
    return unlessUnreadable(() => [{ file, text: readSource(file) }]).filter(({ text }) => BEARS_ON_RUNTIME.test(text));
  });
}

/** Only SwiftPM's layout shows which module a file is in. */
export function mayShareModule(root: string, one: string, other: string): boolean {
  const targetOf = (file: string) =>
    /^(?:.*[/\\])?(?:Sources|Tests)[/\\][^/\\]+[/\\]/.exec(path.relative(root, file))?.[0];
  const isPackage = (target: string) => existsSync(path.join(root, target, '../../Package.swift'));
  const [first, second] = [targetOf(one), targetOf(other)];
  if (first === undefined || second === undefined) return true;
  return first === second || !isPackage(first) || !isPackage(second);
}

export function clashesIn({ file, text }: Source, parts: readonly PartName[]): Clash[] {
  const declarations = unlessUnreadable(() => outline(text).members).filter(({ keyword }) => keyword !== 'extension');
  return declarations.flatMap(({ name, signatureStart }) => {
    const part = parts.find((each) => PARTS[each].declares.includes(name));
    return part ? [{ name, part, file, line: locator(text)(signatureStart).line }] : [];
  });
}

const MAIN_ACTOR = /^(?!\s*\/\/).*(?:SWIFT_DEFAULT_ACTOR_ISOLATION\s*=\s*"?|\.defaultIsolation\(\s*)MainActor/m;

function buildSettingsIn(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => name === 'Package.swift' || /\.(?:xcodeproj|xcconfig)$/.test(name))
    .map((name) => path.join(folder, name, name.endsWith('.xcodeproj') ? 'project.pbxproj' : ''));
}

/** Whether a package or an Xcode project above the file makes `MainActor` the default isolation. */
export function defaultsToMainActor(root: string, file: string): boolean {
  return [...foldersUp(path.dirname(file))]
    .filter((folder) => isInside(root, folder))
    .flatMap(buildSettingsIn)
    .flatMap((settings) => unlessUnreadable(() => [readSource(settings)]))
    .some((text) => MAIN_ACTOR.test(text));
}
