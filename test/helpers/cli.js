import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The single executable, where FLYCODE_EXECUTABLE points the tests at one. */
export const executable = process.env.FLYCODE_EXECUTABLE && path.resolve(process.env.FLYCODE_EXECUTABLE);
export const cli = executable || path.join(root, 'dist/flycode.js');

/** The program that starts flycode, and its first arguments. */
export const flycodeCommand = executable ? [cli] : [process.execPath, cli];

/** The environment without the developer's own git settings, or those of a hook that runs these tests. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(GIT_|NODE_EXTRA_CA|FORCE_COLOR)/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A temporary folder with `files` in it, removed when the test ends. */
export function folder(t, files = {}) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'flycode-')));
  t.teardown(() => fs.rmSync(dir, { recursive: true, force: true }));
  const at = (name) => path.join(dir, name);
  const run = (command, args, options = {}) => {
    // The executable takes the place of both Node and the script.
    if (executable && command === process.execPath && args[0] === cli) return run(cli, args.slice(1), options);
    const result = spawnSync(command, args, { cwd: dir, env, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
    return { ...result, output: `${result.stdout}${result.stderr}` };
  };
  const self = {
    dir,
    at,
    run,
    flycode: (...args) => run(process.execPath, [cli, ...args]),
    git: (...args) => run('git', args),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    exists: (name) => fs.existsSync(at(name)),
    write(name, content) {
      fs.mkdirSync(path.dirname(at(name)), { recursive: true });
      fs.writeFileSync(at(name), content);
    },
    replace(name, from, to) {
      const before = self.read(name);
      const after = before.replace(from, to);
      if (after === before) throw new Error(`${name} has no ${from}`);
      self.write(name, after);
    },
  };
  for (const [name, content] of Object.entries(files)) self.write(name, content);
  return self;
}

/** The same, as a git repository with no commit. */
export function repository(t, files) {
  const repo = folder(t, files);
  repo.git('init', '--quiet', '--initial-branch=main');
  return repo;
}
