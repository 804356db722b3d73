// Times whole processes.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import { fileURLToPath } from 'node:url';

export const file = (name) => fileURLToPath(new URL(name, import.meta.url));

const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|NODE_EXTRA_CA_CERTS$)/.test(name));
const env = { ...Object.fromEntries(inherited), GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };

/** Runs a program and gives its output and its milliseconds. Any other status than `expected` is a failure. */
export function run(cwd, [program, ...args], expected = 0) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const ms = performance.now() - start;
  if (status !== expected)
    throw new Error(`${program} ${args.join(' ')} ended with ${status}\n${stdout.slice(0, 999)}${stderr}`);
  return { ms, stdout, stderr };
}

export const flycode = (...args) => [process.execPath, file('../dist/flycode.js'), ...args];
export const bareParse = [process.execPath, file('bare-parse.js'), '.'];
export const bareNode = [process.execPath, '-e', '0'];
export const git = (...args) => [
  'git',
  '-c',
  'user.name=Bench',
  '-c',
  'user.email=bench@example.com',
  '-c',
  'gc.auto=0',
  ...args,
];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each task. They take turns, so that a change in the machine's load meets them all. */
export function medians(rounds, tasks) {
  const times = Object.keys(tasks).map(() => []);
  for (let round = 0; round < rounds; round += 1)
    Object.values(tasks).forEach((task, index) => times[index].push(task().ms));
  return Object.fromEntries(Object.keys(tasks).map((name, index) => [name, median(times[index])]));
}

const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Runs a Node script, and adds its peak resident memory in megabytes. */
export function runWithMemory(cwd, [node, ...args]) {
  const result = run(cwd, [node, '--import', REPORT_MEMORY, ...args]);
  return { ...result, megabytes: Number(result.stderr.trim().split('\n').at(-1)) / 1024 };
}
