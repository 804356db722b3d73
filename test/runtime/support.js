import fs from 'node:fs';
import path from 'node:path';
import { root } from '../helpers/cli.js';

/** The files of a folder of fixtures/runtime, by name. */
export function fixtureFiles(name) {
  const dir = path.join(root, 'fixtures/runtime', name);
  return Object.fromEntries(fs.readdirSync(dir).map((file) => [file, fs.readFileSync(path.join(dir, file), 'utf8')]));
}

/** The different lines that a program printed. */
export const linesOf = (output) => [...new Set(output.trimEnd().split('\n'))];
