// npm run bench. docs/performance.md describes the options and each row.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { file } from './measure.js';
import * as realSuites from './real-suites.js';
import { table } from './results.js';
import * as syntheticSuites from './synthetic-suites.js';

const text = { type: 'string' };
const { values: options } = parseArgs({
  options: { real: text, only: text, runs: { ...text, default: '1' }, package: text, executable: text },
});
if (!/^[1-9]\d*$/.test(options.runs)) throw new Error(`--runs needs a number, and is ${options.runs}.`);

const { hook, project, scale, large, editor } = syntheticSuites;
const { real, audit, tree } = realSuites;
const SUITES = { hook, project, real, audit, tree, scale, large, editor };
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
  const suites = chosen.filter((name) => options.real || !(name in realSuites));
  if (suites.length < chosen.length) console.log('No real repositories are measured. Name their folder with --real.');
  for (let count = 1; count <= Number(options.runs); count += 1) {
    const bench = { scratch, packageFolder, flycode, builds, repositories: options.real };
    for (const name of suites) await SUITES[name](bench);
    console.log(`\nAfter run ${count}, at ${Math.round(process.uptime())} s:\n\n${table()}\n`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
