// How the Codable members of a type on a global actor come to serve protocols that are on none.
import { ignores } from '../../model/property-directive.js';
import type { Located } from '../../model/source-file.js';
import { isIsolated, storedProperties } from '../facts.js';
import type { Context } from '../generator.js';
import { asListed, markConformances } from '../preconcurrency.js';

const PROTOCOLS = ['Codable', 'Decodable', 'Encodable'];

/** A class's `var` cannot be reached from outside its actor. */
const canLeaveActor = (context: Context, type: Located) =>
  type.declaration.keyword !== 'class' ||
  storedProperties(context, type).every((each) => !each.mutable || ignores(each.directive, 'coding'));

export const hasNonisolatedCoders = (context: Context, type: Located) =>
  isIsolated(context, type, PROTOCOLS) && canLeaveActor(context, type);

/** Where the members have to stay on the actor, the conformance says so. */
export const markedProtocols = (context: Context, type: Located, protocols: readonly string[]) =>
  canLeaveActor(context, type) ? protocols : asListed(context, type, protocols);

export const conformanceMarks = (context: Context, type: Located) =>
  canLeaveActor(context, type) ? [] : markConformances(context, type, PROTOCOLS);
