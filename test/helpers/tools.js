import test from 'ava';
import { spawnSync } from 'node:child_process';

/** ava's `test` where the programs are installed, and a visible skip where not. In CI nothing is skipped. */
export function testWith(...programs) {
  const installed = programs.every((program) => spawnSync('sh', ['-c', 'command -v "$0"', program]).status === 0);
  return installed || process.env.CI ? test : test.skip;
}
