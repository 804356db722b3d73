import { distance } from 'fastest-levenshtein';

export const editDistance = (a: string, b: string) => distance(a.toLowerCase().slice(0, 60), b.toLowerCase());

/** The valid spelling that is nearest to a mistaken one. */
export function nearest(word: string, valid: readonly string[]): string {
  // Of two that are as near, a word that was cut short was more likely meant: `of` is `off`, not `on`.
  const cost = (each: string) => editDistance(word, each) - (each.startsWith(word) ? 0.5 : 0);
  return valid.reduce((best, next) => (cost(next) < cost(best) ? next : best));
}

export const quoted = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(', ');

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
