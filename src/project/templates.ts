// The project's own generators: which of them serve a folder.
import path from 'node:path';
import { GENERATOR_NAMES, SNIPPETS } from '../generators/index.js';
import type { Template } from '../model/source-file.js';
import { FileError } from './files.js';
import { SettingsError } from './settings-format.js';
import type { Source } from './source.js';

export interface FoundTemplates {
  /** By name. A nearer one hides another of its name. */
  readonly templates: readonly Template[];
  /** One that is misnamed or cannot be read. */
  readonly fault?: SettingsError | undefined;
}

const NONE: FoundTemplates = { templates: [] };
const TAKEN_NAMES = [...GENERATOR_NAMES, ...SNIPPETS.map(({ name }) => name), 'none'];

function requireUsable(name: string): void {
  if (!/^\w[\w-]*$/.test(name)) throw new FileError('its name may have only letters, digits, `_` and `-`. Rename it');
  if (TAKEN_NAMES.includes(name.toLowerCase()))
    throw new FileError(`\`${name}\` is the name of a built-in generator. Rename the file`);
}

/** Finds the templates for a path from the root. `read` gives a file's text, or throws a `FileError`. */
export function templateFinder(source: Source, read: (name: string) => string): (name: string) => FoundTemplates {
  const byFolder = new Map<string, FoundTemplates>();
  const look = (folder: string): FoundTemplates => {
    const above = folder === '' ? NONE : find(folder.slice(0, -1));
    const own = source.templatesIn(folder);
    if (own.length === 0) return above;
    const byName = new Map(above.templates.map((template) => [template.name, template]));
    let { fault } = above;
    for (const file of own) {
      const name = path.basename(file, '.liquid');
      try {
        requireUsable(name);
        byName.set(name, { name, path: file, text: read(file) });
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        fault ??= new SettingsError(path.join(source.root, file), error.position, error.reason, 'The template');
      }
    }
    return { templates: [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1)), fault };
  };
  const find = (name: string) => {
    const folder = name.slice(0, name.lastIndexOf('/') + 1);
    const found = byFolder.get(folder) ?? look(folder);
    byFolder.set(folder, found);
    return found;
  };
  return find;
}
