// `.flycode.json`: finding the one that applies to a file, and reading it.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { errorCode, errorMessage, FlycodeError } from '../errors.js';
import { NO_SETTINGS, parseSettings, type Settings, SettingsError } from './settings-format.js';

export const SETTINGS_NAME = '.flycode.json';

export interface FoundSettings {
  readonly settings: Settings;
  /** The folder that its globs start from. */
  readonly folder: string;
  /** Its text, for the cache. */
  readonly text: string;
}

/** The text of a settings file, given its absolute path; undefined where there is none. */
export type SettingsReader = (file: string) => string | undefined;

export const readSettingsFromDisk: SettingsReader = (file) => {
  try {
    return statSync(file, { throwIfNoEntry: false }) && readFileSync(file, 'utf8');
  } catch (error) {
    if (errorCode(error) === 'ENOTDIR') return undefined;
    throw new SettingsError(file, { line: 1, column: 1 }, `it cannot be read (${errorMessage(error)})`);
  }
};

/** Finds the settings for an absolute folder, or gives the reason why they cannot be read. */
export function settingsFinder(read = readSettingsFromDisk): (folder: string) => FoundSettings | SettingsError {
  const known = new Map<string, FoundSettings | SettingsError>();
  const look = (folder: string): FoundSettings | SettingsError => {
    const file = path.join(folder, SETTINGS_NAME);
    try {
      const text = read(file);
      if (text !== undefined) return { settings: parseSettings(file, text), folder, text };
    } catch (error) {
      if (error instanceof SettingsError) return error;
      throw error;
    }
    return path.dirname(folder) === folder ? { settings: NO_SETTINGS, folder, text: '' } : find(path.dirname(folder));
  };
  const find = (folder: string) => {
    const found = known.get(folder) ?? look(folder);
    known.set(folder, found);
    return found;
  };
  return find;
}

/** The settings that apply to a file or in a folder. Throws where they are bad. */
export function settingsFor(fileOrFolder: string): Settings {
  const isFolder = statSync(fileOrFolder, { throwIfNoEntry: false })?.isDirectory();
  const found = settingsFinder()(path.resolve(isFolder ? fileOrFolder : path.dirname(fileOrFolder)));
  if (!(found instanceof SettingsError)) return found.settings;
  const { line, column } = found.position;
  throw new FlycodeError(`${path.relative('.', found.file)}:${line}:${column}: ${found.message}`);
}
