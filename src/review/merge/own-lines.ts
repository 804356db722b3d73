// Merges what people wrote: the declarations around generated code, and the custom code in it.
import { storedNames } from '../../swift/bindings.js';
import { type Declaration, outline } from '../../swift/outline.js';
import { type Conflict, linesIn, type Merged, mergeLines, onlyChange } from './three-way.js';
import { type Part, PLACEHOLDER, type Version } from './version.js';

export interface Versions {
  readonly ours: Version;
  readonly theirs: Version;
  readonly base: Version | undefined;
}

const hasPlaceholder = (line: string | undefined) => line?.includes('\0') === true;

/** Parts the lines with a placeholder, and the empty line above each, from the others. */
function sorted(lines: readonly string[]) {
  const isGenerated = (line: string, at: number) =>
    hasPlaceholder(line) || (line.trim() === '' && hasPlaceholder(lines[at + 1]));
  return { generated: lines.filter(isGenerated), own: lines.filter((line, at) => !isGenerated(line, at)) };
}

/** The names that some lines declare, if they hold only stored properties or cases of managed types, and comments. */
function namesAdded(lines: readonly string[], { review }: Version): string[] | undefined {
  const text = lines.join('');
  const { members, damage, flaw } = outline(text);
  const namesIn = (source: string, member: Declaration) =>
    member.keyword === 'case' ? [member.name] : storedNames(source, member).map((name) => name.text);
  const managed = review.types
    .filter(({ verdict }) => verdict)
    // A case that is numbered by its place would get another number.
    .filter(({ type }) => !type.declaration.inherits.some(({ name }) => /^(?:U?Int\d*|Double|Float)$/.test(name)))
    .flatMap(({ type }) => type.declaration.members.flatMap((member) => namesIn(review.file.text, member)));
  const names = members.map((member) => namesIn(text, member));
  const areProperties =
    names.length > 0 && names.every((each) => each.length > 0 && each.every((name) => managed.includes(name)));
  return areProperties && !damage && !flaw ? names.flat() : undefined;
}

/** Both sides' lines, where each has only added properties at one place. One that both added is kept once. */
function bothAdded({ ours, theirs, base }: Conflict, versions: Versions): readonly string[] | undefined {
  if (base?.length !== 0 || !namesAdded(ours, versions.ours) || !namesAdded(theirs, versions.theirs)) return undefined;
  const parts = mergeLines({ ours, theirs, base: undefined });
  const sharesProperty = namesAdded(ours, versions.ours)?.some((name) =>
    namesAdded(theirs, versions.theirs)?.includes(name),
  );
  const both = sharesProperty
    ? parts.flatMap((part) => (typeof part === 'string' ? part : [...part.ours, ...part.theirs]))
    : [...ours, ...theirs];
  const names = outline(both.join('')).members.map(({ name }) => name);
  return new Set(names).size === names.length ? both : undefined;
}

function settle(conflict: Conflict, versions: Versions): Merged {
  const [ours, theirs] = [sorted(conflict.ours), sorted(conflict.theirs)];
  const own = { ours: ours.own, theirs: theirs.own, base: conflict.base && sorted(conflict.base).own };
  const sharesLine = [...ours.generated, ...theirs.generated].some(
    (line) => line.replace(PLACEHOLDER, '').trim() !== '',
  );
  if (sharesLine) return [conflict];
  // A side whose own lines stand as they are keeps its members between them.
  const winner = onlyChange(own);
  const [first, second] = winner === theirs.own ? [conflict.theirs, ours.generated] : [conflict.ours, theirs.generated];
  const kept = winner ? first : [...(bothAdded(own, versions) ?? [own]), ...ours.generated];
  const isNew = (line: string | undefined) => hasPlaceholder(line) && !kept.includes(line ?? '');
  return [...kept, ...second.filter((line, at) => isNew(hasPlaceholder(line) ? line : second[at + 1]))];
}

/** The text of a member or stamp, with both sides' custom code. Its generated lines are one side's, to be rewritten. */
function mergePart(ours: Part | undefined, theirs: Part | undefined, base: Part | undefined): Merged {
  if (!ours || !theirs) return [(ours ?? theirs)?.text ?? ''];
  // Generators may need another ending, but keep one that a person chose, and a modifier that a person added.
  const modifiers = (part: Part | undefined) => part?.member?.declaration.modifiers.join() ?? '';
  const head = modifiers(ours) === modifiers(base) && modifiers(theirs) !== modifiers(base) ? theirs : ours;
  if (!ours.member || !theirs.member) return [ours.text.length >= theirs.text.length ? ours.text : theirs.text];
  const customOf = (part: Part | undefined) =>
    part?.isUntouched === false ? linesIn(part.member?.custom ?? '') : undefined;
  const [our, their, old] = [customOf(ours), customOf(theirs), customOf(base)];
  if (!our && !their) return [head.text];
  const written = (part: Part) => linesIn(part.member?.custom ?? '');
  const custom =
    !old && (!our || !their)
      ? (our ?? their ?? [])
      : mergeLines({ ours: written(ours), theirs: written(theirs), base: base && written(base) });
  const holder = head.member?.custom === undefined ? (our ? ours : theirs) : head;
  return [holder.text.slice(0, holder.text.length - 1 - (holder.member?.custom?.length ?? 0)), ...custom, '}'];
}

/** Undefined where custom code that a branch changed would have no member left to stand in. */
export function mergeOwnLines(versions: Versions): Merged | undefined {
  const { ours, theirs, base } = versions;
  const lines = mergeLines({ ours: ours.lines, theirs: theirs.lines, base: base?.lines });
  const placed = new Set<string>();
  const fill = (line: string): Merged => {
    const placeholders = line.match(PLACEHOLDER) ?? [];
    const pieces = line.split(PLACEHOLDER);
    return pieces.flatMap((piece, index) => {
      const key = placeholders[index];
      if (key === undefined || placed.has(key)) return piece;
      placed.add(key);
      return [piece, ...mergePart(ours.parts.get(key), theirs.parts.get(key), base?.parts.get(key))];
    });
  };
  const settled = lines.flatMap((part) => (typeof part === 'string' ? part : settle(part, versions)));
  const merged = settled.flatMap((part) => (typeof part === 'string' ? fill(part) : part));
  const hasUnplaced = settled.some(
    (part) => typeof part !== 'string' && [...part.ours, ...part.theirs].some(hasPlaceholder),
  );
  const isLost = ([key, { member, isUntouched }]: [string, Part]) =>
    !placed.has(key) && isUntouched === false && member?.custom !== base?.parts.get(key)?.member?.custom;
  return hasUnplaced || [...ours.parts, ...theirs.parts].some(isLost) ? undefined : merged;
}
