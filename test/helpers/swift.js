import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { folder, root } from './cli.js';
import { testWith } from './tools.js';

export const swiftTest = testWith('swiftc').serial ?? testWith('swiftc');
export const runtime = () => fs.readFileSync(path.join(root, 'runtime/FlycodeRuntime.swift'), 'utf8');

async function run(command, args, cwd) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 28 })).stdout;
  } catch (error) {
    throw new Error(`${command} failed\n${`${error.stderr}${error.stdout}`.slice(0, 8000)}`, { cause: error });
  }
}

/** Runs swiftc on `files`, with warnings as errors, and gives the folder that it worked in. */
export async function swiftc(t, files, ...flags) {
  const { dir } = folder(t, files);
  await run('swiftc', ['-warnings-as-errors', ...flags, ...Object.keys(files)], dir);
  return dir;
}

/** Compiles `files`, one of them main.swift, and gives what the program prints. */
export async function runSwift(t, files, ...flags) {
  const dir = await swiftc(t, files, '-whole-module-optimization', '-Onone', '-o', 'program', ...flags);
  return run('./program', [], dir);
}
