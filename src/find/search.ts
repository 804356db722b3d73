// Goes through the types of a work tree.
import { TypeHierarchy } from '../model/type-hierarchy.js';
import { Resolver } from '../model/resolver.js';
import { locate } from '../model/source-file.js';
import { FileError } from '../project/files.js';
import { shownPath } from '../project/reviews.js';
import type { Selection } from '../project/work-tree.js';
import { locator } from '../swift/lines.js';
import type { Subject } from './match.js';
import { typeSubject } from './subjects.js';

export interface Candidate {
  /** `file:line`, from the current folder. */
  readonly place: string;
  readonly keyword: string;
  readonly qualified: string;
  readonly subject: () => Subject;
}

export interface Listener {
  /** Told of each file that could not be searched in full. */
  readonly fail: (message: string) => void;
  readonly step: () => void;
}

/** Every type and extension of the selected files, one file at a time. */
export function* candidates(selections: readonly Selection[], { fail, step }: Listener): Generator<Candidate> {
  for (const { project, files } of selections) {
    for (const name of files) {
      step();
      const shown = shownPath(project.absolute(name));
      let file;
      try {
        file = project.read(name);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        fail(`${shown}:${error.position.line}: not searched: ${error.reason}`);
        continue;
      }
      const { damage, types } = file.outline;
      const position = locator(file.text);
      if (damage) fail(`${shown}:${position(damage.offset).line}: not searched in full: ${damage.message}`);
      const hierarchy = new TypeHierarchy(new Resolver(file, project));
      for (const declaration of types) {
        const { keyword, qualified, tokens, start } = declaration;
        const type = locate(file, declaration);
        const place = `${shown}:${position(tokens[0]?.start ?? start).line}`;
        yield { place, keyword, qualified, subject: () => typeSubject(hierarchy, type) };
      }
    }
    project.save();
  }
}
