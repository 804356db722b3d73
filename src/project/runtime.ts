import { Key } from '../model/lookup-keys.js';
import type { ProjectFiles } from '../model/source-file.js';

export const RUNTIME_NAME = 'FlycodeRuntime.swift';

/** Whether the project declares the runtime's types, in flycode's file or in its own. Many have a `JSONValue` for other ends. */
export function hasRuntime(projectFiles: ProjectFiles): boolean {
  return ['DictionaryConvertible', 'FlycodeArchive', 'DefaultKey'].some(
    (name) => projectFiles.pathsWith(Key.declares(name)).length > 0,
  );
}
