import { within } from '../model/resolver.js';
import type { Located } from '../model/source-file.js';
import { isStatic } from '../swift/bindings.js';
import { isMetatype } from '../swift/named-types.js';
import { SourceProblem } from '../swift/problem.js';
import { adoptsAny, hasOwnEquality, isEnum, isNSObject, missingConformance, placeFor } from './equality/members.js';
import {
  addsComparedProperty,
  comparedProperties,
  type EqualityFacts,
  equalityFacts,
  leavesPropertyOut,
} from './equality/properties.js';
import { whySkipped } from './equality/skip.js';
import { equatable } from './equatable.js';
import type { Context, Generator, MemberKind } from './generator.js';
import { forEach } from './lines.js';
import { signature } from './members.js';
import { codeOf, member } from './swift.js';

const HASH_INTO: MemberKind = {
  id: 'hashInto',
  matches: signature(['hash(into:)']),
  protocol: 'Hashable',
  isInherited: true,
  tail: [],
  isWanted: (context, type) => !isEnum(type) && !isNSObject(context, type),
  place: (context, type) => placeFor(context, type, ['Hashable']),
};

const HASH: MemberKind = {
  id: 'hash',
  matches: (each) =>
    each.keyword === 'var' && each.name === 'hash' && each.modifiers.includes('override') && !isStatic(each),
  tail: ['return hasher.finalize()'],
  isWanted: isNSObject,
};

function refuseUnhashable(context: Context, type: Located): void {
  if (hasOwnEquality(context, type)) {
    const cause = 'its equality is written by hand, so a generated hash could tell equal values apart';
    throw new SourceProblem(
      type.declaration.start,
      `${cause}. Delete it to have both generated, or write the hash by hand too`,
    );
  }
  for (const { name, offset, type: value } of comparedProperties(context, type)) {
    if (value && (value.base === 'tuple' || isMetatype(value.wrapped)))
      throw new SourceProblem(
        offset,
        `\`${name}\` is of the type \`${value.text}\`, which cannot be hashed. Add \`//! ignore equality\``,
      );
  }
}

/** Whether the hash that it has without a generated one would tell equal values apart, or there would be none. */
function lacksFittingHash(context: Context, type: Located): boolean {
  if (isNSObject(context, type)) return true;
  const { parts, superclass } = context.hierarchy.of(type);
  const hasOwnHash =
    context.handWritten(type).has(HASH_INTO) ||
    parts.some(({ declaration }) => declaration.members.some(({ name }) => name === 'hashValue'));
  const mayInheritHash =
    superclass !== undefined && (typeof superclass === 'string' || adoptsAny(context, superclass, ['Hashable']));
  if (hasOwnHash || mayInheritHash || !adoptsAny(context, type, ['Hashable'])) return false;
  return type.declaration.keyword === 'class' || leavesPropertyOut(context, type);
}

interface Facts extends EqualityFacts {
  /** The project has a `Hasher` of its own, which hides Swift's. */
  readonly isHasherHidden: boolean;
}

export const hashable: Generator<Facts> = {
  name: 'hashable',
  summary: '`hash(into:)` and `==`, over the same properties',
  example:
    'struct Station {\n    //! generate hashable\n    let code: String\n    var distance = 0 //! ignore equality\n}',
  kinds: ['class', 'struct'],
  members: [HASH_INTO, HASH],
  fits: (context, type) => (adoptsAny(context, type, ['Hashable']) ? 'fits' : 'whenAlone'),
  whySkipped: (context, type) => whySkipped(context, type, 'Hashable'),
  needs: () => [equatable.name],
  isNeededInSubclass: addsComparedProperty,
  isImplied: (context, type, others) =>
    others.has(equatable.name) && !hasOwnEquality(context, type) && lacksFittingHash(context, type),
  misplacedDirective: (context, type) => missingConformance(context, type, hashable.name, ['Hashable']),
  adopts(context, type) {
    const isInherited = context.hierarchy
      .ancestors(type)
      .some((each) => context.managing(each.type).has(hashable.name));
    return isInherited || isNSObject(context, type) || adoptsAny(context, type, ['Hashable']) ? [] : ['Hashable'];
  },

  facts(context, type) {
    refuseUnhashable(context, type);
    const facts = equalityFacts(context, type, hashable);
    return {
      ...facts,
      isHasherHidden: context.hierarchy.resolver.declarationOf('Hasher', within(type)) !== undefined,
      callsSuper: context.hierarchy.ancestors(type).some((each) => context.managing(each.type).has(hashable.name)),
    };
  },

  write(facts) {
    const { properties, callsSuper, isNonisolated } = facts;
    const hasherType = facts.isHasherHidden ? 'Swift.Hasher' : 'Hasher';
    const combined = forEach(properties, (each) => [
      `hasher.combine(${each.name === 'hasher' || each.name === 'self' ? 'self.' : ''}${codeOf(each)})`,
    ]);
    const start = callsSuper ? ['hasher.combine(super.hash)'] : properties.length === 0 ? ['hasher.combine(0)'] : [];
    return [
      member(facts, HASH_INTO, `func hash(into hasher: inout ${hasherType})`, {
        body: [...(callsSuper ? ['super.hash(into: &hasher)'] : []), ...combined],
        isNonisolated,
      }),
      member(facts, HASH, 'override var hash: Int', { body: [`var hasher = ${hasherType}()`, ...start, ...combined] }),
    ];
  },
};
