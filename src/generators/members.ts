// Recognises the members that generators write, by their full signatures, whoever wrote them.
import { behindAliases } from '../model/aliases.js';
import { lastName } from '../model/lookup-keys.js';
import { GENERATED, markerOf } from '../model/markers.js';
import { type Resolver, type Site, within } from '../model/resolver.js';
import { type Located, memoized } from '../model/source-file.js';
import { isStatic } from '../swift/bindings.js';
import type { Declaration } from '../swift/outline.js';
import { parametersOf } from '../swift/signatures.js';
import type { Token } from '../swift/tokens.js';
import { parseType } from '../swift/type-syntax.js';
import type { Context, Declared, Generator, MemberKind } from './generator.js';
import { hasMarkers } from './has-markers.js';

function isOfType(resolver: Resolver, tokens: readonly Token[], expected: readonly string[], site: Site): boolean {
  if (tokens.length <= 2 && tokens.some(({ text }) => expected.includes(text))) return true;
  const written = parseType(tokens);
  if (!written) return false;
  const { type } = behindAliases(resolver, written.form === 'optional' ? written.wrapped : written, site);
  if (type.form === 'dictionary') return expected.includes(`[${type.key.text}: ${type.value.text}]`);
  return (type.form === 'named' || type.form === 'existential') && expected.includes(lastName(type.name));
}

/** Matches an initializer or instance method, given as in `encode(to:)`, whose parameter is of one of `types`. */
export function signature(names: readonly string[], ...types: string[]): NonNullable<MemberKind['matches']> {
  const baseNames = names.map((name) => name.replace(/\(.*/, ''));
  return (member, resolver, site) => {
    const name = member.keyword === 'init' ? 'init' : member.keyword === 'func' ? member.name : '';
    if (name === '' || !baseNames.includes(name) || isStatic(member)) return false;
    const parameters = parametersOf(member);
    if (!names.includes(`${name}(${parameters.map(({ label }) => `${label}:`).join('')})`)) return false;
    return types.length === 0 || isOfType(resolver, parameters[0]?.type ?? [], types, site);
  };
}

export const isDesignatedInit = ({ keyword, modifiers }: Declaration) =>
  keyword === 'init' && !modifiers.includes('convenience');

/** Whether a type, extension or protocol has a declaration of a member. */
export const hasMember = ({ hierarchy }: Context, holder: Located, { matches }: MemberKind) =>
  holder.declaration.members.some((member) => matches?.(member, hierarchy.resolver, within(holder)));

export const isGenerated = (context: Context, type: Located, kind: MemberKind) =>
  context.generated(type).some((member) => member.kind === kind);

export const declares = (context: Context, type: Located, kind: MemberKind) =>
  isGenerated(context, type, kind) || context.handWritten(type).has(kind);

const kindsOf = memoized((generators: readonly Generator[]) => generators.flatMap(({ members }) => members));

export function findGenerated({ hierarchy, generators }: Context, type: Located): Declared[] {
  const { file } = type;
  const found: Declared[] = [];
  for (const holder of hasMarkers(file, generators) ? hierarchy.of(type).parts : []) {
    if (holder.file !== file) continue;
    const site = within(holder);
    const marked = holder.declaration.members.filter((member) => markerOf(file, member) === GENERATED);
    for (const kind of kindsOf(generators)) {
      const declarations =
        kind.findGenerated?.(holder) ?? marked.filter((each) => kind.matches?.(each, hierarchy.resolver, site));
      for (const declaration of declarations) found.push({ kind, declaration, holder });
    }
  }
  return found.sort((a, b) => a.declaration.start - b.declaration.start);
}

export function findHandWritten(context: Context, type: Located): Map<MemberKind, Declared> {
  const { hierarchy, generators } = context;
  const kinds = kindsOf(generators);
  const generated = context.generated(type).filter(({ kind }) => !kind.heading);
  const found = new Map<MemberKind, Declared>();
  for (const holder of hierarchy.of(type).parts) {
    const site = within(holder);
    for (const declaration of holder.declaration.members) {
      const isStored = declaration.keyword === 'let' && !isStatic(declaration);
      if (isStored || generated.some((member) => member.declaration === declaration)) continue;
      const kind = kinds.find(({ matches }) => matches?.(declaration, hierarchy.resolver, site));
      if (kind) found.set(kind, { kind, declaration, holder });
    }
  }
  return found;
}
