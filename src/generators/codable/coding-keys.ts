// The cases of `CodingKeys`.
import { unquote } from '../../model/directive-text.js';
import { type Declaration, outline } from '../../swift/outline.js';
import { casesOf } from '../../swift/signatures.js';
import { bare, isRawIdentifier } from '../../swift/tokens.js';
import { Refusal } from '../generator.js';
import type { Lines } from '../lines.js';
import { identifier, literal } from '../swift.js';

export interface KeyCase {
  readonly name: string;
  readonly key: string;
}

export const casesIn = (members: readonly Declaration[]): KeyCase[] =>
  members
    .filter(({ keyword }) => keyword === 'case')
    .flatMap(casesOf)
    .map(({ name, rawValue }) => ({
      name: bare(name.text),
      // With a number as its raw value, a key is still spelled as its name.
      key: rawValue?.kind === 'string' ? unquote(rawValue.text.replace(/^#+|#+$/g, '')) : bare(name.text),
    }));

export const casesInCode = (code: string) => (code.includes('case') ? casesIn(outline(code).members) : []);

/** A part of a path may itself have a slash. */
export const pathId = (path: readonly string[]) => JSON.stringify(path);

/** A case cannot have these names, or cannot be reached by them after a dot. */
const isUnusable = (name: string) => /^(?:init|self|Type|Protocol|RawValue|_*)$/.test(name) || isRawIdentifier(name);

export function caseName(key: string): string {
  const joined = key.replace(/[^\p{L}\p{N}_]+(.?)/gu, (_, next: string, at: number) =>
    at > 0 ? next.toUpperCase() : next,
  );
  return /^[\p{L}_]/u.test(joined) || joined === '' ? joined : `_${joined}`;
}

/** Gives each key a case. `written` are a person's own, and with `isClosed` there can be no others. */
export function codingKeys(written: readonly KeyCase[], isClosed: boolean) {
  const nameOfKey = new Map(written.map(({ name, key }) => [key, name]));
  const names = new Set(written.map(({ name }) => name));
  const added: KeyCase[] = [];

  /** The case for a key of a property. A new one is named `preferred` where that is free. */
  function caseFor(key: string, property?: string, preferred = caseName(key)): string {
    const known = nameOfKey.get(key);
    if (known !== undefined) return isUnusable(known) ? identifier(known) : known;
    if (isClosed)
      throw new Refusal(
        `the hand-written CodingKeys has no case for ${literal(key)}. Add one, or delete the enum`,
        property,
      );
    const stem = isUnusable(preferred) ? `${caseName(preferred)}Key` : preferred;
    let name = stem;
    for (let count = 2; names.has(name); count += 1) name = `${stem}${count}`;
    nameOfKey.set(key, name);
    names.add(name);
    added.push({ name, key });
    return name;
  }

  const declarations = (isSorted: boolean): Lines =>
    (isSorted ? added.toSorted((a, b) => (a.name < b.name ? -1 : 1)) : added).map(
      ({ name, key }) => `case ${identifier(name)}${name === key ? '' : ` = ${literal(key)}`}`,
    );
  return { caseFor, declarations };
}

export type CodingKeys = ReturnType<typeof codingKeys>;
