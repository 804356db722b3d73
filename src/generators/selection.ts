// Which generators manage a type, and which of their members they have to write.
import { stampComments, stampedNames } from '../model/markers.js';
import type { PropertyDirective } from '../model/property-directive.js';
import type { Located } from '../model/source-file.js';
import { storedNames } from '../swift/bindings.js';
import type { Declaration } from '../swift/outline.js';
import { essential } from './conformance.js';
import type { Context, Generator, MemberKind } from './generator.js';
import { declares, isDesignatedInit, isGenerated } from './members.js';
import { hasMarkers } from './has-markers.js';

export function findManaging(context: Context, type: Located): ReadonlySet<string> {
  const { generate } = context.hierarchy.of(type).directives;
  const found = new Set<string>();
  if (generate.includes('none')) return found;
  const stamped = hasMarkers(type.file, context.generators)
    ? stampComments(type.declaration).flatMap(stampedNames)
    : [];
  const named = [...generate, ...context.asked(type), ...stamped];
  const addEach = (test: (generator: Generator) => boolean | undefined) => {
    for (const each of context.generators) if (!found.has(each.name) && test(each)) found.add(each.name);
  };
  const canServe = ({ kinds }: Generator) => kinds.includes(type.declaration.keyword);
  addEach(
    ({ name, members }) => named.includes(name) || context.generated(type).some(({ kind }) => members.includes(kind)),
  );
  addEach((each) => canServe(each) && each.isRequired?.(context, type));
  const needed = context.generators.flatMap(({ name, needs }) => (found.has(name) && needs?.(context, type)) || []);
  addEach(({ name }) => needed.includes(name));
  addEach((each) => extendsManaged(context, type, each) && each.isNeededInSubclass?.(context, type, found));
  addEach((each) => each.isImplied?.(context, type, found));
  return found;
}

const shouldHave = (context: Context, type: Located, { isWanted }: MemberKind) =>
  isWanted?.(context, type, false) ?? true;

/** Whether it inherits a generator's members from a managed class, and does not write them all itself. */
function extendsManaged(context: Context, type: Located, generator: Generator): boolean {
  const ancestors = context.hierarchy.ancestors(type).map((each) => each.type);
  const isManaged = (each: Located) => context.managing(each).has(generator.name);
  if (!generator.isNeededInSubclass || !ancestors.some(isManaged)) return false;
  const writesAll = (each: Located) =>
    essential(generator).every((kind) => context.handWritten(each).has(kind) || !shouldHave(context, each, kind));
  const nearest = ancestors.find((each) => writesAll(each) || isManaged(each));
  return nearest !== undefined && !writesAll(nearest) && !writesAll(type);
}

/** Whether a subclass adds a stored property that passes a test. This needs no types, so it is never an error. */
export function addsProperty(
  { hierarchy }: Context,
  type: Located,
  test: (directive: PropertyDirective, member: Declaration) => boolean,
): boolean {
  const { properties } = hierarchy.of(type).directives;
  return type.declaration.members
    .filter(({ modifiers }) => !modifiers.includes('lazy') && !modifiers.includes('override'))
    .some((member) =>
      storedNames(type.file.text, member).some(({ start }) => test(properties.get(start) ?? {}, member)),
    );
}

/** With an initializer of its own a subclass inherits none, and must have the required one. */
export function lacksRequiredInit(context: Context, type: Located, kind: MemberKind, others: ReadonlySet<string>) {
  if (!shouldHave(context, type, kind) || context.handWritten(type).has(kind)) return false;
  const writesInit = ({ name, members }: Generator) => others.has(name) && members.some((each) => each.isInitializer);
  return type.declaration.members.some(isDesignatedInit) || context.generators.some(writesInit);
}

/** The members of a generator that a type should have, whoever writes them. */
export const expectedMembers = (context: Context, type: Located, { members }: Generator) =>
  members.filter((kind) => kind.isWanted?.(context, type, isGenerated(context, type, kind)) ?? true);

export function findWanted(context: Context, type: Located, generator: Generator): readonly MemberKind[] {
  if (generator.wanted) return generator.wanted(context, type);
  if (!context.managing(type).has(generator.name)) return [];
  const lacking = expectedMembers(context, type, generator).filter((kind) => !context.handWritten(type).has(kind));
  const hasEssential = lacking.some(({ isAuxiliary }) => !isAuxiliary);
  return lacking.filter((kind) => hasEssential || declares(context, type, kind));
}

/** The generators that have members to write for a type. */
export const activeGenerators = (context: Context, type: Located) =>
  context.generators.filter((generator) => context.wanted(type, generator).length > 0);
