// What a person should know about a regeneration, though it is no fault.
import type { MemberId } from '../model/entity.js';
import { isDesignatedInit, MEMBERS_OF } from '../generators/members.js';
import type { TypeInfo, TypeHierarchy } from '../model/type-hierarchy.js';
import { looksGenerated } from '../fingerprint/zcode/generated-lines.js';
import type { Judgement, Subject } from './verdict.js';
import { squeezed } from '../generators/custom-code.js';
import { generate } from '../generators/index.js';
import { bare, tokenize, withoutComments } from '../swift/tokens.js';

const KEY_LABELS = /^(?:for|forKey|fromKey|forKeyPath)$/;

/** The keys in generated code, each as a string literal. */
function keysIn(id: MemberId, code: string): string[] {
  const tokens = withoutComments(tokenize(code));
  return tokens.flatMap(({ kind, text }, index) => {
    const before = (distance: number) => tokens[index - distance]?.text ?? '';
    if (id === 'codingKeys') {
      if (before(1) !== 'case') return [];
      return tokens[index + 1]?.text === '=' ? (tokens[index + 2]?.text ?? []) : `"${bare(text)}"`;
    }
    const isSubscript = before(1) === '[' && (/^dict\d*$/.test(before(2)) || before(3) === 'forFirstOf');
    return kind === 'string' &&
      (isSubscript || before(1) === 'case' || (before(1) === ':' && KEY_LABELS.test(before(2))))
      ? text
      : [];
  });
}

function lostKeys({ existing, members }: Subject, changed: ReadonlySet<MemberId>): string[] {
  const lost = [...existing.values()]
    .filter(({ id }) => changed.has(id) && id !== 'init')
    .flatMap(({ id, generated, custom }) => {
      const body =
        members()
          .find((member) => member.id === id)
          ?.body.join('\n') ?? '';
      const kept = new Set([
        ...keysIn(id, `${body}\n${custom ?? ''}`),
        ...(body.match(/(?<=forFirstOf: \[.*)"(?:[^"\\]|\\.)*"/g) ?? []),
      ]);
      return keysIn(id, generated).filter((key) => !kept.has(key));
    });
  const parts = new Set(lost.filter((key) => key.includes('/')).flatMap((key) => key.slice(1, -1).split('/')));
  return [...new Set(lost)].filter((key) => !parts.has(key.slice(1, -1)));
}

const INITIALIZERS: readonly MemberId[] = ['dictionaryInit', 'coderInit', 'decode', 'init'];

function stopsInheriting(
  hierarchy: TypeHierarchy,
  { type, superclass }: TypeInfo,
  { entity, members }: Subject,
): boolean {
  if (superclass === undefined || type.declaration.members.some(isDesignatedInit)) return false;
  if (!members().some(({ id }) => INITIALIZERS.includes(id))) return false;
  if (superclass === 'NSObject')
    return (
      entity.init?.overrides !== true &&
      entity.properties.every(
        ({ initial, type: kind, mutable }) => initial !== undefined || (mutable && kind?.optional),
      )
    );
  const provided = (id: MemberId) => entity.overrides.has(id) || (id === 'init' && entity.init?.overrides === true);
  const ancestors = hierarchy.ancestors(type);
  const others = ancestors.some(({ type: { declaration }, marked, handWritten, directives }) => {
    const known = [...marked, ...[...handWritten].map(([id, placed]) => ({ id, ...placed }))].filter(({ id }) =>
      provided(id),
    );
    const willHaveInit = directives.generate.includes('init') && !provided('init');
    return (
      willHaveInit ||
      declaration.members.some(
        (member) => isDesignatedInit(member) && !known.some((each) => each.declaration === member),
      )
    );
  });
  return others || (hierarchy.foreignRoot(type) ?? 'NSObject') !== 'NSObject';
}

/** Calls of `super.init` that a member needs, where custom code has another. */
function outdatedCalls({ entity, existing }: Subject): string[] {
  const callers = [...existing.values()].filter(({ custom }) => custom?.includes('super.init'));
  if (callers.length === 0) return [];
  return generate(entity, () => undefined).flatMap(({ id, body, tail, stockTail }) => {
    const custom = squeezed(callers.find((caller) => caller.id === id)?.custom ?? '');
    const call = [...body, ...(tail ?? [])].find((line) => line.includes('super.init'));
    const isOutdated =
      call &&
      call !== 'super.init()' &&
      custom !== '' &&
      !stockTail?.test(custom) &&
      !custom.includes(squeezed(call.replace('try ', '')));
    return isOutdated ? [call] : [];
  });
}

export interface Regeneration {
  readonly hierarchy: TypeHierarchy;
  readonly info: TypeInfo;
  readonly subject: Subject;
  readonly judgement: Judgement;
  readonly changed: ReadonlySet<MemberId>;
  readonly lifted: readonly string[];
}

export function regenerationWarnings({ hierarchy, info, subject, judgement, changed, lifted }: Regeneration): string[] {
  const name = info.type.declaration.qualified;
  const warnings: string[] = [];
  const keys = lostKeys(subject, changed);
  if (keys.length > 0) {
    warnings.push(
      `${name} no longer has the ${keys.length === 1 ? 'key' : 'keys'} ${keys.join(', ')}. Stored data and servers may depend on what was removed or renamed`,
    );
  }
  const rewritten = Object.values(MEMBERS_OF)
    .flat()
    .some((id) => changed.has(id) && subject.existing.has(id));
  if (subject.stamps.length === 0 && rewritten) {
    const dropped = judgement.removed.filter(
      (line) => !looksGenerated(line) && !lifted.some((lines) => lines.includes(line)),
    );
    warnings.push(
      [
        `${name} had generated code with no stamp, so hand edits in it could not be told apart. Review the diff`,
        ...dropped.map((line) => `    - ${line}`),
      ].join('\n'),
    );
  }
  if (stopsInheriting(hierarchy, info, subject)) {
    warnings.push(
      `${name} now has an initializer of its own, so it no longer inherits those of ${subject.entity.superclass ?? ''}. Add any that callers need`,
    );
  }
  for (const call of outdatedCalls(subject))
    warnings.push(`${name} calls \`super.init\` in custom code, which is kept. Check that it agrees with \`${call}\``);
  return warnings;
}
