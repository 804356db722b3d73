// Whether a type of the project is certain not to be Equatable, or Hashable.
import type { Located } from '../../model/source-file.js';
import type { Context } from '../generator.js';
import { isCertainToLack } from '../lacking.js';
import { EQUATABLE_PROTOCOLS, isPlainEnum } from './members.js';

export const PROTOCOLS = {
  Equatable: { adoptedAs: EQUATABLE_PROTOCOLS, member: /=\s*=/, generator: 'equatable' },
  Hashable: { adoptedAs: ['Hashable'], member: /\bhash(?:Value)?\b/, generator: 'hashable' },
};

export type EqualityProtocol = keyof typeof PROTOCOLS;

export function lacksProtocol(context: Context, type: Located, protocol: EqualityProtocol): boolean {
  const { adoptedAs, member, generator } = PROTOCOLS[protocol];
  // A value of a protocol type is an error of its own.
  if (type.declaration.keyword === 'protocol' || isPlainEnum(type)) return false;
  return isCertainToLack(context, type, member, adoptedAs) && !context.managing(type).has(generator);
}
