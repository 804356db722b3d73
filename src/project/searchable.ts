// A project as `adopt` needs it: with a search through the text of all its files.
import type { SearchableFiles } from '../adopt/group.js';
import { unlessUnreadable } from './files.js';
import type { Project } from './project.js';
import { isSwiftSource } from './skipped.js';

export interface SearchableProject extends SearchableFiles {
  /** Gives a file a new text, in the project and in all searches. */
  replace(name: string, text: string): void;
}

export function searchable(project: Project): SearchableProject {
  const found = new Map<string, readonly string[]>();
  /** A run may search for thousands of words, so the files are read once, at the first. */
  let texts: Map<string, string> | undefined;
  const readAll = () => {
    const names = project.source.versions.names().filter(isSwiftSource);
    return new Map(names.map((name) => [name, unlessUnreadable(() => project.text(name)) ?? '']));
  };
  return {
    pathsWith: (key) => project.pathsWith(key),
    file: (name) => project.file(name),
    templatesOf: (name) => project.templatesOf(name),
    pathsSaying(word) {
      texts ??= readAll();
      const paths = found.get(word) ?? [...texts].filter(([, text]) => text.includes(word)).map(([name]) => name);
      found.set(word, paths);
      return paths;
    },
    replace(name, text) {
      project.update(new Map([[name, text]]));
      const before = texts?.get(name) ?? '';
      texts?.set(name, text);
      for (const word of found.keys()) if (before.includes(word) !== text.includes(word)) found.delete(word);
    },
  };
}
