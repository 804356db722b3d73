import { type Subject, unmatched } from './match.js';
import type { Pattern } from './pattern.js';

/** What keeps a type from matching, each part worded to follow the type's name. Empty where it matches. */
export function lacks(pattern: Pattern, type: Subject): string[] {
  const own = pattern.wants.filter(({ trait }) => !type.traits.has(trait));
  const counts = new Map<string, { readonly child: Pattern; count: number }>();
  for (const child of unmatched(pattern.children, type.members())) {
    counts.set(child.text, { child, count: (counts.get(child.text)?.count ?? 0) + 1 });
  }
  return [
    ...own.map(({ otherwise }) => otherwise ?? `is not \`${pattern.text}\``),
    ...[...counts.values()].map(({ child, count }) => {
      const wanted = pattern.children.filter(({ text }) => text === child.text).length;
      return `lacks ${wanted > 1 ? `${count} of ${wanted} ` : ''}\`${child.text}\`${nearMiss(child, type)}`;
    }),
  ];
}

/** What the type has under the name that is asked for. */
function nearMiss(pattern: Pattern, type: Subject): string {
  const namesake = type.members().find(({ name }) => name === pattern.name?.replaceAll('`', ''));
  if (!namesake) return pattern.children.length > 0 ? ` with ${listed(pattern.children)}` : '';
  if (!pattern.isType) return `: it has \`${namesake.shown}\``;
  return `: its \`${namesake.shown}\` ${lacks(pattern, namesake).join(' and ')}`;
}

const listed = (patterns: readonly Pattern[]) => [...new Set(patterns.map(({ text }) => `\`${text}\``))].join(', ');
