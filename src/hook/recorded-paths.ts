// GUI clients run hooks with a bare PATH, so an install records where flycode is.
// The record goes in git's directory, never in a file that could be committed.
import fs from 'node:fs';
import path from 'node:path';
import { packageFile } from '../package-file.js';
import { physical } from './files.js';
import type { Places } from './places.js';

/** A line each for Node, the package and the `flycode` command. Installed hooks of every release read it. */
export function recordFile({ common }: Places): string {
  return path.join(common, 'flycode', 'hook-paths');
}

/** fnm gives each shell a folder of links that goes with it. */
const isLasting = (folder: string) => path.isAbsolute(folder) && !folder.includes('fnm_multishells');

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(isLasting);
  return folders.map((folder) => path.join(folder, name)).filter((file) => fs.existsSync(file));
}

/** The first link that leads to `file`. An upgrade removes a folder that is named for a version, and moves the links. */
function lastingPath(file: string, links: readonly string[] = []): string {
  const target = physical(file);
  const homebrewLink = target.replace(/\/Cellar\/([^/]+)\/[^/]+/, '/opt/$1');
  return [...links, homebrewLink].find((link) => link !== target && physical(link) === target) ?? file;
}

function packagePaths(): string[] {
  const command = process.argv[1] ?? '';
  return [
    lastingPath(process.execPath, onPath('node')),
    lastingPath(path.dirname(packageFile('package.json'))),
    lastingPath(command, onPath('flycode')),
  ];
}

function executablePaths(): string[] {
  const { argv0, execPath } = process;
  const startedAs = argv0.includes(path.sep) ? [path.resolve(argv0)] : onPath(argv0);
  const command = lastingPath(execPath, [...startedAs, ...onPath('flycode')]);
  // The first release's script stops unless the first line names a program, and then looks beside that for flycode.
  return [onPath('node')[0] ?? command, '', command];
}

export function recordPaths(places: Places): void {
  const file = recordFile(places);
  const record = `${(process.versions.bun ? executablePaths() : packagePaths()).join('\n')}\n`;
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === record) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, record);
}
