// The input fingerprint: a hash of the facts that generators write from.
import type { Code } from '../generators/lines.js';
import { canonicalType, canonicalWords, isComment } from './canonical.js';
import { fingerprint } from './hash.js';

/** Formatters trade `x: T = T()` for `x: T = .init()`, and `T.zero` for `.zero`. */
function canonicalValue(value: string, type: string): string {
  const words = canonicalWords(value)
    .filter((word) => !isComment(word))
    .join(' ');
  const spelled = canonicalType(type);
  const name = spelled.replace(/ [?!]$/, '');
  if (words.startsWith(`${name} (`)) return `. init${words.slice(name.length)}`;
  // For `Mode?`, `.none` is nil and `Mode.none` is a case.
  const meansOptionals = name !== spelled && /^ \. (?:none|some)\b/.test(words.slice(name.length));
  return words.startsWith(`${name} .`) && !meansOptionals ? words.slice(name.length + 1) : words;
}

/** A fact that does not apply is left out, so that adding one moves no other type's fingerprint. */
const isAbsent = (fact: unknown) => fact === undefined || fact === false || (Array.isArray(fact) && fact.length === 0);

function spell(fact: unknown): string {
  if (typeof fact !== 'object' || fact === null) return JSON.stringify(fact ?? null);
  if (Array.isArray(fact)) return `[${fact.length === 1 ? spell(fact[0]) : fact.map(spell).join()}]`;
  if ('swift' in fact) {
    const { swift, ofType } = fact as Code;
    return JSON.stringify(ofType === undefined ? canonicalType(swift) : canonicalValue(swift, ofType));
  }
  const record = fact as Record<string, unknown>;
  const names = Object.keys(record).filter((name) => !isAbsent(record[name]));
  let fields = '';
  for (const name of names.sort()) fields += `${fields && ','}${name}:${spell(record[name])}`;
  return `{${fields}}`;
}

/** Takes each generator's facts, by its name. */
export const inputFingerprint = (facts: Readonly<Record<string, unknown>>) => fingerprint(spell(facts));
