import { FlycodeError } from '../errors.js';
import type { Finding } from '../finding.js';

export const Exit = { clean: 0, drift: 1, failed: 2 } as const;

/** Runs a whole command. Whatever it throws ends in status 2; only flycode's own faults show a stack. */
export async function runToExit(command: () => Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    process.exitCode = Exit.failed;
    const expected = error instanceof FlycodeError || (error instanceof Error && 'syscall' in error);
    if (expected) console.error(`flycode: ${error.message}`);
    else console.error('flycode: internal error, please report it.', error);
  }
}

export function statusOf(findings: readonly Finding[]): number {
  if (findings.some(({ verdict }) => verdict === 'error')) return Exit.failed;
  return findings.length > 0 ? Exit.drift : Exit.clean;
}
