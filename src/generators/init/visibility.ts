// How widely an initializer can be seen, given what its parameters name.
import { isStatic } from '../../swift/bindings.js';
import type { Declaration } from '../../swift/outline.js';
import { tokenize } from '../../swift/tokens.js';
import { type Access, declaredAccess, isWider, narrowest } from '../../swift/access.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { within } from '../../model/resolver.js';
import { isLocatedType, type Located } from '../../model/source-file.js';

const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*\(?/gu;

/** The dotted names in some code, each with its `(` where it is called. `implied` is the type before a leading dot. */
function namesIn(code: string, implied: string): string[] {
  const words = tokenize(code).map(({ kind, text }) => {
    if (kind === 'string') return ` ${text.match(/(?<=\\\()[^)]*/g)?.join(' ') ?? ''} `;
    return /^[.(]$/.test(text) ? text : ` ${text}`;
  });
  const text = `${code.startsWith('.') ? implied : ''}${words.join('')}`;
  return text.replaceAll('. ', '.').replaceAll('.init(', '(').match(NAME) ?? [];
}

/** The level of a type as it is declared inside `outer`; undefined where it is not inside. */
function levelInside({ declaration, parent }: Located<Declaration>, outer: Located): Access | undefined {
  const levels = [declaredAccess(declaration, parent)];
  for (let holder = parent; holder; holder = holder.parent) {
    if (holder.qualified === outer.declaration.qualified) return narrowest(levels);
    levels.push(declaredAccess(holder, holder.parent));
  }
  return undefined;
}

/** The initializers that the compiler supplies are never public, but for that of a raw value. */
function initializerLevel(hierarchy: TypeHierarchy, type: Located): Access {
  const { parts, directives } = hierarchy.of(type);
  const isPublic = ({ declaration }: Located) =>
    declaration.members.some(
      (member) =>
        member.keyword === 'init' &&
        !member.tokens.some(({ text }) => /^(?:Decoder|NSCoder|JSONDictionary)$/.test(text)) &&
        isWider(declaredAccess(member, declaration), 'internal'),
    );
  const hasPublic = type.declaration.keyword === 'enum' || directives.generate.includes('init') || parts.some(isPublic);
  return hasPublic ? 'public' : 'internal';
}

/** The access levels of the project's types, and of their static members and initializers, that some code names. */
export function levelsIn(hierarchy: TypeHierarchy, code: string, type: Located, implied = ''): Access[] {
  const levelOf = (holder: Declaration | undefined, members: readonly Declaration[], name: string | undefined) =>
    members
      .filter((each) => each.name === name && /^(?:var|let|func)$/.test(each.keyword) && (!holder || isStatic(each)))
      .map((each) => declaredAccess(each, holder));
  const membersOf = (owner: Located, name: string | undefined) =>
    hierarchy.of(owner).parts.flatMap(({ declaration }) => levelOf(declaration, declaration.members, name));
  return namesIn(code, implied).flatMap((name) => {
    const parts = name
      .replace(/^Self\b/, type.declaration.name)
      .replace('(', '')
      .split('.');
    const owners = parts.map((_, index) =>
      hierarchy.resolver.declarationOf(parts.slice(0, index + 1).join('.'), within(type)),
    );
    const last = owners.findLastIndex((owner) => owner !== undefined);
    const owner = owners[last];
    if (!owner) return [...membersOf(type, parts[0]), ...levelOf(undefined, type.file.outline.members, parts[0])];
    const isCalled = name.endsWith('(') && last === parts.length - 1;
    const members = !isLocatedType(owner)
      ? []
      : isCalled
        ? [initializerLevel(hierarchy, owner)]
        : membersOf(owner, parts[last + 1]);
    if (owner === type) return members;
    const level = levelInside(owner, type);
    if (level) return [level, ...members];
    // What is as visible as the type itself is visible wherever the initializer is.
    return isWider(hierarchy.accessOf(type), hierarchy.accessOf(owner))
      ? [hierarchy.accessOf(owner), ...members]
      : members;
  });
}

export function accessFor(
  hierarchy: TypeHierarchy,
  type: Located,
  parameters: readonly { readonly type: string; readonly fallback: string | undefined }[],
): Access {
  const typeLevel = narrowest([hierarchy.accessOf(type), 'public']);
  const level = narrowest([
    isWider(typeLevel, 'fileprivate') ? typeLevel : 'internal',
    ...parameters.flatMap((each) => levelsIn(hierarchy, each.type, type)),
  ]);
  if (!isWider(level, 'internal')) return level;
  // The defaults of a public initializer are compiled into its callers, so they can name only what is public.
  const named = parameters.flatMap((each) =>
    levelsIn(hierarchy, each.fallback ?? '', type, each.type.replace(/[?!]$/, '')),
  );
  return level === 'public' && named.some((each) => isWider(level, each)) ? 'internal' : level;
}
