import { execFile } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { folder } from './cli.js';
import { testWith } from './tools.js';

export const swiftTest = testWith('swiftc').serial ?? testWith('swiftc');
export { runtimeText as runtime } from '#src/project/runtime/text';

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

/** Builds `source` as a module, and gives the flags that import and link it. */
export async function swiftModule(t, name, source) {
  const flags = ['-whole-module-optimization', '-Onone', '-swift-version', '6', '-parse-as-library', '-emit-module'];
  const dir = await swiftc(t, { [`${name}.swift`]: source }, ...flags, '-module-name', name, '-c', '-o', 'module.o');
  return { imports: ['-I', dir], links: ['-I', dir, path.join(dir, 'module.o')] };
}

/** Compiles as far as the last step that can find a fault: `-typecheck` would miss a property that is never set. */
export const diagnose = (t, files, ...flags) =>
  swiftc(t, files, '-whole-module-optimization', '-Onone', '-emit-sil', '-o', os.devNull, ...flags);

/** The declarations of `files` in Swift 6 mode, with those that the compiler adds. */
export function printedAst(t, files) {
  const flags = ['-whole-module-optimization', '-swift-version', '6', '-print-ast'];
  return run('swiftc', [...flags, ...Object.keys(files)], folder(t, files).dir);
}
