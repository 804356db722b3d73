// Which parameters have to be `consuming`.
import { within, type Site } from '../../model/resolver.js';
import { isLocatedType, type Located } from '../../model/source-file.js';
import type { TypeHierarchy } from '../../model/type-hierarchy.js';
import { behindAliases } from '../../model/aliases.js';
import type { Declaration } from '../../swift/outline.js';
import { spell, tokenize } from '../../swift/tokens.js';
import { parseType, type TypeSyntax } from '../../swift/type-syntax.js';
import { isPlainValueType } from '../../model/frameworks.js';

const SUPPRESSED = /~ ?(?:Swift\.)?Copyable\b/;

/** Whether the inheritance clause says `~Copyable`. Said of a generic parameter, it leaves the type itself copyable. */
function isDeclaredNoncopyable({ keyword, tokens }: Declaration): boolean {
  const clause = spell(tokens).replace(/<.*?>(?= ?[:{]| where)| where .*/g, '');
  return (keyword === 'struct' || keyword === 'enum') && SUPPRESSED.test(clause);
}

function isNoncopyableGeneric(name: string, { parent }: Site): boolean | undefined {
  for (let type = parent; type; type = type.parent) {
    if (!type.generics.includes(name)) continue;
    return spell(type.tokens)
      .split(/[<,>]| where /)
      .some((part) => part.split(':')[0]?.trim() === name && SUPPRESSED.test(part));
  }
  return undefined;
}

function isNoncopyable(hierarchy: TypeHierarchy, written: TypeSyntax, site: Site, owner: Located): boolean {
  const { type, site: declared } = behindAliases(hierarchy.resolver, written, site);
  if (type.form === 'optional')
    return type.wrapped.form !== 'optional' && isNoncopyable(hierarchy, type.wrapped, declared, owner);
  if (type.form !== 'named') return type.form !== 'function' && SUPPRESSED.test(type.text);
  const found = hierarchy.resolver.declarationOf(type.name, declared);
  if (found) return isLocatedType(found) && isDeclaredNoncopyable(found.declaration);
  // In a noncopyable struct, a type from another module may be the reason. To consume a copyable one does no harm.
  const mayBeReason = isDeclaredNoncopyable(owner.declaration) && !isPlainValueType(type.name);
  return isNoncopyableGeneric(type.name, declared) ?? (mayBeReason || /^(?:Mutex|Atomic)$/.test(type.name));
}

/** Whether a value of this type cannot be copied into the property, so that the initializer has to own it. */
export function needsConsuming(hierarchy: TypeHierarchy, owner: Located, type: string): boolean {
  const written = parseType(tokenize(type));
  return written !== undefined && isNoncopyable(hierarchy, written, within(owner), owner);
}
