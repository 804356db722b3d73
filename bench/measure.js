// Times whole processes.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import { fileURLToPath } from 'node:url';

export const file = (name) => fileURLToPath(new URL(name, import.meta.url));

const inherited = Object.entries(process.env).filter(([name]) => !/^(?:GIT_|NODE_EXTRA_CA_CERTS$)/.test(name));
const env = { ...Object.fromEntries(inherited), GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: '1' };

/** Runs a program and gives its output and its milliseconds. A status that is not `expected` is a failure. */
export function run(cwd, [program, ...args], expected = [0]) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - start;
  if (error) throw error;
  if (!expected.includes(status))
    throw new Error(`${program} ${args.join(' ')} ended with ${status}\n${stdout.slice(0, 999)}${stderr}`);
  return { ms, stdout, stderr };
}

export const bareParse = [process.execPath, file('bare-parse.js'), '.'];
export const bareNode = [process.execPath, '-e', '0'];

const GIT_SETTINGS = ['user.name=Bench', 'user.email=bench@example.com', 'gc.auto=0', 'core.looseCompression=1'];
export const git = (...args) => ['git', ...GIT_SETTINGS.flatMap((setting) => ['-c', setting]), ...args];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median milliseconds of each task. They take turns, so that a change in the machine's load meets them all. */
export function medians(rounds, tasks) {
  const times = Object.keys(tasks).map(() => []);
  for (let round = 0; round < rounds; round += 1)
    Object.values(tasks).forEach((task, index) => times[index].push(task().ms));
  return Object.fromEntries(Object.keys(tasks).map((name, index) => [name, median(times[index])]));
}

/** Runs a program under the system's `time`, and adds its peak resident memory in megabytes. */
export function runWithMemory(cwd, command) {
  const isMac = process.platform === 'darwin';
  const result = run(cwd, ['/usr/bin/time', ...(isMac ? ['-l'] : ['-f', '%M maximum resident']), ...command]);
  const [, peak] = /(\d+) +maximum resident/.exec(result.stderr);
  return { ...result, megabytes: Number(peak) / (isMac ? 2 ** 20 : 2 ** 10) };
}
