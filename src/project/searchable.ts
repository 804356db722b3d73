// A project as `adopt` needs it: with a search through the text of all its files.
import type { SearchableFiles } from '../adopt/group.js';
import { unlessUnreadable } from './files.js';
import type { Project } from './project.js';
import { isSwiftSource } from './skipped.js';

export function searchable(project: Project): SearchableFiles {
  const found = new Map<string, string[]>();
  const says = (name: string, word: string) => unlessUnreadable(() => project.text(name))?.includes(word) ?? false;
  return {
    pathsWith: (key) => project.pathsWith(key),
    file: (name) => project.file(name),
    templatesOf: (name) => project.templatesOf(name),
    pathsSaying(word) {
      const paths =
        found.get(word) ?? project.source.versions.names().filter((name) => isSwiftSource(name) && says(name, word));
      found.set(word, paths);
      return paths;
    },
  };
}
