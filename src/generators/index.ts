import { cast } from './cast/index.js';
import { codable } from './codable/index.js';
import { defaults } from './defaults/index.js';
import { equatable } from './equatable.js';
import type { Generator } from './generator.js';
import { hashable } from './hashable.js';
import { init } from './init/index.js';
import { multipart } from './multipart.js';
import { nscoding } from './nscoding.js';
import { nscopying } from './nscopying.js';
import { outlets } from './outlets.js';
import { read } from './read.js';
import { saveState } from './save-state.js';

/** Stamps name generators in this order, so a new one goes at the end. */
export const GENERATORS: readonly Generator[] = [
  cast,
  read,
  multipart,
  nscoding,
  nscopying,
  codable,
  init,
  outlets,
  defaults,
  equatable,
  hashable,
];

export const GENERATOR_NAMES = GENERATORS.map(({ name }) => name);

/** Code that `flycode generate` inserts once, for a person to fill in. */
export const SNIPPETS = [saveState];

export { isLeftToCompiler, whyNotTakenOver } from './codable/takeover.js';
