// The traits of the declarations in a project.
import { declaredAccess } from '../swift/access.js';
import { lineOf } from '../model/conformance.js';
import { nameOf, type TypeHierarchy } from '../model/type-hierarchy.js';
import { locate, type Located } from '../model/source-file.js';
import { type Binding, bindingsOf, isVariable } from '../swift/bindings.js';
import { after, findOutside, inside, splitOutside } from '../swift/groups.js';
import { inferType } from '../swift/infer.js';
import { type Declaration, isType } from '../swift/outline.js';
import { SourceProblem } from '../swift/problem.js';
import { parametersOf } from '../swift/signatures.js';
import { bare, spell, type Token } from '../swift/tokens.js';
import type { Subject } from './match.js';
import { trait } from './traits.js';

type Traits = readonly (string | false | undefined)[];

function subject(name: string, shown: string, traits: Traits, members: Subject['members'] = () => []): Subject {
  return { name, shown, members, traits: new Set([trait.name(name), ...traits].flatMap((each) => each || [])) };
}

function wordsOf(declaration: Declaration, holder: Declaration | undefined): string[] {
  const { keyword, modifiers, attributes } = declaration;
  const written = modifiers.map((word) => word.replace(/^unowned\(.*/, 'unowned'));
  // A member of a `public extension` is public without saying so.
  const inherited = holder?.keyword === 'extension' ? [declaredAccess(declaration, holder)] : [];
  const own = isType(declaration) ? [] : [keyword];
  return [...own, ...written, ...inherited, ...attributes.map(({ name }) => `@${name}`)].map(trait.word);
}

/** A type with what its extensions add, in any file; or one extension by itself. */
export function typeSubject(hierarchy: TypeHierarchy, type: Located): Subject {
  const { declaration, parent } = type;
  const { keyword, name, qualified, requirements } = declaration;
  const isPartOfAnother = keyword === 'extension' && typeof hierarchy.resolver.resolve(name, type)[0] === 'object';
  const traits = [
    ...[trait.kind(keyword), !isPartOfAnother && trait.kind('type'), trait.name(qualified)],
    ...wordsOf(declaration, parent),
    ...[...supertypes(hierarchy, type)].map(trait.adopts),
    trait.requirements(spell(requirements)),
  ];
  let members: Subject[] | undefined;
  const read = () =>
    hierarchy
      .of(type)
      .parts.flatMap((part) => part.declaration.members.flatMap((each) => membersOf(hierarchy, part, each)));
  return subject(name, `${keyword} ${name}`, traits, () => (members ??= read()));
}

function supertypes(hierarchy: TypeHierarchy, type: Located): Set<string> {
  const names = new Set(
    lineOf(hierarchy, type).flatMap(({ parts, protocols, superclass }) => [
      ...parts.flatMap(({ declaration }) => declaration.inherits.map(({ name }) => name)),
      ...[...protocols.keys(), ...(superclass ? [superclass] : [])].map(nameOf),
    ]),
  );
  if (names.has('Decodable') && names.has('Encodable')) names.add('Codable');
  if (names.has('Hashable') || names.has('Comparable')) names.add('Equatable');
  return names;
}

function membersOf(hierarchy: TypeHierarchy, holder: Located, member: Declaration): Subject[] {
  if (isType(member)) return [typeSubject(hierarchy, locate(holder.file, member))];
  if (isVariable(member)) return properties(hierarchy, holder, member);
  if (member.keyword === 'case') return splitOutside(member.tokens.slice(1)).map(enumCase);
  return member.keyword === 'func' ? [method(holder, member)] : [];
}

function properties(hierarchy: TypeHierarchy, { file, declaration: holder }: Located, member: Declaration): Subject[] {
  const shared = [trait.kind('property'), ...wordsOf(member, holder)];
  const words = [...member.modifiers, member.keyword].join(' ');
  const directives = hierarchy.directivesOf(file).types.get(holder)?.properties;
  let bindings: readonly Binding[];
  try {
    bindings = bindingsOf(file.text, member);
  } catch (problem) {
    if (!(problem instanceof SourceProblem)) throw problem;
    return [subject(member.name, `${words} ${member.name}`, shared)];
  }
  return bindings.map(({ name, type: known, initial = [] }) => {
    const isConfigured = initial.at(-2)?.text === 'then';
    const type = known ?? (isConfigured ? inferType(initial.slice(0, -3)) : undefined);
    const value = file.text.slice(initial[0]?.start ?? 0, initial.at(-1)?.end ?? 0);
    return subject(bare(name.text), `${words} ${name.text}${type ? `: ${type.text}` : ''}`, [
      ...shared,
      type && trait.type(type.text),
      ...(value === '' ? [] : [trait.value(), trait.value(value)]),
      initial[0]?.kind === 'block' && trait.initialiser('closure'),
      isConfigured && trait.initialiser('then'),
      ...trait.directives(directives?.get(name.start) ?? {}),
    ]);
  });
}

function enumCase(tokens: readonly Token[]): Subject {
  const [name, next] = tokens;
  return subject(bare(name?.text ?? ''), `case ${spell(tokens)}`, [
    trait.kind('case'),
    next?.text === '(' && trait.type(spell(tokens.slice(1))),
    next?.text === '=' && trait.value(spell(tokens.slice(2))),
  ]);
}

function method({ declaration: holder }: Located, member: Declaration): Subject {
  const signature = member.body ? member.tokens.slice(0, -1) : member.tokens;
  return subject(member.name, [...member.modifiers, spell(signature)].join(' '), [
    trait.kind('func'),
    ...wordsOf(member, holder),
    trait.parameters(parametersOf(member).length),
    trait.results(resultCount(signature)),
  ]);
}

/** A tuple counts as its elements, as `>>` expands to one of two. */
function resultCount(signature: readonly Token[]): number {
  const end = findOutside(signature, ({ text }) => text === 'where');
  const result = signature.slice(findOutside(signature, ({ text }) => text === '->') + 1, end);
  if (result[0]?.text === '(' && after(result, 0) === result.length) return splitOutside(inside(result, 0)).length;
  return result.length === 0 || spell(result) === 'Void' ? 0 : 1;
}
