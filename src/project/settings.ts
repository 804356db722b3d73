// `.flycode.json`: finding the one that applies to a file, and reading it.
import { statSync } from 'node:fs';
import path from 'node:path';
import { FlycodeError } from '../errors.js';
import { FileError, readIfPresent } from './files.js';
import { NO_SETTINGS, parseSettings, type Settings, SettingsError } from './settings-format.js';

export const SETTINGS_NAME = '.flycode.json';

export interface FoundSettings {
  readonly settings: Settings;
  /** The folder that its globs start from. */
  readonly folder: string;
  /** Its text, for the cache. */
  readonly text: string;
}

/** Finds the settings for an absolute folder, or gives the reason why they cannot be read. */
export function settingsFinder(read = readIfPresent): (folder: string) => FoundSettings | SettingsError {
  const byFolder = new Map<string, FoundSettings | SettingsError>();
  const look = (folder: string): FoundSettings | SettingsError => {
    const file = path.join(folder, SETTINGS_NAME);
    try {
      const text = read(file)?.toString();
      if (text !== undefined) return { settings: parseSettings(file, text), folder, text };
    } catch (error) {
      if (error instanceof SettingsError) return error;
      if (error instanceof FileError) return new SettingsError(file, error.position, error.reason);
      throw error;
    }
    return path.dirname(folder) === folder ? { settings: NO_SETTINGS, folder, text: '' } : find(path.dirname(folder));
  };
  const find = (folder: string) => {
    const found = byFolder.get(folder) ?? look(folder);
    byFolder.set(folder, found);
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
