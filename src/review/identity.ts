// Tells a type from the others in every version of its file.
import { typesIn } from '../generators/context.js';
import { type Located, perFile, type SourceFile } from '../model/source-file.js';
import type { TypeDeclaration } from '../swift/outline.js';

/** How many earlier types have the name of each, as those in the branches of an `#if` may. */
const earlierNamesakes = perFile(({ outline }) => {
  const counts = new Map<string, number>();
  const earlier = new Map<TypeDeclaration, number>();
  for (const type of outline.types.filter(({ keyword }) => keyword !== 'extension')) {
    const count = counts.get(type.qualified) ?? 0;
    earlier.set(type, count);
    counts.set(type.qualified, count + 1);
  }
  return earlier;
});

export const identityOf = ({ file, declaration }: Located) =>
  `${declaration.qualified} ${earlierNamesakes(file).get(declaration) ?? -1}`;

const typesByIdentity = perFile((file) => new Map(typesIn(file).map((type) => [identityOf(type), type])));

export const typeWithIdentity = (file: SourceFile, identity: string) => typesByIdentity(file).get(identity);
