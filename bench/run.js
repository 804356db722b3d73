// npm run bench. docs/performance.md describes the options and each row.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { file } from './measure.js';
import * as realSuites from './real-suites.js';
import * as syntheticSuites from './synthetic-suites.js';

const text = { type: 'string' };
const { values: options } = parseArgs({ options: { real: text, only: text, package: text, executable: text } });

const { hook, project, scale, large, editor } = syntheticSuites;
const SUITES = { hook, project, real: realSuites.real, tree: realSuites.tree, scale, large, editor };
const chosen = options.only?.split(',') ?? Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`No suite is named ${unknown}. They are: ${Object.keys(SUITES).join(', ')}`);

const packageFolder = path.resolve(options.package ?? file('..'));
const flycode = (...args) => [process.execPath, path.join(packageFolder, 'dist/flycode.js'), ...args];
const builds = [{ name: 'package', flycode }];
if (options.executable)
  builds.push({ name: 'executable', flycode: (...args) => [path.resolve(options.executable), ...args] });

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-bench-')));
try {
  console.log(`Node ${process.version}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}`);
  if (!options.executable) console.log('The executable is not measured. Name it with --executable.');
  for (const name of chosen) {
    if (name in realSuites && !options.real)
      console.log(`${name}: not measured. Give a folder of repositories with --real.`);
    else await SUITES[name]({ scratch, packageFolder, flycode, builds, repositories: options.real });
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
