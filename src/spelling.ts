import { distance } from 'fastest-levenshtein';

export const editDistance = (a: string, b: string) => distance(a.toLowerCase().slice(0, 60), b.toLowerCase());

/** The valid spelling that is nearest to a mistaken one. */
export function nearest(word: string, valid: readonly string[]): string {
  return valid.reduce((best, next) => (editDistance(word, next) < editDistance(word, best) ? next : best));
}

export const quoted = (names: readonly string[]) => names.map((name) => `\`${name}\``).join(', ');

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
