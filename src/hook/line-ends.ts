// With `core.autocrlf`, git would check tracked hooks out with CRLF, and sh cannot run such a script.
import fs from 'node:fs';
import path from 'node:path';
import { readScript } from './files.js';
import { HOOK_NAMES, LAUNCHER } from './script.js';

export const ATTRIBUTES = '.gitattributes';

const LINES = [
  '# flycode: sh cannot run a script whose lines end in CRLF.',
  ...[LAUNCHER, ...HOOK_NAMES].map((name) => `/${name} text eol=lf`),
];
const OUR_LINES = new RegExp(LINES.map((line) => `${line.replaceAll('.', '\\.')}\\r?\\n`).join(''));

/** Says whether anything was written. The lines go first, so that the rest of the file stays as it is, and wins. */
export function pinLineEnds(folder: string): boolean {
  const file = path.join(folder, ATTRIBUTES);
  const before = readScript(file);
  if (OUR_LINES.test(before)) return false;
  fs.writeFileSync(file, `${LINES.join('\n')}\n${before}`, 'latin1');
  return true;
}

export function unpinLineEnds(folder: string): void {
  const file = path.join(folder, ATTRIBUTES);
  const before = readScript(file);
  const after = before.replace(OUR_LINES, '');
  if (after === before) return;
  if (after === '') fs.rmSync(file);
  else fs.writeFileSync(file, after, 'latin1');
}
