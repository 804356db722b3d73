// The types that a person names, or points at.
import { FlycodeError } from '../errors.js';
import { typesIn } from '../generators/context.js';
import { isKeysType } from '../model/frameworks.js';
import type { Located, SourceFile } from '../model/source-file.js';
import { nearest, quoted } from '../spelling.js';
import { locator } from '../swift/lines.js';

export interface Choice {
  readonly type?: string | undefined;
  readonly line?: number | undefined;
}

/** The types with that name, or the innermost one around that line. An extension stands for its type. */
export function chooseTypes(file: SourceFile, { type: name, line }: Choice): Located[] | undefined {
  const types = typesIn(file);
  const names = types.map(({ declaration }) => declaration.qualified);
  if (name !== undefined) {
    const exact = types.filter(({ declaration }) => declaration.qualified === name);
    const found =
      exact.length > 0 ? exact : types.filter(({ declaration }) => declaration.qualified.endsWith(`.${name}`));
    const distinct = [...new Set(found.map(({ declaration }) => declaration.qualified))];
    if (distinct.length > 1) throw new FlycodeError(`there is more than one ${name}. Name one of ${quoted(distinct)}.`);
    if (found.length > 0) return found;
    throw new FlycodeError(
      `there is no type named ${name}.${names.length > 0 ? ` Did you mean \`${nearest(name, names)}\`?` : ''}`,
    );
  }
  if (line === undefined) return undefined;
  const position = locator(file.text);
  const around = file.outline.types.filter(
    ({ start, end }) => position(start).line <= line && line <= position(end).line,
  );
  for (const holder of around.toReversed()) {
    const found = types.find(
      ({ declaration }) =>
        declaration === holder || (holder.keyword === 'extension' && declaration.qualified === holder.name),
    );
    if (found && !isKeysType(holder.name)) return [found];
  }
  throw new FlycodeError(`line ${line} is not inside a type that this file declares. Give another, or use --type.`);
}
