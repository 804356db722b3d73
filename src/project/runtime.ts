import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Key } from '../model/lookup-keys.js';
import type { ProjectFiles } from '../model/source-file.js';
import { FlycodeError } from '../errors.js';
import { packageFile } from '../package-file.js';

export const RUNTIME_NAME = 'FlycodeRuntime.swift';

export function runtimeText(): string {
  return readFileSync(packageFile(`runtime/${RUNTIME_NAME}`), 'utf8');
}

/** Writes the runtime to a file, or into a folder, and says what it did. A file with other text is never replaced. */
export function writeRuntime(target: string): string {
  const isFolder = target.endsWith('/') || statSync(target, { throwIfNoEntry: false })?.isDirectory();
  const file = isFolder ? path.join(target, RUNTIME_NAME) : target;
  const text = runtimeText();
  if (existsSync(file)) {
    if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === text) return `${file} is up to date.`;
    throw new FlycodeError(
      `${file} holds other text, so it was left alone. To replace it, delete it and run this again.`,
    );
  }
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
  return `Wrote ${file}. Add it to your target.`;
}

/** Whether the project declares the runtime's types, in flycode's file or in its own. */
export function hasRuntime(projectFiles: ProjectFiles): boolean {
  return ['DictionaryConvertible', 'JSONValue', 'DefaultKey'].some(
    (name) => projectFiles.pathsWith(Key.declares(name)).length > 0,
  );
}
