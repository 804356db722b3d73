import type { Declaration } from './outline.js';

export const ACCESS_LEVELS = ['private', 'fileprivate', 'internal', 'package', 'public', 'open'] as const;
export type Access = (typeof ACCESS_LEVELS)[number];

export const isAccess = (word: string): word is Access => (ACCESS_LEVELS as readonly string[]).includes(word);

export const isWider = (a: Access, b: Access) => ACCESS_LEVELS.indexOf(a) > ACCESS_LEVELS.indexOf(b);

export const narrowest = (levels: readonly Access[]): Access =>
  levels.reduce((a, b) => (isWider(a, b) ? b : a), 'open');

/** The level of a member that names none: that of its extension, else internal. */
export function defaultAccess(holder: Declaration | undefined): Access {
  const level = holder?.keyword === 'extension' ? holder.modifiers.find(isAccess) : undefined;
  return level === 'private' ? 'fileprivate' : (level ?? 'internal');
}

/** At the top of a file, `private` means the same as `fileprivate`. */
export function declaredAccess(declaration: Declaration, holder: Declaration | undefined): Access {
  const level = declaration.modifiers.find(isAccess) ?? defaultAccess(holder);
  return level === 'private' && !holder ? 'fileprivate' : level;
}
