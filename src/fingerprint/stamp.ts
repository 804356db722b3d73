import { GENERATOR_NAMES } from '../model/entity.js';
import { stampComments, stampedNames } from '../model/markers.js';
import type { TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';

const VERSION = 1;

export interface Stamp {
  readonly comment: Token;
  /** Empty where the stamp cannot be read. */
  readonly input: string;
  readonly output: string;
  readonly generators: string;
  /** What a person wrote after it. */
  readonly note: string;
}

export function stampLine(generators: readonly string[], input: string, output: string): string {
  return `// flycode fingerprint = v${VERSION} ${generators.join()} ${input} ${output}`;
}

/** There is more than one only after a merge that kept both sides. Throws for a stamp of a later flycode. */
export function stampsOf(type: TypeDeclaration): Stamp[] {
  return stampComments(type).map((comment) => {
    const version = Number(/=\s*v(\d+)/.exec(comment.text)?.[1] ?? VERSION);
    if (version > VERSION) {
      throw new SourceProblem(
        comment.start,
        `its stamp is of version ${version}, from a later flycode. Upgrade flycode`,
      );
    }
    const [, generators = '', input = '', output = '', note = ''] =
      /=\s*v1\s+(\S+)\s+([\da-f]{12})\s+([\da-f]{12})(\s.*)?$/.exec(comment.text) ?? [];
    const unknown = stampedNames(comment).find((name) => !GENERATOR_NAMES.some((known) => known === name));
    if (input && unknown !== undefined) {
      throw new SourceProblem(
        comment.start,
        `its stamp names \`${unknown}\`, a generator that this flycode lacks. Upgrade flycode`,
      );
    }
    return { comment, input, output, generators, note: note.trimEnd() };
  });
}
