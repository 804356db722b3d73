import { layout } from './constraints/anchors.js';
import { masonry } from './constraints/masonry.js';
import { snapKit } from './constraints/snapkit.js';
import { anim } from './expanders/anim.js';
import type { Expander } from './expanders/expander.js';
import { func } from './expanders/func.js';
import { make } from './expanders/make.js';
import { saveState } from './expanders/save-state.js';
import { cases, typeDeclaration } from './expanders/types.js';

/** The built-in commands, by the name that follows `#` or `@`. */
export const COMMANDS: Readonly<Record<string, Expander>> = {
  func,
  f: func,
  make,
  snpm: snapKit('make'),
  snpu: snapKit('update'),
  snprm: snapKit('remake'),
  masm: masonry('make'),
  masu: masonry('update'),
  masrm: masonry('remake'),
  layout,
  anim,
  savestate: saveState,
  struct: typeDeclaration('struct'),
  class: typeDeclaration('class'),
  enum: typeDeclaration('enum'),
  ext: typeDeclaration('extension'),
  case: cases,
};
