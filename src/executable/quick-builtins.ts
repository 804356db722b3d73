// Stands in for a few functions of Node's own modules. Bun takes as long to load those as to check a commit.
import type { SpawnSyncReturns } from 'node:child_process';

declare const Bun: BunRuntime;

export const hash = (algorithm: string, data: string | Buffer) => Bun.CryptoHasher.hash(algorithm, data, 'hex');

export const isDeepStrictEqual = (one: unknown, other: unknown) =>
  process.getBuiltinModule('node:util').isDeepStrictEqual(one, other);

interface SpawnOptions {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly input: Buffer | undefined;
}

/** With only the options that `readGit` has. */
export function spawnSync(
  program: string,
  args: readonly string[],
  { cwd, env, input }: SpawnOptions,
): Pick<SpawnSyncReturns<Buffer>, 'status' | 'stdout' | 'stderr' | 'error'> {
  try {
    const { exitCode, stdout, stderr } = Bun.spawnSync([program, ...args], { cwd, env, stdin: input ?? 'ignore' });
    return { status: exitCode, stdout, stderr };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    return { status: null, stdout: Buffer.alloc(0), stderr: Buffer.alloc(0), error };
  }
}
