import test from 'ava';
import { onPath } from './programs.js';

/** ava's `test` where the programs are installed, and a visible skip where not. In CI nothing is skipped. */
export function testWith(...programs) {
  const installed = programs.every((program) => onPath(program));
  return installed || process.env.CI ? test : test.skip;
}
