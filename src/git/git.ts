import { spawnSync } from 'node:child_process';
import { errorCode, errorMessage, FlycodeError } from '../errors.js';

interface Outcome {
  readonly status: number;
  readonly output: Buffer;
  readonly complaint: string;
}

const NO_GIT = 'This needs git, which is not on the PATH. Install git and run it again.';

/** simple-git drops the variables that it is not told to keep, and git tells a hook which index to read in one. */
function inheritedVariables(): string[] {
  return Object.keys(process.env).filter((name) => name.startsWith('GIT_') && !name.endsWith('_PATHSPECS'));
}

/** Runs git and gives the outcome, whatever the exit status. simple-git waits 50 ms after a command that is silent. */
export async function tryGit(folder: string, args: readonly string[], input?: Buffer): Promise<Outcome> {
  const { simpleGit } = await import('simple-git');
  let outcome: Outcome = { status: -1, output: Buffer.alloc(0), complaint: '' };
  const client = simpleGit({
    baseDir: folder,
    allowEnvironment: inheritedVariables(),
    completion: { onClose: true, onExit: false },
    input: () => input,
    // Only this handler sees the status and the bytes. Emptying the list saves decoding them as text.
    errors: (_, { exitCode, stdOut, stdErr }) => {
      const complaint = Buffer.concat(stdErr).toString().trim();
      outcome = { status: exitCode, output: Buffer.concat(stdOut.splice(0)), complaint };
      return undefined;
    },
  });
  try {
    await client.raw([...args]);
  } catch (error) {
    throw new FlycodeError(`git could not be run: ${errorMessage(error)}`);
  }
  if (outcome.complaint.includes('spawn git ENOENT')) throw new FlycodeError(NO_GIT);
  return outcome;
}

/** Runs git and gives what it prints. A failure is an error in git's own words. */
export async function git(folder: string, args: readonly string[], input?: Buffer): Promise<Buffer> {
  const { status, output, complaint } = await tryGit(folder, args, input);
  if (status !== 0) throw new FlycodeError(`\`git ${args[0] ?? ''}\` failed. ${complaint}`.trim());
  return output;
}

/** The same for the few reads that every commit makes, where loading simple-git would be a tenth of the hook's time. */
export function readGit(folder: string, args: readonly string[], input?: Buffer): Buffer {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^GIT_\w+_PATHSPECS$/.test(name)));
  const { status, stdout, stderr, error } = spawnSync('git', args, { cwd: folder, env, input, maxBuffer: Infinity });
  if (status === 0) return stdout;
  if (errorCode(error) === 'ENOENT') throw new FlycodeError(NO_GIT);
  const reason = status === null && error ? error.message : stderr.toString();
  throw new FlycodeError(`\`git ${args[0] ?? ''}\` failed. ${reason}`.trim());
}

/** The one line that git prints, or undefined where it fails. */
export async function askGit(folder: string, args: readonly string[]): Promise<string | undefined> {
  const { status, output } = await tryGit(folder, args);
  return status === 0 ? lineOf(output) : undefined;
}

export function lineOf(output: Buffer): string {
  return output.toString().replace(/\n$/, '');
}

/** The fields of output that was asked for with `-z`. */
export function fieldsOf(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

/** Runs `work` with some of git's variables set or unset. No other git command may start meanwhile. */
export async function withVariables<Result>(
  variables: Readonly<Record<string, string | undefined>>,
  work: () => Promise<Result>,
): Promise<Result> {
  const assign = (name: string, value: string | undefined) => {
    if (value === undefined) Reflect.deleteProperty(process.env, name);
    else process.env[name] = value;
  };
  const before = Object.keys(variables).map((name) => [name, process.env[name]] as const);
  for (const [name, value] of Object.entries(variables)) assign(name, value);
  try {
    return await work();
  } finally {
    for (const [name, value] of before) assign(name, value);
  }
}
