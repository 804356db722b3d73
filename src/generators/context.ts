// Puts together the view of a project that generators work in.
import { GENERATED, markerOf } from '../model/markers.js';
import { propertiesOf } from '../model/properties.js';
import { Resolver } from '../model/resolver.js';
import {
  locate,
  type Located,
  memoized,
  perType,
  type ProjectFiles,
  type SourceFile,
  type Template,
} from '../model/source-file.js';
import { isWrittenByTemplate } from '../model/template-regions.js';
import { TypeHierarchy } from '../model/type-hierarchy.js';
import type { TypeDeclaration } from '../swift/outline.js';
import type { Context, Generator, MemberKind } from './generator.js';
import { GENERATORS } from './index.js';
import { findGenerated, findHandWritten } from './members.js';
import { findManaging, findWanted } from './selection.js';
import { templateGenerator } from './template/index.js';

const namesOf = memoized((generators: readonly Generator[]) => generators.map(({ name }) => name));

const withTemplates = memoized((templates: readonly Template[]) => [
  ...GENERATORS,
  ...templates.map(templateGenerator),
]);

/** The built-in generators, and after them the project's own that serve a file. */
export function generatorsFor({ path }: SourceFile, projectFiles: ProjectFiles): readonly Generator[] {
  const templates = projectFiles.templatesOf?.(path) ?? [];
  return templates.length === 0 ? GENERATORS : withTemplates(templates);
}

/** `asked` gives the generators that a command opts a type of this file into. */
export function contextOf(file: SourceFile, projectFiles: ProjectFiles, asked?: Context['asked']): Context {
  const generators = generatorsFor(file, projectFiles);
  const hierarchy = new TypeHierarchy(new Resolver(file, projectFiles), namesOf(generators));
  return contextWith({
    file,
    hierarchy,
    generators,
    asked: (type) => (type.file === file ? (asked?.(type) ?? []) : []),
    properties: perType((type) => propertiesOf(hierarchy, type)),
  });
}

/** A context that starts from other premises, and has worked out nothing from them yet. */
export function contextWith(premises: Pick<Context, 'file' | 'hierarchy' | 'generators' | 'asked' | 'properties'>) {
  const { file, hierarchy, generators, asked, properties } = premises;
  const wantedBy = perType((type) =>
    memoized(
      (generator: Generator) => findWanted(context, type, generator),
      new Map<Generator, readonly MemberKind[]>(),
    ),
  );
  const remembered = perType(() => new Map<unknown, unknown>());
  const context: Context = {
    file,
    hierarchy,
    generators,
    asked,
    properties,
    generated: perType((type) => findGenerated(context, type)),
    handWritten: perType((type) => findHandWritten(context, type)),
    managing: perType((type) => findManaging(context, type)),
    wanted: (type, generator) => wantedBy(type)(generator),
    once<Result>(compute: (context: Context, type: Located) => Result, type: Located) {
      if (!remembered(type).has(compute)) remembered(type).set(compute, compute(context, type));
      return remembered(type).get(compute) as Result;
    },
  };
  return context;
}

/** Whether a type is, or stands in, the private enum that holds generated code's own types. */
function isGeneratedHelper(file: SourceFile, type: TypeDeclaration | undefined): boolean {
  if (!type?.parent) return false;
  const isPrivateEnum = type.keyword === 'enum' && type.modifiers.includes('private') && type.inherits.length === 0;
  return (isPrivateEnum && markerOf(file, type) === GENERATED) || isGeneratedHelper(file, type.parent);
}

/** The classes, structs, enums and actors of a file. */
export const typesIn = (file: SourceFile): Located[] =>
  file.outline.types
    .filter(({ keyword }) => keyword !== 'protocol' && keyword !== 'extension')
    .filter((type) => !isGeneratedHelper(file, type) && !isWrittenByTemplate(file, type))
    .map((type) => locate(file, type));
