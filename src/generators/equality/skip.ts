// Why `flycode generate` gives a type no `==` or no hash. A directive in the type overrules each of these.
import { lineOf } from '../../model/conformance.js';
import { PLAIN_PROTOCOLS } from '../../model/frameworks.js';
import { isStorage } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { descendantsOf } from '../../model/subclasses.js';
import { isMetatype, namesIn } from '../../swift/named-types.js';
import { mayGainMembers } from '../conformance.js';
import type { Context } from '../generator.js';
import { adoptsAny, hasOwnEquality, isEnum } from './members.js';
import { isCompared } from './properties.js';

type Protocol = 'Equatable' | 'Hashable';

/** Each protocol, with those that refine it. */
const IMPLYING = { Equatable: ['Equatable', 'Hashable', 'Comparable'], Hashable: ['Hashable'] };

export function whySkipped(context: Context, type: Located, protocol: Protocol): string | undefined {
  if (hasOwnEquality(context, type) || adoptsAny(context, type, IMPLYING[protocol])) return undefined;
  return whyNotComparable(context, type, protocol) ?? whyNotInBase(context, type);
}

function whyNotComparable(context: Context, type: Located, protocol: Protocol): string | undefined {
  for (const { name, type: written } of context.properties(type).all.filter(isStorage).filter(isCompared)) {
    // A generic type may conform whatever its arguments are.
    const [outer = ''] = (written?.text ?? '').split('<');
    // Two metatypes can be compared, but two collections of them cannot.
    const isLacking = (each: string) =>
      isMetatype(each) ? outer.startsWith('[') : isKnownToLack(context, type, each, protocol);
    const lacking = namesIn(outer).find(isLacking);
    if (lacking)
      return `\`${name}\` holds ${lacking}, which is not ${protocol}. Make it so, or add \`//! ignore equality\``;
  }
  return undefined;
}

/** The compiler compares and hashes an enum whose cases have no values, without being asked. */
const isPlainEnum = (type: Located) =>
  isEnum(type) &&
  !type.declaration.members.some(
    ({ keyword, tokens }) => keyword === 'case' && tokens.some(({ text }) => text === '('),
  );

function isKnownToLack(context: Context, owner: Located, name: string, protocol: Protocol): boolean {
  const { hierarchy } = context;
  const isUnknown = (each: Located | string) => typeof each === 'string' && !PLAIN_PROTOCOLS.has(each);
  return hierarchy.resolver.resolve(name, within(owner)).some((type) => {
    if (typeof type === 'string' || type === owner || type.declaration.keyword === 'protocol') return false;
    const line = lineOf(hierarchy, type);
    const mayConformUnseen =
      hierarchy.foreignRoot(type) !== undefined ||
      mayGainMembers(context, type) ||
      line.some(({ protocols }) => [...protocols.keys()].some(isUnknown));
    const willConform = line.some((each) => context.managing(each.type).has(protocol.toLowerCase()));
    return !mayConformUnseen && !willConform && !isPlainEnum(type) && !adoptsAny(context, type, IMPLYING[protocol]);
  });
}

/** Such a subclass would adopt the protocol a second time, or inherit a hash that does not fit its `==`. */
function whyNotInBase(context: Context, type: Located): string | undefined {
  const heir = descendantsOf(context.hierarchy, type).find(
    (each) => hasOwnEquality(context, each) || adoptsAny(context, each, IMPLYING.Equatable),
  );
  return (
    heir && `its subclass ${heir.declaration.qualified} has an equality of its own. Remove that, to have both generated`
  );
}
