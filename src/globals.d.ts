/** The version in package.json, put in by the build. */
declare const FLYCODE_VERSION: string;

/** The version and a digest of the source. Installs from a git URL can differ under one version, and so do caches. */
declare const FLYCODE_BUILD: string;

/** What flycode uses of Bun, which the executable is built on. */
interface BunRuntime {
  gc(isThorough: boolean): void;
  CryptoHasher: { hash(algorithm: string, data: string | Buffer, encoding: 'hex'): string };
  spawnSync(
    command: readonly string[],
    options: { cwd: string; env: NodeJS.ProcessEnv; stdin: Buffer | 'ignore' },
  ): { exitCode: number | null; stdout: Buffer; stderr: Buffer };
}

declare const Bun: BunRuntime | undefined;
