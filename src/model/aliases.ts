import { MAX_NESTING } from '../swift/problem.js';
import { aliasTarget } from '../swift/signatures.js';
import { parseType, type TypeSyntax } from '../swift/type-syntax.js';
import type { Resolver, Site } from './resolver.js';
import { isLocatedType } from './source-file.js';

/** A type without its typealiases, and where the name that is left was written. */
export function behindAliases(resolver: Resolver, type: TypeSyntax, site: Site): { type: TypeSyntax; site: Site } {
  let current = { type, site };
  for (let step = 0; step < MAX_NESTING && current.type.form === 'named'; step += 1) {
    const found = resolver.declarationOf(current.type.name, current.site);
    const target = found && !isLocatedType(found) ? parseType(aliasTarget(found.declaration)) : undefined;
    if (!found || !target) break;
    current = { type: target, site: found };
  }
  return current;
}
