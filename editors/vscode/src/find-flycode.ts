import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export interface Program {
  readonly command: string;
  readonly args: readonly string[];
}

/** An editor that was started from the Dock may have none of these on its PATH. */
const USUAL_FOLDERS = [path.join(os.homedir(), '.local/bin'), '/opt/homebrew/bin', '/usr/local/bin'];

/** `configured` is the setting `flycode.path`. Where it is set, nothing else is tried, so that a mistake in it shows. */
export function findFlycode(configured: string, folders: readonly string[]): Program | undefined {
  const candidates =
    configured === '' ? [...folders.flatMap(ofProject), ...installed('flycode')] : named(configured, folders);
  const file = candidates.find(canRun);
  if (file === undefined) return undefined;
  return isScript(file) ? { command: 'node', args: [file] } : { command: file, args: [] };
}

function named(configured: string, folders: readonly string[]): string[] {
  const file = configured.replace(/^~(?=\/)/, () => os.homedir()).replace(/^\$\{workspaceFolder\}/, '.');
  if (path.isAbsolute(file)) return [file];
  return [
    ...folders.map((folder) => path.join(folder, file)),
    ...(file === path.basename(file) ? installed(file) : []),
  ];
}

function ofProject(folder: string): string[] {
  const artifacts = path.join(folder, '.build/artifacts');
  const inBundle = `flycode/flycode.artifactbundle/${process.platform}-${process.arch}/flycode`;
  const packages = fs.existsSync(artifacts) ? fs.readdirSync(artifacts) : [];
  return [
    path.join(folder, 'node_modules/flycode/dist/flycode.js'),
    ...packages.map((name) => path.join(artifacts, name, inBundle)),
  ];
}

function installed(name: string): string[] {
  const onPath = (process.env.PATH ?? '').split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  // npm on Windows puts a batch file on the PATH, which only a shell can start. The package lies beside it.
  const file = process.platform === 'win32' ? `node_modules/${name}/dist/flycode.js` : name;
  return [...onPath, ...USUAL_FOLDERS].map((folder) => path.join(folder, file));
}

const isScript = (file: string) => file.endsWith('.js');

function canRun(file: string): boolean {
  try {
    fs.accessSync(file, isScript(file) ? fs.constants.R_OK : fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
