// The comment at the end of a managed type.
import type { Member } from '../generators/generator.js';
import { stampComments, stampedNames } from '../model/markers.js';
import { templatePath } from '../model/template-regions.js';
import type { TypeDeclaration } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import type { Token } from '../swift/tokens.js';
import { canonical } from './canonical.js';
import { fingerprint } from './hash.js';

const VERSION = 2;

export interface Stamp {
  readonly comment: Token;
  readonly version: number;
  /** Empty where the stamp cannot be read. */
  readonly input: string;
  readonly output: string;
  readonly generators: string;
  /** For each initializer whose ending was put under the custom-code comment, its `endingRecord`. */
  readonly endings: readonly string[];
  /** What a person wrote after it. */
  readonly note: string;
}

/** By this, the ending that flycode wrote is later told from one that a person chose. */
export const endingRecord = (id: string, code: string) => `${id}:${fingerprint(canonical(code)).slice(0, 8)}`;

export function stampLine(
  generators: readonly string[],
  input: string,
  output: string,
  members: readonly Member[],
): string {
  const endings = members.flatMap(({ kind, tail = [], ending }) =>
    ending && tail.length > 0 ? endingRecord(kind.id, tail.join('\n')) : [],
  );
  return [`// flycode fingerprint = v${VERSION}`, generators.join(), input, output, ...endings].join(' ');
}

const FIELDS = /=\s*v[12]\s+(\S+)\s+([\da-f]{12})\s+([\da-f]{12})((?:\s+\w+:[\da-f]{8})*)(\s.*)?$/;

/** There is more than one only after a merge that kept both sides. Throws for a stamp of a later flycode. */
export function stampsOf(type: TypeDeclaration, generatorNames: readonly string[]): Stamp[] {
  return stampComments(type).map((comment) => {
    const version = Number(/=\s*v(\d+)/.exec(comment.text)?.[1] ?? VERSION);
    if (version > VERSION)
      throw new SourceProblem(
        comment.start,
        `its stamp is of version ${version}, from a later flycode. Upgrade flycode`,
      );
    const [, generators = '', input = '', output = '', endings = '', note = ''] = FIELDS.exec(comment.text) ?? [];
    const unknown = stampedNames(comment).find((name) => !generatorNames.includes(name));
    if (input && unknown !== undefined)
      throw new SourceProblem(
        comment.start,
        `its stamp names \`${unknown}\`, a generator that this flycode lacks. Upgrade flycode, or restore \`${templatePath(unknown)}\``,
      );
    return { comment, version, input, output, generators, endings: endings.match(/\S+/g) ?? [], note: note.trimEnd() };
  });
}
