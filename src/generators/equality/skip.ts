// Why `flycode generate` gives a type no `==` or no hash. A directive in the type overrules each of these.
import { isStorage } from '../../model/property.js';
import { within } from '../../model/resolver.js';
import type { Located } from '../../model/source-file.js';
import { descendantsOf } from '../../model/subclasses.js';
import { isMetatype, namesIn } from '../../swift/named-types.js';
import type { Context } from '../generator.js';
import { adoptsAny, EQUATABLE_PROTOCOLS, hasOwnEquality } from './members.js';
import { isCompared } from './properties.js';
import { type EqualityProtocol, lacksProtocol, PROTOCOLS } from './protocols.js';

export function whySkipped(context: Context, type: Located, protocol: EqualityProtocol): string | undefined {
  if (hasOwnEquality(context, type) || adoptsAny(context, type, PROTOCOLS[protocol].adoptedAs)) return undefined;
  return whyNotComparable(context, type, protocol) ?? whyNotInBase(context, type);
}

function whyNotComparable(context: Context, type: Located, protocol: EqualityProtocol): string | undefined {
  const isLackingType = (name: string) =>
    context.hierarchy.resolver
      .resolve(name, within(type))
      .some((held) => typeof held !== 'string' && held !== type && lacksProtocol(context, held, protocol));
  for (const { name, type: written } of context.properties(type).all.filter(isStorage).filter(isCompared)) {
    // A generic type may conform whatever its arguments are.
    const [withoutArguments = ''] = (written?.text ?? '').split('<');
    // Two metatypes can be compared, but two collections of them cannot.
    const isCollection = withoutArguments.startsWith('[');
    const lacking = namesIn(withoutArguments).find((each) => (isMetatype(each) ? isCollection : isLackingType(each)));
    if (lacking)
      return `\`${name}\` holds ${lacking}, which is not ${protocol}. Make it so, or add \`//! ignore equality\``;
  }
  return undefined;
}

/** Such a subclass would adopt the protocol a second time, or inherit a hash that does not fit its `==`. */
function whyNotInBase(context: Context, type: Located): string | undefined {
  const heir = descendantsOf(context.hierarchy, type).find(
    (each) => hasOwnEquality(context, each) || adoptsAny(context, each, EQUATABLE_PROTOCOLS),
  );
  return (
    heir && `its subclass ${heir.declaration.qualified} has an equality of its own. Remove that, to have both generated`
  );
}
