// The statements of `init?(dictionary:)`.
import { tokenize } from '../../swift/tokens.js';
import { LONGEST_CHAIN, lookUp, type Lookup } from '../dictionary.js';
import { fallbackOf, type SavedFacts } from '../keys.js';
import { ifElse, type Lines } from '../lines.js';
import { identifier, literal, operand, reference } from '../swift.js';

export interface CastProperty extends SavedFacts, Lookup {
  /** It has a default, which may be of a narrower type than its own. */
  readonly isPolymorphic: boolean;
}

export interface Logging {
  readonly typeName: string;
  readonly owner: string | undefined;
}

function failure(logging: Logging | undefined, { name }: CastProperty): Lines {
  if (!logging) return [];
  const message = literal(`Error: ${logging.typeName}.${name} failed init`);
  const advice = '"Please open API ticket if needed"';
  if (logging.owner === undefined) return [`LogError(${message})`, `assert(false, ${advice})`];
  return [`LogError(.assertionFailure, .${identifier(logging.owner)}, ${message})`, `assertionFailure(${advice})`];
}

/** After `??`, a default of a subclass would decide which class is read, and arithmetic can take minutes to compile. */
function canEndChain({ type, base, isPolymorphic, parser, keys }: CastProperty, fallback: string): boolean {
  if (parser || base === 'Any') return true;
  const isOwnType = /^(?:\[:?\]$|\.)/.test(fallback) || fallback.startsWith(`${type.swift}(`);
  if (isPolymorphic && !isOwnType) return false;
  const hasArithmetic = tokenize(fallback).some(({ text }, index) => index > 0 && /^[-+*/]$/.test(text));
  return keys.length === 1 || (keys.length <= LONGEST_CHAIN && !hasArithmetic);
}

export function readOne(property: CastProperty, logging: Logging | undefined): Lines {
  const [target, value, fallback] = [reference(property), lookUp(property), fallbackOf(property)];
  const orElse = (lines: Lines) => ifElse(`let v: ${property.type.swift} = ${value}`, [`${target} = v`], lines);
  if (fallback !== undefined)
    return canEndChain(property, fallback)
      ? [`${target} = ${value} ?? ${operand(fallback)}`]
      : orElse([`${target} = ${fallback}`]);
  return property.isOptional ? [`${target} = ${value}`] : orElse([...failure(logging, property), 'return nil']);
}
